package org.dropline.link.cpu;

/**
 * One question to a CPU. It has no room for data, and a link sends nothing else, so no caller can
 * change a PLC.
 *
 * @param subject what is asked for, for messages
 */
record Request(Service service, int selector, int offset, int count, String subject) {
  Request {
    if (offset >>> 16 != 0 || count >>> 16 != 0) {
      throw new IllegalArgumentException("Offset " + offset + " or count " + count + " is no word");
    }
  }

  static Request of(Service service, String subject) {
    return new Request(service, 0, 0, 0, subject);
  }
}

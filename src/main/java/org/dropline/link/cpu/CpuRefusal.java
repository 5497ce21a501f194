package org.dropline.link.cpu;

import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** The CPU answered no to one request. The link is still good. */
public final class CpuRefusal extends RefusedException {
  static final int UNKNOWN_SERVICE = 0x01;
  static final int PRIVILEGE = 0x02;
  static final int BAD_REQUEST = 0x05;
  static final int BAD_MAILBOX = 0x06;
  static final int BUSY = 0x07;

  static final int BAD_PARAMETER = 0xF4;
  static final int NO_SUCH_TABLE = 0xE4;

  private static final int OUT_OF_ORDER = 0x04;
  private static final int NO_PRIVILEGE = 0xFE;

  private final int major;

  CpuRefusal(Request request, int major, int minor) {
    super(
        String.format(
            "The PLC refused to give %s (error 0x%02X/0x%02X). %s",
            request.subject(), major, minor, cause(request, major, minor)));
    this.major = major;
  }

  /** For an answer that is too short to be what GE's manual describes. */
  CpuRefusal(Request request, byte[] answer) {
    super(
        "The PLC gave "
            + request.subject()
            + " in a form that Dropline does not know ("
            + Numbers.count(answer.length, "byte")
            + "). Read it with Machine Edition.");
    major = UNKNOWN_SERVICE;
  }

  /** The CPU had no time for the request, which says nothing of what was asked for. */
  public boolean busy() {
    return major == BUSY || major == OUT_OF_ORDER;
  }

  private static String cause(Request request, int major, int minor) {
    if (major == PRIVILEGE || (major == BAD_REQUEST && minor == NO_PRIVILEGE)) {
      return "A password protects it, and Dropline never logs on. Read it with Machine Edition.";
    }
    return switch (major) {
      case UNKNOWN_SERVICE -> "This CPU or Ethernet module does not offer that service.";
      case BUSY -> "It is busy with other programs' requests. Try again.";
      case OUT_OF_ORDER -> "It is in the middle of other work, such as a program store. Try again.";
      default ->
          request.service() == Service.READ_MEMORY
              ? "The address is probably past the end of the table."
              : "This CPU may not offer it.";
    };
  }
}

package org.dropline.link.serial;

/** The raw calls of a serial port. Any of them may hang when an adapter is unplugged. */
interface SerialDriver {
  /** Returns the count, 0 after a short silence (or at once), or -1 when the port is gone. */
  int read(byte[] buffer);

  /** Returns how many bytes were taken, or -1 when the port is gone. */
  int write(byte[] bytes, int offset, int length);

  /** Starts or ends a break, where the port can. */
  default void setBreak(boolean on) {}

  void close();
}

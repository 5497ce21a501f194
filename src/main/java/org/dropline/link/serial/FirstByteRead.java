package org.dropline.link.serial;

/**
 * The read for Windows: waits in the driver for one byte, then takes what has arrived. It needs no
 * timer, and a byte ends the wait at once. The library's semi-blocking read would do the same in
 * one call, but it never returns under Wine, where Dropline's Windows package is tested.
 */
final class FirstByteRead {
  /** Windows ends a wait with no bytes and no error. Wine ends it with this error. */
  private static final int ERROR_TIMEOUT = 1460;

  /** A port whose reads block until they are filled, or for a short time. */
  interface Port {
    /** How many bytes have arrived, or -1 when the port is gone. */
    int waiting();

    /** Returns the count, or -1 on an error. */
    int read(byte[] buffer, int length);

    int lastError();
  }

  private FirstByteRead() {}

  /** Returns as {@link SerialDriver#read} does. */
  static int read(Port port, byte[] buffer) {
    int waiting = port.waiting();
    if (waiting < 0) {
      return -1;
    }
    int count = port.read(buffer, Math.min(buffer.length, Math.max(1, waiting)));
    return count < 0 && port.lastError() == ERROR_TIMEOUT ? 0 : count;
  }
}

package org.dropline.link.adapter;

import java.util.Arrays;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/**
 * The variable-length protocol of the USB-CAN-A. A frame is AA, a type byte, the identifier, the
 * data and 55. A command or its answer is AA 55 and 18 more bytes, the last of them a sum.
 */
final class UsbCanPackets {
  /** What a run of bytes turned out to be. */
  sealed interface Packet {}

  record Frame(CanFrame frame) implements Packet {}

  /** An extended or remote frame. */
  record Foreign() implements Packet {}

  record Status(int receiveErrors, int transmitErrors) implements Packet {}

  /** Bytes that had to be skipped. */
  record Garbled() implements Packet {}

  private static final int START = 0xAA;
  private static final int END = 0x55;
  private static final int COMMAND_SIZE = 20;
  private static final int STATUS = 0x04;
  private static final int SETTINGS = 0x12;
  private static final int FRAME_TYPE = 0xC0;
  private static final int EXTENDED = 0x20;
  private static final int REMOTE = 0x10;

  private byte[] held = new byte[0];
  private int from;

  static byte[] statusRequest() {
    return summed(command(STATUS));
  }

  static byte[] settings(Baud baud, boolean silent) {
    byte[] bytes = command(SETTINGS);
    bytes[3] =
        switch (baud) {
          case K125 -> 0x07;
          case K250 -> 0x05;
          case K500 -> 0x03;
        };
    // Standard frames. The filter and the mask that follow stay 0, which passes every frame.
    bytes[4] = 0x01;
    bytes[13] = (byte) (silent ? 0x02 : 0x00);
    // 1 is "send once". A node must repeat a frame that lost arbitration, so an active one has 0.
    bytes[14] = (byte) (silent ? 0x01 : 0x00);
    return summed(bytes);
  }

  private static byte[] command(int code) {
    return Arrays.copyOf(new byte[] {(byte) START, END, (byte) code}, COMMAND_SIZE);
  }

  private static byte[] summed(byte[] command) {
    command[COMMAND_SIZE - 1] = sum(command, 0);
    return command;
  }

  private static byte sum(byte[] bytes, int start) {
    int sum = 0;
    for (int at = start + 2; at < start + COMMAND_SIZE - 1; at++) {
      sum += bytes[at];
    }
    return (byte) sum;
  }

  static byte[] of(CanFrame frame) {
    byte[] bytes = new byte[5 + frame.length()];
    bytes[0] = (byte) START;
    bytes[1] = (byte) (FRAME_TYPE | frame.length());
    bytes[2] = (byte) frame.id();
    bytes[3] = (byte) (frame.id() >> 8);
    System.arraycopy(frame.data(), 0, bytes, 4, frame.length());
    bytes[bytes.length - 1] = END;
    return bytes;
  }

  void add(byte[] bytes, int count) {
    int kept = held.length - from;
    held = Arrays.copyOfRange(held, from, held.length + count);
    System.arraycopy(bytes, 0, held, kept, count);
    from = 0;
  }

  /** Null until more bytes have been added. */
  @Nullable Packet next() {
    if (held.length - from < 2) {
      return null;
    }
    int type = at(1);
    boolean frame = (type & FRAME_TYPE) == FRAME_TYPE && (type & 0x0F) <= 8;
    if (at(0) != START || !(frame || type == END)) {
      return skip();
    }
    int size = frame ? ((type & EXTENDED) == 0 ? 5 : 7) + (type & 0x0F) : COMMAND_SIZE;
    if (held.length - from < size) {
      return null;
    }
    if (!frame) {
      if (held[from + size - 1] != sum(held, from)) {
        return skip();
      }
      // Anything but a status is a command of another program on the line.
      Packet status = at(2) == STATUS ? new Status(at(3), at(4)) : null;
      from += size;
      return status == null ? next() : status;
    }
    int id = at(2) | at(3) << 8;
    if (at(size - 1) != END || ((type & EXTENDED) == 0 && id > 0x7FF)) {
      return skip();
    }
    from += size;
    return (type & (EXTENDED | REMOTE)) != 0
        ? new Foreign()
        : new Frame(new CanFrame(id, Arrays.copyOfRange(held, from - size + 4, from - 1)));
  }

  /** Drops bytes up to the next that could begin a packet. */
  private Packet skip() {
    do {
      from++;
    } while (from < held.length && at(0) != START);
    return new Garbled();
  }

  private int at(int index) {
    return held[from + index] & 0xFF;
  }
}

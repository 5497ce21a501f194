package org.dropline.link.can;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Linux's struct can_frame, which SocketCAN, socketcand's errors and pcap files all follow. */
public final class KernelFrame {
  public static final int SIZE = 16;
  public static final int ERROR_FLAG = 0x2000_0000;
  public static final int CONTROLLER = 0x04;
  public static final int NO_ACKNOWLEDGE = 0x20;
  public static final int BUS_OFF = 0x40;

  /** A protocol violation, a missing acknowledge, or any other bus error. */
  public static final int ON_THE_WIRE = 0x08 | NO_ACKNOWLEDGE | 0x80;

  private static final int HEADER = 8;
  private static final int RECEIVE_OVERFLOW = 0x01;
  private static final int WARNING_OR_PASSIVE = 0x3C;
  private static final int FD_FLAG = 0x04;

  private KernelFrame() {}

  /** Reads from the start of the buffer to its limit. Null for all but an 11-bit data frame. */
  public static @Nullable CanFrame read(ByteBuffer bytes) {
    if (bytes.limit() < HEADER || bytes.limit() > SIZE) {
      return null;
    }
    int id = bytes.getInt(0);
    int length = bytes.get(4) & 0xFF;
    if (id < 0 || id > 0x7FF || HEADER + length > bytes.limit() || (bytes.get(5) & FD_FLAG) != 0) {
      return null;
    }
    byte[] data = new byte[length];
    bytes.get(HEADER, data);
    return new CanFrame(id, data);
  }

  public static void write(CanFrame frame, ByteBuffer into) {
    into.putInt(frame.id()).put((byte) frame.length()).put(new byte[3]);
    into.put(Arrays.copyOf(frame.data(), 8));
  }

  /** Acts on an error frame's classes and its byte of controller state. */
  public static void heedError(CanLink link, int classes, int state) {
    if ((classes & BUS_OFF) != 0) {
      throw CanFaults.busOff(link.name);
    }
    int controller = (classes & CONTROLLER) != 0 ? state : 0;
    if ((controller & RECEIVE_OVERFLOW) != 0) {
      link.trouble(BusTrouble.LOST_FRAMES);
    }
    if ((classes & ON_THE_WIRE) != 0) {
      link.trouble(BusTrouble.ERROR_FRAME);
    } else if ((controller & WARNING_OR_PASSIVE) != 0) {
      link.trouble(BusTrouble.ERROR_STATE);
    }
  }
}

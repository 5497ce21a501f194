package org.dropline.link.capture;

import org.jspecify.annotations.Nullable;

/** Marks as Linux's error frames (linux/can/error.h), the form that candump and pcap files use. */
final class KernelError {
  static final int FLAG = 0x2000_0000;
  private static final int LOST_ARBITRATION = 0x02;
  private static final int CONTROLLER = 0x04;
  private static final int BUS_ERROR = 0x80;
  private static final int RESTARTED = 0x100;
  private static final int COUNTERS = 0x200;
  private static final int RECEIVE_OVERFLOW = 0x01;
  private static final int ACTIVE_AGAIN = 0x40;

  private KernelError() {}

  /** Null for a report that is no fault. {@code state} is the frame's second data byte. */
  static CaptureMark.@Nullable Kind kind(int id, int state) {
    int classes = id & ~(FLAG | COUNTERS);
    if ((classes & RESTARTED) != 0) {
      return CaptureMark.Kind.GAP;
    }
    if ((classes & CONTROLLER) != 0 && (state & RECEIVE_OVERFLOW) != 0) {
      return CaptureMark.Kind.FRAMES_LOST;
    }
    return classes == LOST_ARBITRATION || (classes == CONTROLLER && state == ACTIVE_AGAIN)
        ? null
        : CaptureMark.Kind.ERROR_FRAME;
  }

  static int id(CaptureMark.Kind kind) {
    return FLAG
        | switch (kind) {
          case ERROR_FRAME -> BUS_ERROR;
          case FRAMES_LOST -> CONTROLLER;
          case GAP -> RESTARTED;
        };
  }

  static byte[] data(CaptureMark.Kind kind) {
    byte[] data = new byte[8];
    data[1] = (byte) (kind == CaptureMark.Kind.FRAMES_LOST ? RECEIVE_OVERFLOW : 0);
    return data;
  }
}

package org.dropline.diagnosis;

import org.dropline.link.can.CanFrame;

/** Finds where the messages on one I/O identifier begin, whether or not they are fragmented. */
final class MessageStarts {
  /** A frame's place in its message. */
  enum Place {
    FIRST,
    LATER,
    /** A later fragment whose predecessor was not heard. */
    STRAY
  }

  private static final int WHOLE_MESSAGE = 0x3F;
  private static final int LAST = 2;
  private static final int MAX_TRUST = 16;

  /** The count that the next fragment would have, or -1. */
  private int expected = -1;

  /** Above 0 while the identifier is known to carry fragments. */
  private int trust;

  Place accept(CanFrame frame) {
    int length = frame.length();
    int first = length == 0 ? 0 : frame.at(0);
    int type = first >> 6;
    boolean later = length > 1 && (type == 1 || type == LAST);
    boolean follows = later && (first & 0x3F) == expected;
    boolean more = length == 8 && (first == 0 || (type == 1 && (follows || trust > 0)));
    expected = more ? (first + 1) & 0x3F : -1;
    if (follows) {
      trust = type == LAST ? Math.min(MAX_TRUST, trust + 2) : trust;
      return Place.LATER;
    }
    if (trust == 0) {
      return Place.FIRST;
    }
    boolean start = length == 0 || first == WHOLE_MESSAGE || (first == 0 && length == 8);
    trust -= start ? 0 : 1;
    return later ? Place.STRAY : Place.FIRST;
  }

  /** The other end spoke, so data that only looks like a run of fragments is none. */
  void interrupt() {
    if (trust == 0) {
      expected = -1;
    }
  }

  /** Whether the frame that was just accepted ends its message. */
  boolean complete() {
    return expected < 0 || trust == 0;
  }

  /** Whether the frame is a message with no data. */
  boolean empty(CanFrame frame) {
    return frame.length() == 0
        || (trust > 0 && frame.length() == 1 && frame.at(0) == WHOLE_MESSAGE);
  }
}

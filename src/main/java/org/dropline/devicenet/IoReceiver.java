package org.dropline.devicenet;

import java.util.concurrent.TimeUnit;
import org.dropline.link.can.CanFrame;
import org.dropline.support.Clock;
import org.jspecify.annotations.Nullable;

/** Receives one direction of an I/O connection, and hands on only whole or idle messages. */
public final class IoReceiver {
  /**
   * Only other traffic comes between fragments. After a longer pause, a fragment with the right
   * count is more likely the tail of a later message whose head was lost. A long message gets more
   * time: it is interrupted more often, and would have to lose more frames.
   */
  static long longestPauseNanos(int size) {
    return TimeUnit.MILLISECONDS.toNanos(50 + 2L * size);
  }

  /** Room to count the bytes of a message that is too long. */
  private static final int EXTRA_BYTES = 1024;

  private final Clock clock;
  private final int size;
  private final IoFragments fragments;
  private long lastFrame;
  private int wrongLength;

  public IoReceiver(Clock clock, int size) {
    this.clock = clock;
    this.size = size;
    this.fragments = new IoFragments(IoFragments.needed(size) ? size + EXTRA_BYTES : 8);
  }

  /** A message of the connection's size, an empty one, or null. */
  public byte @Nullable [] accept(CanFrame frame) {
    if (IoFragments.needed(size)) {
      long now = clock.nanos();
      if (now - lastFrame > longestPauseNanos(size)) {
        fragments.reset();
      }
      lastFrame = now;
    }
    byte[] message = fragments.accept(frame);
    wrongLength = message == null || message.length == size ? 0 : message.length;
    return wrongLength == 0 ? message : null;
  }

  /** The length of the message that the last frame completed, if that was wrong; else 0. */
  public int wrongLength() {
    return wrongLength;
  }

  public void reset() {
    fragments.reset();
  }
}

package org.dropline.link.adapter;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.Ticks;

/** Serial adapters hold only a few frames and drop the rest, so writes keep the wire's own pace. */
final class WirePace {
  private static final int FRAMES_AHEAD = 4;

  private final Ticks ticks;
  private long wireFreeAt = System.nanoTime();
  private boolean sent;

  WirePace(Ticks ticks) {
    this.ticks = ticks;
  }

  void awaitRoomFor(CanFrame frame, Baud baud) {
    long frameNanos = frame.wireBits() * baud.bitNanos();
    long backlog = Math.max(0, wireFreeAt - System.nanoTime());
    wireFreeAt = System.nanoTime() + backlog + frameNanos;
    sent = true;
    ticks.pause(backlog - FRAMES_AHEAD * frameNanos);
  }

  /** Leaving the bus drops what the adapter has not sent yet, such as a last Release. */
  void awaitSent(Duration margin) {
    if (sent) {
      LockSupport.parkNanos(wireFreeAt + margin.toNanos() - System.nanoTime());
    }
  }
}

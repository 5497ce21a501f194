package org.dropline.link.can;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;

/**
 * The step in which the system ends a sleep. On Windows it is 15.6 ms, the time of more than 60
 * frames.
 *
 * @param stepNanos 0 where a sleep is nearly exact
 * @param park sleeps for at least the given nanoseconds, or until the thread is unparked
 */
public record Ticks(long stepNanos, LongConsumer park) {
  public static final long WINDOWS_STEP_NANOS = 15_625_000;

  public static final Ticks SYSTEM =
      new Ticks(
          System.getProperty("os.name").startsWith("Windows") ? WINDOWS_STEP_NANOS : 0,
          LockSupport::parkNanos);

  /** Waits without running over by a step. It stays awake for the last step, so keep it short. */
  public void pause(long nanos) {
    long end = System.nanoTime() + nanos;
    if (nanos > stepNanos) {
      park.accept(nanos - stepNanos);
    }
    while (stepNanos > 0 && end - System.nanoTime() > 0) {
      Thread.onSpinWait();
    }
  }
}

package org.dropline.diagnosis;

import java.util.Arrays;

/**
 * Learns how often a message comes. A cyclic one comes evenly. A COS one comes when its data
 * changes, and is repeated unchanged at its heartbeat, so there only the repeats tell the period.
 */
final class Rhythm {
  private static final int KEPT = 64;
  private static final int RELEARN_EVERY = 512;

  /** A quicker repeat is a retry after a missing acknowledge. */
  private static final long SHORTEST_REPEAT = 30 * Micros.MILLI;

  /** USB hands frames over in bunches. */
  private static final long JITTER = 40 * Micros.MILLI;

  private final long[] gaps = new long[KEPT];
  private final long[] repeats = new long[KEPT];
  private long gapCount;
  private long repeatCount;
  private long learnedAt;
  private long longest;
  private long usual;
  private long period;
  private boolean proven;
  private long promised;
  private boolean onChange;
  private boolean promiseHeard;

  private long heardAt = Micros.NEVER;
  private long countFrom = Micros.NEVER;
  private boolean excused;

  /** What the set-up or the project says. {@code micros} is 0 where it gives no time. */
  void promise(long micros, boolean changeOfState, boolean heard) {
    promised = micros;
    onChange = changeOfState;
    promiseHeard = heard;
    learn();
  }

  /** {@code repeat}: it holds the same data as the message before. */
  void heard(long now, boolean repeat) {
    if (heardAt != Micros.NEVER && countFrom == heardAt) {
      long gap = now - heardAt;
      gaps[(int) (gapCount++ % KEPT)] = gap;
      longest = Math.max(longest, gap);
      boolean heartbeat = repeat && gap >= SHORTEST_REPEAT;
      if (heartbeat) {
        repeats[(int) (repeatCount++ % KEPT)] = gap;
      }
      if (gapCount <= 16
          || gapCount - learnedAt >= Math.min(RELEARN_EVERY, learnedAt / 2)
          || (heartbeat && repeatCount <= 4)
          || (period > 0 && gap > limit())) {
        learn();
      }
    }
    heardAt = now;
    countFrom = now;
    excused = false;
  }

  /** Starts the wait for the next message again, and learns nothing from the gap before it. */
  void restart(long now) {
    if (heardAt != Micros.NEVER) {
      countFrom = Math.max(now, heardAt + 1);
    }
  }

  /**
   * Nothing was heard for a while. Unless the master's frames were missing too, that may be this
   * node's own silence, so it excuses a late message only once.
   */
  void excuse(long now, boolean masterToo) {
    if (masterToo) {
      restart(now);
    } else if (!excused) {
      excused = period > 0 && now - countFrom > period;
      restart(now);
    }
  }

  private void learn() {
    learnedAt = gapCount;
    long[] all = sorted(gaps, gapCount);
    long[] same = sorted(repeats, repeatCount);
    usual = all.length < 2 ? 0 : all[(all.length - 1) * 9 / 10];
    long heartbeat = evenGap(same, 1);
    long even = onChange ? 0 : evenGap(all, 3);
    long top = all.length == 0 ? 0 : all[all.length - 1];
    proven = true;
    if (onChange && promised > heartbeat && fits(all, promised)) {
      period = promised;
    } else if (fits(all, heartbeat) && (repeatCount > 1 || heartbeat >= usual)) {
      period = heartbeat;
    } else if (even > 0) {
      period = even;
      proven = promised > 0 || repeatCount > 0;
    } else if (fits(all, promised) && (promiseHeard || all.length > 0)) {
      period = promised;
    } else {
      boolean bounded =
          same.length >= 3 && same[same.length - 3] >= top * 0.95 && longest <= top * 1.3;
      period = bounded ? top : 0;
    }
  }

  private static long[] sorted(long[] ring, long count) {
    long[] values = Arrays.copyOf(ring, (int) Math.min(KEPT, count));
    Arrays.sort(values);
    return values;
  }

  /** The median, if most gaps are close to it, or else 0. */
  private static long evenGap(long[] sorted, int least) {
    if (sorted.length < least) {
      return 0;
    }
    long median = sorted[sorted.length / 2];
    int near = 0;
    for (long gap : sorted) {
      near += Math.abs(gap - median) <= median / 5 ? 1 : 0;
    }
    return near * 10 >= sorted.length * 7 ? median : 0;
  }

  private static boolean fits(long[] sorted, long candidate) {
    return candidate > 0
        && (sorted.length == 0 || sorted[sorted.length * 7 / 10] <= candidate * 3 / 2 + JITTER);
  }

  boolean started() {
    return heardAt != Micros.NEVER;
  }

  long heardAt() {
    return heardAt;
  }

  long waited(long now) {
    return now - countFrom;
  }

  long samples() {
    return gapCount;
  }

  /** The longest that a healthy sender waits, or 0 where the traffic does not show that. */
  long period() {
    return period;
  }

  /** False where an even pace may only be COS data that changes evenly for a while. */
  boolean proven() {
    return proven;
  }

  /** Nine gaps in ten are no longer than this; 0 before there are two. */
  long usual() {
    return usual;
  }

  /** The wait after which a message is missing. */
  long limit() {
    if (period > 0) {
      return Math.max(period * 8 / 5, period + JITTER);
    }
    return gapCount < 8 ? Long.MAX_VALUE : Math.max(2 * longest, Micros.SECOND / 2);
  }

  /** Its period, or with none, the longest that it has waited so far. */
  long longestWait() {
    return period > 0 ? period : longest;
  }
}

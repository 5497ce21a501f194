package org.dropline.devicenet.decode;

import java.util.Arrays;

/** The size and rhythm of a run of I/O messages, in constant memory. */
final class MessageSeries {
  /** A power of two. */
  private static final int GAPS_KEPT = 32;

  private static final int MAX_VOTES = 8;

  private final long[] gaps = new long[GAPS_KEPT];
  private long count;
  private long lastAt;
  private byte[] last = new byte[0];
  private int size;
  private int votes;
  private boolean changed;

  void add(long micros, byte[] message) {
    if (count > 0) {
      gaps[(int) (count - 1) & (GAPS_KEPT - 1)] = Math.max(0, micros - lastAt);
      changed = changed || !Arrays.equals(last, message);
    }
    // A running vote, so that one short message does not change the size and a new set-up does.
    if (message.length > 0 && (votes == 0 || message.length == size)) {
      size = message.length;
      votes = Math.min(MAX_VOTES, votes + 1);
    } else if (message.length > 0) {
      votes--;
    }
    count++;
    lastAt = micros;
    last = message;
  }

  long count() {
    return count;
  }

  /** 0 when every message was empty. */
  int size() {
    return size;
  }

  byte[] last() {
    return last;
  }

  /**
   * The mean of the recent gaps, in which jitter cancels out, or 0 before the second message. An
   * outage is left out.
   */
  long intervalMicros() {
    long longest = 4 * gap(0.75);
    return (long)
        Arrays.stream(recentGaps())
            .filter(gap -> gap <= longest || longest == 0)
            .average()
            .orElse(0);
  }

  /** Changing data at an even pace, which is how a cyclic connection differs from COS. */
  boolean looksCyclic() {
    return changed && evenlyPaced();
  }

  boolean evenlyPaced() {
    long interval = intervalMicros();
    return count > 3 && interval > 0 && gap(0.9) - gap(0.1) <= interval / 4;
  }

  private long[] recentGaps() {
    return Arrays.copyOf(gaps, (int) Math.max(0, Math.min(GAPS_KEPT, count - 1)));
  }

  private long gap(double share) {
    if (count < 2) {
      return 0;
    }
    long[] sorted = recentGaps();
    Arrays.sort(sorted);
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}

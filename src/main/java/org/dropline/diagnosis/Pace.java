package org.dropline.diagnosis;

/** Whether a connection keeps its interval, judged once a second. */
final class Pace {
  private long planned;
  private long sum;
  private int count;
  private long best;
  private long bitsAtBest;
  private long worst;

  void plan(long micros) {
    planned = micros;
  }

  /** The time between two messages, with none missed between them. */
  void add(long gap) {
    sum += gap;
    count++;
  }

  /**
   * Ends a second that carried so many bits. With no planned interval, slower counts as late only
   * where the load has grown: polls that take whatever the bus has left are never late.
   */
  boolean late(long bits) {
    if (count == 0) {
      return false;
    }
    long mean = sum / count;
    boolean enough = count >= 3;
    sum = 0;
    count = 0;
    if (enough && (best == 0 || mean < best)) {
      best = mean;
      bitsAtBest = bits;
    }
    boolean late =
        (planned > 0 && mean > planned * 5 / 4 + Micros.MILLI)
            || (best > 0 && mean > best * 13 / 10 + Micros.MILLI && bits > bitsAtBest * 5 / 4);
    worst = late ? Math.max(worst, mean) : worst;
    return late;
  }

  /** The interval that it should keep. */
  long target() {
    return planned > 0 ? planned : best;
  }

  long worst() {
    return worst;
  }
}

package org.dropline.diagnosis;

/** Whether a connection keeps its interval, judged once a second. */
final class IntervalWatch {
  private long planned;
  private long sum;
  private int count;
  private long best;
  private long bitsAtBest;
  private long worst;
  private long missedTarget;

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
   * where the load has grown: polls that take whatever the bus has left are never late. Only a
   * steady second, with every node there, shows the normal pace.
   */
  boolean late(long bits, boolean steady) {
    if (count == 0) {
      return false;
    }
    long mean = sum / count;
    boolean enough = steady && count >= 3;
    sum = 0;
    count = 0;
    if (enough && (best == 0 || mean < best)) {
      best = mean;
      bitsAtBest = bits;
    }
    boolean behindPlan = planned > 0 && mean > planned * 5 / 4 + Micros.MILLI;
    boolean slower = best > 0 && mean > best * 13 / 10 + Micros.MILLI && bits > bitsAtBest * 5 / 4;
    if ((behindPlan || slower) && mean > worst) {
      worst = mean;
      missedTarget = behindPlan ? planned : best;
    }
    return behindPlan || slower;
  }

  /** The network has grown, so the pace so far was that of a smaller one. */
  void forget() {
    best = 0;
  }

  boolean planned() {
    return planned > 0;
  }

  /** The interval that it should have kept when it was slowest. */
  long target() {
    return missedTarget;
  }

  long worst() {
    return worst;
  }
}

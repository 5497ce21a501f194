package org.dropline.devicenet.decode;

/** An amount per second, over windows of a second, in constant memory. */
final class Rate {
  static final long SECOND = 1_000_000;

  private long total;
  private long windowStart;
  private long inWindow;
  private double lastWindow = -1;
  private double peak;

  void add(long micros, int amount) {
    if (total == 0 || micros < windowStart) {
      windowStart = micros;
      inWindow = 0;
    } else if (micros - windowStart >= SECOND) {
      lastWindow = since(micros);
      peak = Math.max(peak, lastWindow);
      windowStart = micros;
      inWindow = 0;
    }
    inWindow += amount;
    total += amount;
  }

  private double since(long micros) {
    return (double) inWindow * SECOND / Math.max(SECOND, micros - windowStart);
  }

  long total() {
    return total;
  }

  /** Over the last whole second. It sinks towards zero once nothing more is added. */
  double recent(long now) {
    return lastWindow < 0 || now - windowStart >= SECOND ? since(now) : lastWindow;
  }

  /** The busiest second, the one in progress included. */
  double peak() {
    return Math.max(peak, (double) inWindow);
  }
}

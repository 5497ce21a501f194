package org.dropline.link.can;

/**
 * Puts an adapter's timestamps on the port's clock. It keeps the adapter's intervals, whatever the
 * delay with which frames are read, and slowly follows the drift between the two clocks.
 */
final class AdapterClock {
  /** Ten times the drift of a poor crystal: 1 part in 1,000. */
  private static final long SLEW = 1000;

  /** A frame that seems this far in the future shows that the first one was read very late. */
  private static final long MAX_AHEAD_NANOS = 50_000_000;

  private boolean started;
  private long offset;
  private long lastStamp;

  long toPortNanos(long stampNanos, long readNanos) {
    long seen = readNanos - stampNanos;
    if (!started || stampNanos < lastStamp || offset - seen > MAX_AHEAD_NANOS) {
      offset = seen;
    } else {
      long step = (stampNanos - lastStamp) / SLEW;
      // A frame is never read early, so the offset rises much more slowly than it falls.
      offset += Math.max(-step, Math.min(step / 4, seen - offset));
    }
    started = true;
    lastStamp = stampNanos;
    return stampNanos + offset;
  }
}

package org.dropline.diagnosis;

/** A stretch of time in which something was wrong. Times are microseconds since the start. */
final class Episode {
  static final long OPEN = Long.MAX_VALUE;

  /** The trouble began between this and {@link #start}. */
  final long lastGood;

  final long start;
  long end = OPEN;

  /** When the newest began of the episodes that were joined into this one. */
  long latest;

  /** How many episodes were joined into this one. */
  int times = 1;

  /** Missed answers, error frames or refusals. */
  long amount;

  int restarts;

  /** The master had to set the connection up again. */
  boolean reconnected;

  /** The node sent explicit messages meanwhile; for the master, other nodes were heard. */
  boolean spoke;

  /** It was so from the start, so its beginning was not seen. */
  boolean fromStart;

  /** No poll went unanswered: a message was only overdue. */
  boolean overdue;

  /** The nodes that it concerns, one bit each, where it is not one node's. */
  long macs;

  Episode(long lastGood, long start) {
    this.lastGood = lastGood;
    this.start = start;
    latest = start;
  }

  static Episode between(long start, long end) {
    Episode episode = new Episode(start, start);
    episode.end = end;
    return episode;
  }

  boolean open() {
    return end == OPEN;
  }

  long length(long now) {
    return Math.min(end, now) - start;
  }

  /** Whether any of it lies between two times. */
  boolean touches(long from, long to) {
    return start <= to && end >= from;
  }

  void join(Episode next) {
    end = next.end;
    latest = next.latest;
    times += next.times;
    amount += next.amount;
    restarts += next.restarts;
    reconnected |= next.reconnected;
    spoke |= next.spoke;
    overdue &= next.overdue;
    macs |= next.macs;
  }
}

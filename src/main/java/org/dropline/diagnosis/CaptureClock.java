package org.dropline.diagnosis;

/** Turns time stamps into microseconds since the first. Its time never runs backwards. */
public final class CaptureClock {
  /** A smaller step back is only the order in which an adapter hands frames over. */
  private static final long JOIN = Micros.SECOND;

  private boolean started;
  private boolean live;
  private long origin;
  private long shift;
  private long now;

  /** The time of the next frame. A capture that was joined to another goes on where that ended. */
  public long since(long micros) {
    start(micros);
    long time = micros - origin + shift;
    if (now - time > JOIN && !live) {
      shift += now - time;
    }
    now = Math.max(now, time);
    return now;
  }

  /** The time now, on a live bus. Frames that were heard earlier may still be on their way. */
  long atLeast(long micros) {
    live = true;
    return since(micros);
  }

  private void start(long micros) {
    if (!started) {
      started = true;
      origin = micros;
    }
  }

  long origin() {
    return origin;
  }
}

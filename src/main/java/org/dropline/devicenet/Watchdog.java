package org.dropline.devicenet;

import java.time.Duration;
import org.dropline.link.can.CanPort;
import org.jspecify.annotations.Nullable;

/** A time-out that is cheap to put off: feeding it moves a deadline and leaves the timer alone. */
public final class Watchdog {
  private final CanPort port;
  private final Runnable expired;
  private CanPort.@Nullable Handle timer;
  private long timerDue;
  private long deadline;
  private boolean armed;

  public Watchdog(CanPort port, Runnable expired) {
    this.port = port;
    this.expired = expired;
  }

  /** Expires that long from now, unless fed again or disarmed. */
  public void feed(long nanos) {
    long now = port.nanos();
    deadline = now + nanos;
    armed = true;
    if (timer == null || timerDue - deadline > 0) {
      schedule(now);
    }
  }

  /** Moves the deadline, if there is one, that much later. */
  public void extend(long nanos) {
    deadline += nanos;
  }

  /** For a watchdog that will soon be fed again. */
  public void disarm() {
    armed = false;
  }

  public void cancel() {
    armed = false;
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
  }

  private void schedule(long now) {
    if (timer != null) {
      timer.cancel();
    }
    timerDue = deadline;
    timer = port.after(Duration.ofNanos(deadline - now), this::check);
  }

  private void check() {
    timer = null;
    long now = port.nanos();
    if (armed && deadline - now > 0) {
      schedule(now);
    } else if (armed) {
      armed = false;
      expired.run();
    }
  }
}

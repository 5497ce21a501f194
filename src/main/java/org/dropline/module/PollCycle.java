package org.dropline.module;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.dropline.devicenet.Watchdog;
import org.dropline.link.CanPort;

/**
 * Polls the connections that are due, in order of MAC ID. A few polls are in flight at a time:
 * enough to keep the wire busy, too few to fill the adapter's queue or to hold up other frames. A
 * slave that is slow to answer is left behind, and does not stall the rest.
 */
final class PollCycle {
  private static final long WINDOW_NANOS = 6_000_000;
  private static final long PATIENCE_NANOS = 5_000_000;
  private static final long LEAST_GAP_NANOS = 500_000;
  private static final long LEAST_YIELD_NANOS = 3_000_000;

  private final CanPort port;
  private final Pace pace;
  private final List<PolledIo> all = new ArrayList<>();
  private final ArrayDeque<PolledIo> unsent = new ArrayDeque<>();
  private final List<PolledIo> inFlight = new ArrayList<>();
  private final Watchdog stall;
  private final Watchdog next;
  private boolean active;
  private boolean asleep = true;
  private boolean othersWaiting;
  private long inFlightNanos;
  private long wireNanos;
  private long began;
  private long notBefore;

  PollCycle(CanPort port, Pace pace) {
    this.port = port;
    this.pace = pace;
    stall = new Watchdog(port, this::leaveBehind);
    next = new Watchdog(port, this::begin);
    notBefore = port.nanos();
  }

  void add(PolledIo connection) {
    all.add(connection);
  }

  /** A connection can take a poll again. */
  void wake() {
    if (!active && asleep) {
      asleep = false;
      next.feed(Math.max(0, notBefore - port.nanos()));
    }
  }

  /** Explicit messages lose arbitration to polls, so they need a pause between cycles. */
  void makeRoom() {
    othersWaiting = true;
  }

  /** Sends every connection's outputs now, out of turn. */
  void flush() {
    all.stream().filter(connection -> connection.running).forEach(PolledIo::sendOutputs);
  }

  void stop() {
    all.clear();
    unsent.clear();
    stall.cancel();
    next.cancel();
  }

  void answered(PolledIo connection) {
    if (inFlight.remove(connection)) {
      inFlightNanos -= connection.wireNanos;
      fill();
    } else {
      wake();
    }
  }

  private void begin() {
    began = port.nanos();
    wireNanos = 0;
    long soonest = Long.MAX_VALUE;
    for (PolledIo connection : all) {
      long wait = connection.dueIn(began);
      soonest = Math.min(soonest, wait);
      if (wait <= 0) {
        unsent.add(connection);
        wireNanos += connection.wireNanos;
      }
    }
    active = soonest <= 0;
    asleep = !active;
    if (active) {
      fill();
    } else if (soonest != Long.MAX_VALUE) {
      next.feed(soonest);
    }
  }

  private void fill() {
    while (!unsent.isEmpty() && (inFlight.size() < 2 || inFlightNanos < WINDOW_NANOS)) {
      PolledIo connection = unsent.remove();
      if (connection.running) {
        inFlight.add(connection);
        inFlightNanos += connection.wireNanos;
        connection.poll(port.nanos());
      }
    }
    if (inFlight.isEmpty()) {
      end();
    } else {
      stall.feed(inFlightNanos + inFlightNanos / 4 + PATIENCE_NANOS);
    }
  }

  private void leaveBehind() {
    inFlight.clear();
    inFlightNanos = 0;
    fill();
  }

  private void end() {
    stall.disarm();
    active = false;
    long now = port.nanos();
    long gap =
        othersWaiting
            ? Math.max(LEAST_YIELD_NANOS, wireNanos / 2)
            : Math.max(LEAST_GAP_NANOS, wireNanos / 32);
    othersWaiting = false;
    notBefore = now + Math.max(gap, began + pace.shortestCycleNanos(wireNanos) - now);
    next.feed(notBefore - now);
  }
}

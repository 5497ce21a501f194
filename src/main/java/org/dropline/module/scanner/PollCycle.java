package org.dropline.module.scanner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.dropline.devicenet.Watchdog;
import org.dropline.link.can.CanPort;

/**
 * Polls the connections that are due, in order of MAC ID. A few polls are in flight at a time:
 * enough to keep the wire busy, too few to fill the adapter's queue or to hold up other frames. A
 * slave that is slow to answer is left behind, and does not stall the rest.
 */
final class PollCycle {
  private static final long WINDOW_NANOS = 6_000_000;
  private static final long PATIENCE_NANOS = 5_000_000;

  /** Polls win arbitration over most explicit messages, so a long cycle pauses this often. */
  private static final long BURST_NANOS = 40_000_000;

  private static final long LEAST_GAP_NANOS = 500_000;
  private static final long LEAST_YIELD_NANOS = 3_000_000;

  private final CanPort port;
  private final Pace pace;
  private final List<PolledIo> all = new ArrayList<>();
  private final ArrayDeque<PolledIo> unsent = new ArrayDeque<>();
  private final List<PolledIo> inFlight = new ArrayList<>();
  private final Watchdog stall;
  private final Watchdog next;
  private final Watchdog pause;
  private boolean active;
  private boolean asleep = true;
  private boolean othersWaiting;
  private long inFlightNanos;
  private long wireNanos;
  private long burstNanos;
  private long began;
  private long notBefore;

  PollCycle(CanPort port, Pace pace) {
    this.port = port;
    this.pace = pace;
    stall = new Watchdog(port, this::leaveBehind);
    next = new Watchdog(port, this::begin);
    pause = new Watchdog(port, this::fill);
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

  /** Explicit messages lose arbitration to polls, so they need longer pauses. */
  void heardExplicit(long nanos) {
    othersWaiting = true;
    stall.extend(2 * nanos);
  }

  /** The wire time of other I/O is neither a slave's delay nor room for explicit messages. */
  void heardOtherIo(long nanos) {
    stall.extend(nanos);
    pause.extend(nanos);
  }

  /** Makes every connection due, whatever its update time. */
  void hurry() {
    all.forEach(PolledIo::makeDue);
    wake();
  }

  /** Sends every connection's outputs now, out of turn. */
  void flush() {
    List<PolledIo> running = all.stream().filter(connection -> connection.running).toList();
    long nanos = running.stream().mapToLong(connection -> connection.wireNanos).sum();
    running.forEach(connection -> connection.sendOutOfTurn(nanos));
    List.of(stall, pause, next).forEach(timer -> timer.extend(nanos));
  }

  void stop() {
    all.clear();
    unsent.clear();
    inFlight.clear();
    stall.cancel();
    next.cancel();
    pause.cancel();
  }

  /** Its poll was answered, or never will be. */
  void settled(PolledIo connection) {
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
    while (!unsent.isEmpty()
        && burstNanos < BURST_NANOS
        && (inFlight.size() < 2 || inFlightNanos < WINDOW_NANOS)) {
      PolledIo connection = unsent.remove();
      if (connection.running) {
        inFlight.add(connection);
        inFlightNanos += connection.wireNanos;
        burstNanos += connection.wireNanos;
        connection.poll(port.nanos());
      }
    }
    if (!inFlight.isEmpty()) {
      stall.feed(inFlightNanos + inFlightNanos / 4 + PATIENCE_NANOS);
    } else if (unsent.isEmpty()) {
      end(endBurst());
    } else {
      pause.feed(endBurst());
    }
  }

  private void leaveBehind() {
    inFlight.clear();
    inFlightNanos = 0;
    fill();
  }

  /** Returns how long to leave the bus to others. */
  private long endBurst() {
    stall.disarm();
    long gap =
        othersWaiting
            ? Math.max(LEAST_YIELD_NANOS, burstNanos / 2)
            : Math.max(LEAST_GAP_NANOS, burstNanos / 32);
    othersWaiting = false;
    burstNanos = 0;
    return gap;
  }

  private void end(long gap) {
    active = false;
    long now = port.nanos();
    notBefore = now + Math.max(gap, began + pace.shortestCycleNanos(wireNanos) - now);
    next.feed(notBefore - now);
  }
}

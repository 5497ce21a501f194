package org.dropline.online.health;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.dropline.devicenet.Heartbeat;
import org.dropline.link.can.CanPort;
import org.dropline.online.session.Session;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Listens to the nodes' heartbeats, and reports one that stops or changes. It sends nothing. */
public final class HeartbeatWatch implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(250);
  private static final long SECOND = 1_000_000_000L;

  private static final class Pulse {
    /** 0 until the node has stated it, or two pauses in a row were alike. */
    long interval;

    long lastPause;
    long heardAt;
    boolean stopped;
    @Nullable Heartbeat last;
  }

  private final Session session;
  private final CanPort port;
  private final Consumer<HealthFinding> listener;
  private final Map<Integer, String> labels = new HashMap<>();
  private final Map<Integer, Pulse> pulses = new TreeMap<>();
  private final Runnable stopListening;
  private volatile boolean closed;
  private volatile int watched;
  private long lastTick;

  /** The listener is called on the link's thread. */
  public HeartbeatWatch(Session session, HealthReport report, Consumer<HealthFinding> listener) {
    this.session = session;
    this.port = session.port();
    this.listener = listener;
    lastTick = port.nanos();
    for (NodeHealth row : report.nodes()) {
      labels.put(row.node().mac(), row.label());
      int seconds = row.value(HealthAttribute.HEARTBEAT).orElse(0);
      if (seconds > 0) {
        Pulse pulse = new Pulse();
        pulse.interval = seconds * SECOND;
        pulse.heardAt = lastTick;
        pulses.put(row.node().mac(), pulse);
      }
    }
    watched = pulses.size();
    stopListening = session.listen(frame -> Heartbeat.parse(frame).ifPresent(this::heard));
    port.execute(this::tick);
  }

  /** What is being watched, in a sentence. */
  public String summary() {
    return watched == 0
        ? "No node is known to send a heartbeat. A node sends one when attribute 10 of its Identity"
            + " Object is set."
        : "Watching the heartbeat of " + Numbers.count(watched, "node") + ".";
  }

  private void heard(Heartbeat beat) {
    Pulse pulse = pulses.computeIfAbsent(beat.mac(), mac -> new Pulse());
    watched = pulses.size();
    Heartbeat before = pulse.last;
    long pause = port.nanos() - pulse.heardAt;
    if (before != null) {
      // A node also sends when its state changes, so one pause alone is no interval.
      if (pause > SECOND / 2 && Math.abs(pause - pulse.lastPause) < pause / 8) {
        pulse.interval = Math.max(pulse.interval, pause);
      }
      pulse.lastPause = pause;
    }
    if (pulse.stopped) {
      report(HealthFinding.Kind.HEARTBEAT_BACK, beat.mac(), "Its heartbeat is back.");
    }
    if (before != null && (beat.faults() & ~before.faults()) != 0) {
      report(
          HealthFinding.Kind.MAJOR_FAULT,
          beat.mac(),
          "Its heartbeat reports a " + String.join(" and a ", beat.faultNames()) + ".");
    }
    if (before != null && before.checksum() != beat.checksum()) {
      report(
          HealthFinding.Kind.CHANGED,
          beat.mac(),
          "Its configuration checksum changed to " + NodeHealth.hex(beat.checksum()) + ".");
    }
    pulse.last = beat;
    pulse.heardAt = port.nanos();
    pulse.stopped = false;
  }

  private void tick() {
    if (closed || !session.isOpen()) {
      return;
    }
    long now = port.nanos();
    // While this computer slept or stalled, it heard nobody.
    long deaf = now - lastTick > SECOND ? now - lastTick : 0;
    lastTick = now;
    pulses.forEach(
        (mac, pulse) -> {
          pulse.heardAt = Math.min(now, pulse.heardAt + deaf);
          if (pulse.interval > 0
              && !pulse.stopped
              && now - pulse.heardAt > 2 * pulse.interval + SECOND / 2) {
            pulse.stopped = true;
            report(
                HealthFinding.Kind.HEARTBEAT_STOPPED,
                mac,
                "Its heartbeat stopped. It should come every "
                    + (pulse.interval + SECOND / 2) / SECOND
                    + " s. Check its power and drop cable.");
          }
        });
    port.after(TICK, this::tick);
  }

  private void report(HealthFinding.Kind kind, int mac, String text) {
    if (!closed) {
      listener.accept(
          new HealthFinding(
              kind, mac, labels.getOrDefault(mac, "Node " + Numbers.twoDigits(mac)) + ": " + text));
    }
  }

  @Override
  public void close() {
    closed = true;
    stopListening.run();
  }
}

package org.dropline.online.cpu;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.plc.Slot;
import org.jspecify.annotations.Nullable;

/** What happened to the slaves, the CPU and the link while Dropline watched. For one thread. */
public final class SlaveHistory {
  private static final int MAX_EVENTS = 5000;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.S").withZone(ZoneId.systemDefault());

  /** What an event is about. */
  public enum Kind {
    /** A slave was already offline at the first look. */
    ABSENT,
    DROPPED,
    RETURNED,
    CPU_STATE,
    LINK_LOST,
    LINK_BACK;

    /** Its name in JSON. */
    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * One change.
   *
   * @param time when Dropline saw it, by this computer's clock
   * @param slave null for the CPU and the link
   */
  public record Event(Instant time, Kind kind, @Nullable SlaveState slave, String message) {
    /** The slot of the slave's module, or empty. */
    public String moduleText() {
      return slave == null ? "" : slave.module().toString();
    }

    public String timeText() {
      return SlaveHistory.timeText(time);
    }
  }

  private record Key(Slot module, int mac) {}

  private record Seen(SlaveState.Presence presence, Instant since, int drops) {}

  private final ArrayDeque<Event> events = new ArrayDeque<>();
  private final Map<Key, Seen> slaves = new HashMap<>();
  private CpuStatus.@Nullable State state;
  private boolean lost;

  /** Local time, to a tenth of a second. */
  public static String timeText(Instant time) {
    return TIME.format(time);
  }

  /** Returns the new events. */
  public List<Event> add(PlcSample sample) {
    List<Event> news = new ArrayList<>();
    Instant time = sample.time();
    if (lost) {
      news.add(new Event(time, Kind.LINK_BACK, null, "The link to the PLC is back."));
    }
    CpuStatus.State now = sample.status().state();
    if (state != null && state != now) {
      news.add(new Event(time, Kind.CPU_STATE, null, "The CPU's state is now: " + now + "."));
    }
    state = now;
    for (SlaveState slave : sample.slaves()) {
      if (slave.presence() != SlaveState.Presence.UNKNOWN) {
        change(slave, time).ifPresent(news::add);
      }
    }
    lost = false;
    news.forEach(this::keep);
    return news;
  }

  /** Only the first failure of a row is news. */
  void linkLost(Instant time, String why) {
    if (!lost) {
      lost = true;
      keep(new Event(time, Kind.LINK_LOST, null, why));
    }
  }

  /** Oldest first. The oldest go when there are more than 5,000. */
  public List<Event> events() {
    return List.copyOf(events);
  }

  /** How often that slave has gone from online to offline. */
  public int drops(SlaveState slave) {
    Seen seen = slaves.get(new Key(slave.module(), slave.mac()));
    return seen == null ? 0 : seen.drops;
  }

  private Optional<Event> change(SlaveState slave, Instant time) {
    Key key = new Key(slave.module(), slave.mac());
    Seen before = slaves.get(key);
    boolean online = slave.presence() == SlaveState.Presence.ONLINE;
    if (before == null) {
      slaves.put(key, new Seen(slave.presence(), time, 0));
      return online
          ? Optional.empty()
          : Optional.of(
              new Event(
                  time, Kind.ABSENT, slave, slave.label() + " is offline at the first reading."));
    }
    if (before.presence == slave.presence()) {
      return Optional.empty();
    }
    slaves.put(key, new Seen(slave.presence(), time, before.drops + (online ? 0 : 1)));
    String when = " while the link was lost.";
    if (!lost) {
      when =
          online && before.drops > 0
              ? String.format(
                  Locale.ROOT,
                  " after %.1f s.",
                  Duration.between(before.since, time).toMillis() / 1000.0)
              : ".";
    }
    return Optional.of(
        new Event(
            time,
            online ? Kind.RETURNED : Kind.DROPPED,
            slave,
            slave.label() + (online ? " came online" : " went offline") + when));
  }

  private void keep(Event event) {
    if (events.size() == MAX_EVENTS) {
      events.remove();
    }
    events.add(event);
  }
}

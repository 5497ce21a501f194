package org.dropline.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Follows what the PLC says: its state, the module's status bits and its fault tables. */
final class PlcWatch {
  private static final int MAX_ENTRIES = 500;

  /** A fault table entry, with its time on the capture's clock. It may lie before the start. */
  record Entry(long at, PlcReading.Fault fault) {}

  final Episodes stops = new Episodes();
  final List<Episodes> offline = Stream.generate(Episodes::new).limit(64).toList();
  final List<Entry> entries = new ArrayList<>();
  final Set<Integer> slaves = new TreeSet<>();
  long first = Micros.NEVER;
  long last = Micros.NEVER;
  String stoppedState = "";

  private long lastBits = Micros.NEVER;
  private Set<PlcReading.Fault> listed = Set.of();

  /** {@code origin} is the time of day at which the capture began. */
  void add(long now, long origin, PlcReading reading) {
    first = first == Micros.NEVER ? now : first;
    follow(stops, !reading.running(), last, now);
    stoppedState = reading.running() ? stoppedState : reading.state();
    last = now;
    reading
        .online()
        .forEach(
            (mac, online) ->
                follow(offline.get(mac), !online, slaves.add(mac) ? Micros.NEVER : lastBits, now));
    lastBits = reading.online().isEmpty() ? lastBits : now;
    addFaults(origin, reading);
  }

  void addFaults(long origin, PlcReading reading) {
    // The PLC's clock runs by itself, so an entry is known by its text and not by its age.
    for (PlcReading.Aged aged : reading.faults()) {
      if (!listed.contains(aged.fault())) {
        entries.add(new Entry(reading.micros() - aged.ageMicros() - origin, aged.fault()));
      }
    }
    if (!reading.faults().isEmpty()) {
      listed = reading.faults().stream().map(PlcReading.Aged::fault).collect(Collectors.toSet());
    }
    entries.sort(Comparator.comparingLong(Entry::at));
    entries.subList(0, Math.max(0, entries.size() - MAX_ENTRIES)).clear();
  }

  private static void follow(Episodes list, boolean bad, long before, long now) {
    Episode newest = list.last();
    if (newest != null && newest.open()) {
      newest.end = bad ? Episode.OPEN : now;
    } else if (bad) {
      list.add(new Episode(before == Micros.NEVER ? now : before, now)).fromStart =
          before == Micros.NEVER;
    }
  }

  void forgetBefore(long time) {
    stops.forgetBefore(time);
    offline.forEach(list -> list.forgetBefore(time));
  }
}

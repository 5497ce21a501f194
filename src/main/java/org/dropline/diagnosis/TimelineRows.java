package org.dropline.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dropline.diagnosis.result.Rule;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.support.Numbers;

/** Lays what was seen out as rows. */
final class TimelineRows {
  private final Inquiry inquiry;
  private final Analyzer seen;
  private final List<Timeline.Row> rows = new ArrayList<>();
  private final Map<Timeline.State, List<Timeline.Span>> spans =
      new EnumMap<>(Timeline.State.class);

  private TimelineRows(Inquiry inquiry) {
    this.inquiry = inquiry;
    seen = inquiry.seen;
  }

  static Timeline of(Inquiry inquiry, Absences absences) {
    TimelineRows made = new TimelineRows(inquiry);
    Analyzer seen = inquiry.seen;
    made.put(Timeline.State.ERROR_FRAMES, seen.bus.errors.all().stream());
    made.endRow("Error frames", -1);
    made.plc();
    made.master();
    seen.nodes.forEach(node -> made.node(node, absences));
    return new Timeline(
        inquiry.times,
        inquiry.now,
        seen.frames == 0 || !seen.timed
            ? new Timeline.Load(Micros.SECOND, List.of())
            : seen.bus.load(inquiry.now, inquiry.baud),
        made.rows,
        made.spans(Stream.concat(seen.bus.losses.all().stream(), inquiry.unmarkedGaps.stream())));
  }

  private void plc() {
    PlcWatch plc = seen.plc;
    if (plc.first != Micros.NEVER) {
      put(Timeline.State.RUNNING, Stream.of(Episode.between(plc.first, plc.last)));
    }
    put(Timeline.State.STOPPED, plc.stops.all().stream());
    put(
        Timeline.State.FAULT_ENTRY,
        plc.entries.stream()
            .filter(it -> it.at() >= 0 && it.at() <= inquiry.now)
            .map(it -> Episode.between(it.at(), it.at())));
    endRow("PLC", -1);
  }

  private void master() {
    MasterWatch master = seen.master;
    if (master.firstScan != Micros.NEVER) {
      put(
          MasterFindings.alwaysIdle(inquiry) ? Timeline.State.IDLE : Timeline.State.SCANNING,
          Stream.of(new Episode(0, master.firstScan)));
    }
    put(Timeline.State.IDLE, MasterFindings.idles(master).stream());
    put(Timeline.State.SILENT, inquiry.masterAway.stream());
    endRow(inquiry.masterMac < 0 ? "Master" : "Master " + Numbers.twoDigits(inquiry.masterMac), -1);
  }

  private void node(NodeWatch node, Absences absences) {
    List<Episode> outages = absences.outages().getOrDefault(node.mac, List.of());
    if (node.firstIo != Micros.NEVER) {
      // With no master, a node is not asked, so it is neither answering nor missing.
      long from = node.firstIo;
      List<Episode> working = new ArrayList<>();
      for (Episode silence : inquiry.masterAway) {
        if (silence.start > from) {
          working.add(Episode.between(from, silence.start));
        }
        from = Math.max(from, silence.end);
      }
      if (from != Episode.OPEN) {
        working.add(
            Episode.between(from, node.released ? Math.max(from, node.lastIo) : Episode.OPEN));
      }
      put(Timeline.State.ANSWERING, working.stream());
    } else if (node.heartbeat.started()) {
      put(Timeline.State.ANSWERING, Stream.of(Episode.between(node.firstSpoke, node.lastSpoke)));
    } else if (seen.frames == 0 && seen.plc.slaves.contains(node.mac)) {
      put(Timeline.State.ANSWERING, Stream.of(Episode.between(seen.plc.first, seen.plc.last)));
    }
    put(Timeline.State.SLIPPED, absences.slips().getOrDefault(node.mac, List.of()).stream());
    List<Episode> own = absences.unexplained().getOrDefault(node.mac, List.of());
    put(Timeline.State.MISSING, own.stream().filter(away -> away.restarts == 0));
    put(Timeline.State.RESTARTING, outages.stream().filter(away -> away.restarts > 0));
    put(Timeline.State.DUPLICATE, node.duplicates.all().stream());
    if (inquiry.findings.stream()
        .anyMatch(it -> it.rule() == Rule.NODE_REFUSES && it.macs().contains(node.mac))) {
      put(Timeline.State.REFUSING, seen.setUps.facts(node.mac).refusals.all().stream());
      put(
          Timeline.State.REFUSING,
          seen.setUps.contacts(node.mac).stream()
              .filter(seen.setUps::isMaster)
              .flatMap(contact -> Stream.ofNullable(contact.refusal)));
    }
    put(
        seen.frames == 0 ? Timeline.State.MISSING : Timeline.State.STATUS_BIT_OFF,
        seen.plc.offline.get(node.mac).all().stream());
    if (inquiry.planned(node.mac).isPresent()
        || (inquiry.names(node.mac) && node.mac != inquiry.masterMac)) {
      spans.putIfAbsent(Timeline.State.ANSWERING, List.of());
    }
    endRow(inquiry.name(node.mac), node.mac);
  }

  private void put(Timeline.State state, Stream<Episode> episodes) {
    Stream<Episode> before =
        spans.getOrDefault(state, List.of()).stream()
            .map(it -> Episode.between(it.start(), it.end()));
    List<Timeline.Span> all = spans(Stream.concat(before, episodes));
    if (!all.isEmpty()) {
      spans.put(state, all);
    }
  }

  /** In order of time, and with no overlap. */
  private List<Timeline.Span> spans(Stream<Episode> episodes) {
    List<Timeline.Span> all = new ArrayList<>();
    for (Episode next : episodes.sorted(Comparator.comparingLong(it -> it.start)).toList()) {
      long start = next.start;
      long end = Math.min(next.end, inquiry.now);
      if (!all.isEmpty() && all.get(all.size() - 1).end() >= start) {
        Timeline.Span before = all.remove(all.size() - 1);
        start = before.start();
        end = Math.max(end, before.end());
      }
      all.add(new Timeline.Span(start, end));
    }
    return List.copyOf(all);
  }

  private void endRow(String label, int mac) {
    if (!spans.isEmpty()) {
      rows.add(new Timeline.Row(label, mac, spans));
    }
    spans.clear();
  }
}

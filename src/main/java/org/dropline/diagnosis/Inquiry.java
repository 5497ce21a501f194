package org.dropline.diagnosis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.diagnosis.result.Rule;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.diagnosis.result.Times;
import org.dropline.media.CableSummary;
import org.dropline.media.LengthUnit;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/** One pass from what was seen to findings. Wide causes go first, and hide their effects. */
final class Inquiry {
  final Analyzer seen;
  final Baud baud;
  final LengthUnit unit;
  final Times times;
  final long now;
  final List<DiagnosisFinding> findings = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  /** Where the master was silent, and where the recording has a gap that nobody marked. */
  final List<Episode> masterAway = new ArrayList<>();

  final List<Episode> unmarkedGaps = new ArrayList<>();
  final Episodes overloads = new Episodes();

  /** The master's MAC ID, or -1. */
  final int masterMac;

  private final HeardScanList scanList;

  Inquiry(Analyzer seen, Baud baud, LengthUnit unit) {
    this.seen = seen;
    this.baud = baud;
    this.unit = unit;
    now = seen.now;
    times = new Times(seen.clock.origin(), seen.timed);
    scanList = seen.scanList();
    if (scanList.master().known()) {
      masterMac = scanList.master().number();
    } else {
      long masters = seen.setUps.masters;
      masterMac = masters == 0 ? -1 : Long.numberOfTrailingZeros(masters);
    }
  }

  Diagnosis conclude(List<Mismatch> mismatches) {
    new MasterFindings(this).find();
    BusFindings bus = new BusFindings(this);
    bus.overload();
    Absences absences = new Absences(this);
    SetUpFindings setUps = new SetUpFindings(this, absences);
    setUps.find(mismatches);
    Timeline timeline = TimelineRows.of(this, absences);
    List<Episode> edges = absences.outages().values().stream().flatMap(List::stream).toList();
    absences.explain(setUps.explained());
    NodeFindings nodes = new NodeFindings(this);
    nodes.find(absences.unexplained(), absences.slips(), false);
    nodes.heartbeats();
    bus.errors(edges);
    new PlcFindings(this).find();
    limits();
    List<Diagnosis.PlcFault> faults =
        seen.plc.entries.stream()
            .map(it -> new Diagnosis.PlcFault(it.at(), it.fault().stamp(), it.fault().text()))
            .toList();
    return new Diagnosis(findings, notes, timeline, faults, seen.frames, baud);
  }

  private void limits() {
    if (!seen.timed) {
      notes.add("The capture has no times, so only the order of its frames was used.");
    }
    if (!seen.bus.losses.all().isEmpty()) {
      notes.add(
          "Frames are missing from the recording"
              + often(seen.bus.losses.all())
              + ". No node is reported because of them.");
    }
    if (seen.frames > 0
        && seen.master.firstScan == Micros.NEVER
        && seen.nodes.stream().allMatch(node -> node.lastIo == Micros.NEVER)
        && findings.isEmpty()) {
      notes.add("The traffic has no I/O, so no master was heard scanning.");
    }
  }

  /** Whether a finding names that node already. */
  boolean names(int mac) {
    return findings.stream().anyMatch(finding -> finding.macs().contains(mac));
  }

  boolean has(Rule rule) {
    return findings.stream().anyMatch(finding -> finding.rule() == rule);
  }

  Optional<Station> planned(int mac) {
    return seen.module == null ? Optional.empty() : seen.module.slave(mac);
  }

  /** "05 Valves", by the project's name or else the one that was heard; or else "Node 05". */
  String name(int mac) {
    return label(mac).replaceAll("\\R", " ");
  }

  private String label(int mac) {
    String heard = scanList.slave(mac).map(HeardScanList.Slave::productName).orElse("");
    if (seen.module != null && seen.module.mac() == mac) {
      return CableSummary.node(seen.module, mac);
    }
    return planned(mac)
        .map(Station::label)
        .orElse(
            heard.isBlank()
                ? "Node " + Numbers.twoDigits(mac)
                : Numbers.twoDigits(mac) + " " + heard);
  }

  /** "05 Valves, 06 Drive and 07 Scale". A long list is cut. */
  String names(Collection<Integer> macs) {
    List<String> names = new ArrayList<>(macs.stream().sorted().limit(8).map(this::name).toList());
    if (macs.size() > names.size()) {
      names.add((macs.size() - names.size()) + " more");
    }
    String last = names.remove(names.size() - 1);
    return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
  }

  String master() {
    return masterMac < 0 ? "The master" : "The master at MAC ID " + Numbers.twoDigits(masterMac);
  }

  List<Integer> masterMacs() {
    return masterMac < 0 ? List.of() : List.of(masterMac);
  }

  static List<Integer> macs(long bits) {
    return IntStream.range(0, 64).filter(mac -> (bits >> mac & 1) != 0).boxed().toList();
  }

  static long count(List<Episode> episodes) {
    return episodes.stream().mapToLong(episode -> episode.times).sum();
  }

  static Episode newest(List<Episode> episodes) {
    return episodes.get(episodes.size() - 1);
  }

  String often(List<Episode> episodes) {
    return times.often(count(episodes), episodes.get(0).start, newest(episodes).latest);
  }

  /** " for 2.0 s" for one episode, and ", for up to 2.0 s" for several. */
  String lasting(List<Episode> episodes) {
    long longest =
        episodes.stream()
            .filter(it -> it.times == 1)
            .mapToLong(it -> it.length(now))
            .max()
            .orElse(0);
    if (!seen.timed || longest == 0) {
      return "";
    }
    return (count(episodes) == 1 ? " for " : ", for up to ") + Times.length(longest);
  }

  /** Adds a finding that showed in those episodes. */
  void add(
      Rule rule,
      boolean error,
      List<Integer> macs,
      List<Episode> when,
      String what,
      Advice advice) {
    add(rule, error, macs, count(when), when, what, advice);
  }

  void add(
      Rule rule,
      boolean error,
      List<Integer> macs,
      long count,
      List<Episode> when,
      String what,
      Advice advice) {
    findings.add(
        new DiagnosisFinding(
            rule,
            error,
            macs,
            count,
            when.get(0).start,
            newest(when).latest,
            newest(when).open(),
            what,
            advice.cause(),
            advice.next(),
            advice.stretch()));
  }
}

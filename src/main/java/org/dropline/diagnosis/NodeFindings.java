package org.dropline.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.diagnosis.result.Rule;
import org.dropline.diagnosis.result.Times;
import org.dropline.support.Numbers;

/**
 * Turns the absences that are left into one finding for each group, and one for each other node.
 */
final class NodeFindings {
  private final Inquiry inquiry;
  private final Analyzer seen;
  private final Times times;

  /** The nodes that always came back: their single misses, and their outages. */
  private final Map<Integer, List<Episode>> brief = new TreeMap<>();

  private final Map<Integer, List<Episode>> flickering = new TreeMap<>();

  NodeFindings(Inquiry inquiry) {
    this.inquiry = inquiry;
    seen = inquiry.seen;
    times = inquiry.times;
  }

  /** {@code byStatusBits}: the absences come from the PLC, and not from the traffic. */
  void find(
      Map<Integer, List<Episode>> outages,
      Map<Integer, List<Episode>> slips,
      boolean byStatusBits) {
    int before = inquiry.findings.size();
    Map<Integer, List<Episode>> own = new TreeMap<>();
    outages.forEach((mac, list) -> own.put(mac, new ArrayList<>(list)));
    Set<Integer> grouped = new TreeSet<>();
    for (GroupOutages.Group group : GroupOutages.of(outages)) {
      group(group, outages);
      group.all().forEach(it -> Objects.requireNonNull(own.get(it.mac())).remove(it.away()));
      grouped.addAll(group.macs());
    }
    neverThere(own, outages);
    brief.putAll(slips);
    brief.keySet().removeAll(grouped);
    own.forEach(
        (mac, list) -> {
          // A bad contact that cuts a group off also cuts its fastest node off alone.
          if (!list.isEmpty()
              && (!grouped.contains(mac)
                  || list.stream().anyMatch(it -> it.open() || it.restarts > 0))) {
            node(mac, list, Objects.requireNonNullElse(brief.remove(mac), List.of()), byStatusBits);
          }
        });
    scattered();
    if (byStatusBits) {
      inquiry
          .findings
          .subList(before, inquiry.findings.size())
          .replaceAll(finding -> finding.also("The PLC's status bits show this."));
    }
  }

  /** The slaves that worked at a time. */
  private Set<Integer> working(long time, Map<Integer, List<Episode>> outages) {
    return IntStream.range(0, 64)
        .filter(mac -> seen.nodes.get(mac).lastIo >= time || seen.plc.slaves.contains(mac))
        .filter(
            mac ->
                outages.getOrDefault(mac, List.of()).stream()
                    .noneMatch(away -> away.fromStart ? away.end > time : away.touches(time, time)))
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private void group(GroupOutages.Group group, Map<Integer, List<Episode>> outages) {
    List<Episode> when = group.episodes();
    Set<Integer> stayed = working(when.get(0).start, outages);
    stayed.removeAll(group.macs());
    boolean restarted =
        2 * group.all().filter(it -> it.away().restarts > 0).count() > group.all().count();
    List<Integer> away =
        group.all().filter(it -> it.away().open()).map(GroupOutages.Leaving::mac).toList();
    boolean allAway = away.size() == group.macs().size();
    String what =
        inquiry.names(group.macs())
            + (restarted ? " restarted together" : " stopped answering together")
            + inquiry.often(when)
            + (away.isEmpty() ? inquiry.lasting(when) : "")
            + ".";
    if (allAway) {
      what += " They have not come back.";
    } else if (!away.isEmpty()) {
      what += " " + inquiry.names(away) + (away.size() == 1 ? " has" : " have") + " not come back.";
    }
    Advice usual = restarted ? Advice.GROUP_RESTART : Advice.GROUP;
    Optional<CableBreaks> plan = placement(group.macs(), stayed).filter(CableBreaks::drawn);
    if (stayed.isEmpty() && !restarted) {
      usual = Advice.ALL_NODES;
    } else if (plan.isPresent() && !restarted) {
      usual =
          new Advice(
              "In the cable plan they are not all after the same tap, so they probably share"
                  + " something else, such as a power supply or a safety circuit.",
              "Find what only these nodes share, and check it.");
    }
    Advice advice =
        stayed.isEmpty() ? usual : plan.flatMap(it -> it.advice(restarted)).orElse(usual);
    inquiry.add(Rule.GROUP_OUTAGE, true, List.copyOf(group.macs()), when, what, advice);
  }

  private Optional<CableBreaks> placement(Set<Integer> lost, Set<Integer> stayed) {
    return Optional.ofNullable(seen.module)
        .map(it -> new CableBreaks(it, inquiry.unit, lost, stayed));
  }

  /** Nodes that were gone before the start are one cause only if the cable says so, or all are. */
  private void neverThere(Map<Integer, List<Episode>> own, Map<Integer, List<Episode>> outages) {
    Set<Integer> gone = new TreeSet<>();
    own.forEach(
        (mac, list) -> {
          if (list.size() == 1
              && list.get(0).fromStart
              && list.get(0).open()
              && seen.nodes.get(mac).lastSpoke == Micros.NEVER) {
            gone.add(mac);
          }
        });
    if (gone.size() < 2) {
      return;
    }
    Set<Integer> stayed = working(0, outages);
    Optional<Advice> advice =
        stayed.isEmpty()
            ? Optional.of(Advice.ALL_NODES)
            : placement(gone, stayed).flatMap(it -> it.advice(false));
    advice.ifPresent(
        it -> {
          inquiry.add(
              Rule.GROUP_OUTAGE,
              true,
              List.copyOf(gone),
              List.of(new Episode(0, 0)),
              inquiry.names(gone) + " did not answer at any time.",
              it);
          own.keySet().removeAll(gone);
        });
  }

  private void node(int mac, List<Episode> outages, List<Episode> slips, boolean byStatusBits) {
    Episode last = Inquiry.newest(outages);
    List<Episode> restarts = outages.stream().filter(away -> away.restarts > 0).toList();
    long restartCount = restarts.stream().mapToLong(away -> away.restarts).sum();
    long longest =
        outages.stream()
            .filter(away -> !away.open())
            .mapToLong(away -> away.length(inquiry.now))
            .max()
            .orElse(0);
    boolean gone = last.open() && last.restarts == 0 && last.length(inquiry.now) >= 2 * longest;
    if (gone) {
      silent(mac, last, Inquiry.count(outages) - 1 + Inquiry.count(slips), byStatusBits);
    } else if (restartCount > 0) {
      inquiry.add(
          Rule.NODE_RESTARTING,
          true,
          List.of(mac),
          restartCount,
          restarts,
          inquiry.name(mac)
              + " restarted"
              + times.often(restartCount, restarts.get(0).start, Inquiry.newest(restarts).latest)
              + ": it left the network and came back with a duplicate MAC ID check."
              + (last.open() ? " It is not exchanging I/O now." : timeAway(restarts)),
          Advice.RESTARTING);
    } else {
      flickering.put(mac, outages);
      brief.put(mac, slips);
    }
  }

  private String timeAway(List<Episode> outages) {
    String lasting = inquiry.lasting(outages).replace(",", "");
    return lasting.isEmpty() ? "" : " It was offline" + lasting + ".";
  }

  private void silent(int mac, Episode away, long earlier, boolean byStatusBits) {
    String what;
    Advice advice = Advice.SILENT;
    if (away.fromStart && (away.amount > 0 || byStatusBits) && !away.spoke) {
      what = " did not answer its master at any time.";
      advice = Advice.NEVER_ANSWERS;
    } else if (away.fromStart) {
      what =
          away.spoke
              ? " is on the network, but it has no I/O."
              : " has no I/O, and the master does not call it.";
      advice = Advice.NOT_SCANNED;
    } else {
      what =
          (away.spoke ? " stopped its I/O" : " stopped answering")
              + times.at(away.start)
              + (times.timed()
                  ? ", and has not come back in " + Times.length(away.length(inquiry.now)) + "."
                  : ", and has not come back.")
              + (earlier > 0
                  ? " Before that it dropped out " + Numbers.count(earlier, "time") + "."
                  : "");
    }
    inquiry.add(
        Rule.NODE_SILENT, true, List.of(mac), List.of(away), inquiry.name(mac) + what, advice);
  }

  private void intermittent(int mac, List<Episode> outages, List<Episode> slips) {
    List<Episode> all = inOrder(Stream.of(outages, slips));
    long missed = all.stream().mapToLong(away -> away.amount).sum();
    boolean lost = outages.stream().anyMatch(away -> away.reconnected);
    inquiry.add(
        Rule.NODE_INTERMITTENT,
        !outages.isEmpty(),
        List.of(mac),
        all,
        inquiry.name(mac)
            + (outages.isEmpty() ? " did not answer" : " dropped out")
            + inquiry.often(all)
            + (outages.isEmpty() ? "" : inquiry.lasting(outages))
            + "."
            + (missed == 0 ? "" : " It missed " + Numbers.count(missed, "answer") + " in all.")
            + (lost ? " The master had to connect to it again." : ""),
        Advice.INTERMITTENT);
  }

  private static List<Episode> inOrder(Stream<List<Episode>> lists) {
    return lists
        .flatMap(List::stream)
        .sorted(Comparator.comparingLong(away -> away.start))
        .toList();
  }

  /** Where most nodes miss answers, the cause is not in any one of them. */
  private void scattered() {
    long working = seen.nodes.stream().filter(node -> node.lastIo != Micros.NEVER).count();
    if (brief.size() < 3 || 2L * brief.size() <= Math.max(working, seen.plc.slaves.size())) {
      brief.forEach(
          (mac, list) -> intermittent(mac, flickering.getOrDefault(mac, List.of()), list));
      return;
    }
    List<Episode> all =
        inOrder(Stream.concat(brief.values().stream(), flickering.values().stream()));
    inquiry.add(
        Rule.NODE_INTERMITTENT,
        !flickering.isEmpty(),
        List.copyOf(brief.keySet()),
        all,
        inquiry.names(brief.keySet()) + " missed answers" + inquiry.often(all) + ".",
        Advice.SCATTERED);
  }

  /** Messages that came by themselves and have stopped, from nodes with no other finding. */
  void heartbeats() {
    if (!seen.timed || inquiry.masterAway.stream().anyMatch(away -> away.open() && !away.spoke)) {
      return;
    }
    for (NodeWatch node : seen.nodes) {
      if (inquiry.names(node.mac)) {
        continue;
      }
      Rhythm beat = node.heartbeat;
      if (stopped(beat, 2) && node.heartbeatSet < beat.heardAt()) {
        boolean alive = node.lastSpoke > beat.heardAt() + 2 * beat.period();
        stoppedMessages(
            node,
            beat,
            alive ? Rule.HEARTBEAT_STOPPED : Rule.NODE_SILENT,
            "heartbeat",
            alive ? " It still sends other messages." : "");
      } else if (node.scanned()
          && node.absence == null
          && inquiry.masterAway.isEmpty()
          && node.unasked.proven()
          && stopped(node.unasked, 8)) {
        stoppedMessages(
            node,
            node.unasked,
            Rule.NODE_SILENT,
            "COS or cyclic data",
            " It still answers its master.");
      }
    }
  }

  private boolean stopped(Rhythm rhythm, int leastGaps) {
    return rhythm.samples() >= leastGaps
        && rhythm.period() > 0
        && rhythm.waited(inquiry.now) > 3 * rhythm.period() + Micros.SECOND;
  }

  private void stoppedMessages(
      NodeWatch node, Rhythm rhythm, Rule rule, String messages, String rest) {
    long due = rhythm.heardAt() + rhythm.period();
    inquiry.add(
        rule,
        rule == Rule.NODE_SILENT,
        List.of(node.mac),
        List.of(new Episode(due, due)),
        "The "
            + messages
            + " of "
            + inquiry.name(node.mac)
            + " came every "
            + Times.length(rhythm.period())
            + ", and stopped"
            + times.at(due)
            + "."
            + rest,
        rest.isEmpty() ? Advice.SILENT : Advice.STOPPED_MESSAGES);
  }
}

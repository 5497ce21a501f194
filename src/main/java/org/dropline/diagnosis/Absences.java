package org.dropline.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.project.Connection;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Sorts each node's absences: those that are its own, from those of the adapter or the master. */
final class Absences {
  /** A slave that starts more slowly than its master is not at fault. */
  private static final long START_UP = 15 * Micros.SECOND;

  private static final long LEAST_AT_END = Micros.SECOND / 2;
  private static final long RECONNECT = 3 * Micros.SECOND;
  private static final double CHANCE = 1e-5;

  private final Inquiry inquiry;
  private final Analyzer seen;
  private final long now;
  private final Map<Integer, List<Episode>> outages = new TreeMap<>();
  private final Map<Integer, List<Episode>> unexplained = new TreeMap<>();
  private final Map<Integer, List<Episode>> slips = new TreeMap<>();

  private final Map<Integer, List<Episode>> lulls = new TreeMap<>();

  /** The share of all frames that the adapter seems to lose. */
  private final double loss;

  Absences(Inquiry inquiry) {
    this.inquiry = inquiry;
    seen = inquiry.seen;
    now = inquiry.now;
    long paired = seen.nodes.stream().mapToLong(node -> node.paired).sum();
    long orphans = seen.nodes.stream().mapToLong(node -> node.orphans).sum();
    // A few orphans give a rough rate, so take the most that they may mean.
    loss =
        orphans == 0
            ? 0
            : Math.min(0.5, (orphans + 3 * Math.sqrt((double) orphans)) / Math.max(1, paired));
    for (NodeWatch node : seen.nodes) {
      sort(node);
    }
    lulls.forEach(this::adopt);
    keepSignificantSlips(orphans);
  }

  /** A lull is an outage if it began and ended with another node's. */
  private void adopt(int mac, List<Episode> quiet) {
    List<Episode> others =
        unexplained.values().stream()
            .flatMap(List::stream)
            .filter(it -> !it.fromStart && it.length(now) > Micros.SECOND)
            .toList();
    List<Episode> real =
        quiet.stream()
            .filter(lull -> others.stream().anyMatch(away -> together(lull, away)))
            .toList();
    for (Map<Integer, List<Episode>> map : List.of(outages, unexplained)) {
      put(
          map,
          mac,
          Stream.concat(map.getOrDefault(mac, List.of()).stream(), real.stream())
              .sorted(Comparator.comparingLong(away -> away.start))
              .toList());
    }
  }

  private static boolean together(Episode lull, Episode away) {
    long wait = lull.start - lull.lastGood + RECONNECT;
    return lull.lastGood <= away.start
        && away.lastGood <= lull.start
        && (lull.open() ? away.open() : !away.open() && Math.abs(lull.end - away.end) <= wait);
  }

  /** Every outage that really happened, whatever caused it. */
  Map<Integer, List<Episode>> outages() {
    return outages;
  }

  /** The outages that no wider cause explains. */
  Map<Integer, List<Episode>> unexplained() {
    return unexplained;
  }

  /** The single misses of the nodes that have more of them than chance gives. */
  Map<Integer, List<Episode>> slips() {
    return slips;
  }

  /** Drops the outages that a finding about the node's set-up or address accounts for. */
  void explain(Map<Integer, Predicate<Episode>> explained) {
    explained.forEach(
        (mac, covers) -> {
          unexplained.computeIfPresent(mac, (key, list) -> without(list, covers));
          slips.computeIfPresent(mac, (key, list) -> without(list, covers));
        });
  }

  private static @Nullable List<Episode> without(List<Episode> list, Predicate<Episode> covers) {
    List<Episode> rest = list.stream().filter(covers.negate()).toList();
    return rest.isEmpty() ? null : rest;
  }

  private void sort(NodeWatch node) {
    List<Episode> real = new ArrayList<>();
    List<Episode> brief = new ArrayList<>(node.slips.all());
    for (Episode away : node.outages.all()) {
      boolean sure = away.restarts > 0 || away.reconnected;
      if (away.fromStart && away.length(now) < START_UP && away.restarts < 2) {
        continue;
      }
      if (!sure && Math.pow(loss, (double) away.amount / away.times) * node.expected > CHANCE) {
        brief.add(away);
      } else if (sure || believable(node, away)) {
        real.add(away);
      }
    }
    Optional<Episode> gone = stillAway(node);
    gone.ifPresent(real::add);
    List<Episode> quiet = new ArrayList<>(node.lulls.all());
    Episode waiting = node.absence;
    if (gone.isEmpty() && waiting != null && waiting.overdue) {
      quiet.add(waiting);
    }
    put(lulls, node.mac, quiet);
    real.removeIf(away -> inGap(away) && away.restarts == 0 && !away.reconnected);
    put(outages, node.mac, real);
    put(unexplained, node.mac, real.stream().filter(away -> !effect(away)).toList());
    if (stallsMaster(node)) {
      brief.addAll(node.doubts.all());
    }
    brief.removeIf(
        away ->
            !believable(node, away)
                || inGap(away)
                || effect(away)
                || (away.overdue
                    && seen.nodes.stream()
                        .anyMatch(other -> other.skips.touch(away.start, away.start)))
                || seen.bus.losses.touch(away.lastGood - Micros.SECOND, away.end + Micros.SECOND)
                || seen.bus.errors.touch(away.lastGood, away.end + 20 * Micros.MILLI));
    brief.sort(Comparator.comparingLong(away -> away.start));
    put(slips, node.mac, brief);
  }

  private static void put(Map<Integer, List<Episode>> map, int mac, List<Episode> list) {
    if (!list.isEmpty()) {
      map.put(mac, list);
    }
  }

  /** A master that waits for a missing answer leaves the bus quiet, and always after that node. */
  private boolean stallsMaster(NodeWatch node) {
    long doubts = Inquiry.count(node.doubts.all());
    return doubts >= 3 && doubts * 10 >= seen.bus.pauses * 7;
  }

  /** A message that was overdue is judged again by what is known of the node's rhythm now. */
  private static boolean believable(NodeWatch node, Episode away) {
    if (!away.overdue) {
      return true;
    }
    long period = node.unasked.period();
    long gap = away.end - away.lastGood;
    if (node.scanned() || period == 0 || gap <= node.unasked.limit()) {
      return false;
    }
    long offBeat = Math.abs(gap - Math.round((double) gap / period) * period);
    return node.unasked.proven() || away.times > 1 || gap > 5 * period || offBeat <= period / 8;
  }

  /** The absence that lasts to the end, if it is too long to be just the end of the capture. */
  private Optional<Episode> stillAway(NodeWatch node) {
    Optional<SetUps.Contact> caller =
        seen.setUps.contacts(node.mac).stream()
            .filter(it -> it.calls >= 2 && it.lastCall > node.lastSpoke)
            .filter(seen.setUps::isMaster)
            .filter(
                it ->
                    node.lastIo != Micros.NEVER
                        || !seen.setUps.browses(it.client)
                        || inquiry.planned(node.mac).isPresent())
            .findFirst();
    Episode away = node.absence;
    if (away != null) {
      boolean sure = away.restarts > (away.fromStart ? 1 : 0) || caller.isPresent();
      return Optional.of(away).filter(it -> (sure && !it.fromStart) || longEnough(node, it));
    }
    if (node.lastIo != Micros.NEVER) {
      return caller
          .filter(it -> it.lastCall - it.firstCall > Micros.SECOND)
          .map(it -> new Episode(node.lastIo, it.firstCall));
    }
    Episode always = new Episode(0, caller.map(it -> it.firstCall).orElse(0L));
    always.fromStart = true;
    always.spoke =
        node.lastSpoke != Micros.NEVER && (caller.isEmpty() || now - node.lastSpoke < START_UP);
    boolean wanted = caller.isPresent() || inquiry.planned(node.mac).isPresent();
    if (wanted && node.starts >= 3) {
      always.restarts = node.starts;
      always.latest = node.lastStart;
      return Optional.of(always);
    }
    always.amount = caller.map(it -> it.calls).orElse(0);
    boolean inVain =
        caller
            .filter(it -> it.calls >= 3 && (!seen.timed || now - it.firstCall > 4 * Micros.SECOND))
            .isPresent();
    return inVain || neverScanned(node) ? Optional.of(always) : Optional.empty();
  }

  private boolean longEnough(NodeWatch node, Episode away) {
    if (away.fromStart) {
      return away.restarts > 1
          || (away.amount >= NodeWatch.MISSES_TO_LOSE
              && away.restarts == 0
              && (seen.timed ? away.length(now) >= 2 * LEAST_AT_END : away.amount >= 10));
    }
    if (!away.overdue) {
      return away.amount >= NodeWatch.MISSES_TO_LOSE
          && (seen.timed ? away.length(now) >= LEAST_AT_END : away.amount >= 10);
    }
    if (node.scanned()) {
      return true;
    }
    if (node.unasked.period() == 0) {
      return node.unasked.waited(now)
          > Math.max(6 * node.unasked.longestWait(), 10 * Micros.SECOND);
    }
    long least = node.unasked.proven() ? LEAST_AT_END : 3 * Micros.SECOND;
    return node.unasked.waited(now) > Math.max(least, node.unasked.period() * 7 / 2);
  }

  /** The project has it, and the master has had time to get to it. */
  private boolean neverScanned(NodeWatch node) {
    Station slave = inquiry.planned(node.mac).orElse(null);
    if (slave == null
        || slave.connections().isEmpty()
        || seen.master.firstScan == Micros.NEVER
        || !seen.timed) {
      return false;
    }
    long wait = seen.setUps.lastSetUp == Micros.NEVER ? 2 * Micros.SECOND : 6 * Micros.SECOND;
    for (Connection io : slave.connections()) {
      long update = io.get(ConnectionSettings.UPDATE) * Micros.MILLI;
      wait =
          Math.max(
              wait,
              update == 0 && io.type() == ConnectionType.COS ? 10 * Micros.SECOND : 3 * update);
    }
    return seen.master.lastScan - Math.max(seen.master.firstScan, node.lastStart) > wait;
  }

  private boolean inGap(Episode away) {
    return inquiry.unmarkedGaps.stream().anyMatch(gap -> within(away, gap, 2 * Micros.SECOND))
        || (away.overdue && !away.open() && seen.bus.losses.touch(away.lastGood, away.end));
  }

  /** Whether a silent master or an overloaded bus accounts for it. */
  private boolean effect(Episode away) {
    return inquiry.masterAway.stream().anyMatch(silence -> within(away, silence, START_UP))
        || (away.restarts == 0
            && (!away.open() || inquiry.overloads.touch(now - START_UP / 3, now))
            && inquiry.overloads.touch(away.start - Micros.SECOND, away.start + Micros.SECOND));
  }

  /** Whether it began with that silence, and ended soon after it. */
  private boolean within(Episode away, Episode silence, long grace) {
    if (away.start < silence.start - Micros.SECOND / 4 && !(away.fromStart && silence.start == 0)) {
      return false;
    }
    return silence.open()
        || (away.lastGood <= silence.end + Micros.SECOND / 10
            && Math.min(away.end, now) <= silence.end + grace);
  }

  private void keepSignificantSlips(long orphans) {
    List<NodeWatch> active = seen.nodes.stream().filter(node -> node.expected >= 20).toList();
    double[] rates =
        active.stream()
            .mapToDouble(node -> (double) misses(node.mac) / node.expected)
            .sorted()
            .toArray();
    // What the healthier nodes miss is the floor for all of them.
    double common = rates.length < 3 ? 0 : rates[(rates.length - 1) / 3];
    long all = slips.keySet().stream().mapToLong(this::misses).sum();
    double mean =
        (double) all / Math.max(1, active.stream().mapToLong(node -> node.expected).sum());
    if (common > 0.05 && common > 3 * loss) {
      return;
    }
    double floor = Math.max(loss, common == 0 ? 0 : Math.min(mean, 2 * common));
    List<Integer> few =
        slips.keySet().stream()
            .filter(mac -> !significant(misses(mac), floor * seen.nodes.get(mac).expected))
            .toList();
    long unblamed = few.stream().mapToLong(this::misses).sum();
    if (unblamed > 0 && orphans > 0) {
      inquiry.notes.add(
          Numbers.count(unblamed, "answer")
              + (unblamed == 1 ? " is" : " are")
              + " missing from the capture, and so are frames of the master. The adapter probably"
              + " lost them, so no node is reported.");
    } else if (unblamed > 0) {
      inquiry.notes.add(
          Numbers.count(unblamed, "answer")
              + " of "
              + inquiry.names(few)
              + (unblamed == 1 ? " is" : " are")
              + " missing. No node misses enough to be reported: the adapter may have lost"
              + " frames.");
    }
    few.forEach(slips::remove);
  }

  private long misses(int mac) {
    return slips.getOrDefault(mac, List.of()).stream().mapToLong(away -> away.amount).sum();
  }

  /** Whether so many are very unlikely where chance gives that mean (the Chernoff bound). */
  private static boolean significant(long count, double mean) {
    return count >= 3
        && count > 1.5 * mean
        && (mean == 0 || count - mean - count * Math.log(count / mean) < Math.log(10 * CHANCE));
  }
}

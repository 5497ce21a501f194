package org.dropline.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the nodes that leave at the same moment. */
final class GroupOutages {
  private static final long SAME_MOMENT = 100 * Micros.MILLI;

  /** One node's absence. */
  record Leaving(int mac, Episode away) {}

  /** Nodes that left together, and each time that they did. */
  record Group(Set<Integer> macs, List<List<Leaving>> occasions) {
    Stream<Leaving> all() {
      return occasions.stream().flatMap(List::stream);
    }

    /** One episode for each occasion, from the first to leave to the last to come back. */
    List<Episode> episodes() {
      return occasions.stream()
          .map(Group::episode)
          .sorted(Comparator.comparingLong(episode -> episode.start))
          .toList();
    }

    private static Episode episode(List<Leaving> occasion) {
      Episode all =
          Episode.between(
              occasion.stream().mapToLong(it -> it.away.start).min().orElseThrow(),
              occasion.stream().mapToLong(it -> it.away.end).max().orElseThrow());
      all.times =
          occasion.stream()
              .mapToInt(it -> Math.max(it.away.times, it.away.restarts))
              .min()
              .orElseThrow();
      return all;
    }
  }

  private GroupOutages() {}

  static List<Group> of(Map<Integer, List<Episode>> outages) {
    List<Leaving> all = new ArrayList<>();
    outages.forEach(
        (mac, list) ->
            list.stream()
                .filter(away -> !away.fromStart)
                .forEach(away -> all.add(new Leaving(mac, away))));
    // Each left between its last message and its first miss. The earliest miss fixes the moment.
    all.sort(Comparator.comparingLong(it -> it.away.start));
    List<Group> groups = new ArrayList<>();
    boolean[] taken = new boolean[all.size()];
    long widest = all.stream().mapToLong(it -> it.away.start - it.away.lastGood).max().orElse(0);
    for (int first = 0; first < all.size(); first++) {
      if (!taken[first]) {
        List<Leaving> occasion = occasion(all, first, widest, taken);
        if (occasion.size() > 1) {
          add(groups, occasion);
        }
      }
    }
    groups.removeIf(group -> byChance(group, outages));
    return groups;
  }

  private static List<Leaving> occasion(
      List<Leaving> all, int first, long widest, boolean[] taken) {
    Leaving lead = all.get(first);
    long moment = lead.away.start + SAME_MOMENT;
    List<Leaving> occasion = new ArrayList<>(List.of(lead));
    for (int at = first + 1; at < all.size() && all.get(at).away.start <= moment + widest; at++) {
      Leaving other = all.get(at);
      if (!taken[at]
          && other.away.lastGood <= moment
          && other.away.start <= (lead.away.open() ? Episode.OPEN : lead.away.end + SAME_MOMENT)
          && alike(lead.away, other.away)
          && occasion.stream().noneMatch(it -> it.mac == other.mac)) {
        taken[at] = true;
        occasion.add(other);
      }
    }
    return occasion;
  }

  /** A flicker of one node has nothing to do with a long outage of another. */
  private static boolean alike(Episode one, Episode other) {
    Episode shorter = one.end <= other.end ? one : other;
    Episode longer = one.end <= other.end ? other : one;
    return shorter.open()
        || shorter.end - shorter.start > Micros.SECOND
        || (!longer.open()
            && longer.end - shorter.end < 3 * Micros.SECOND + 2 * (longer.start - longer.lastGood));
  }

  /** A slow node may not notice a short outage, so the same group can lack some of its nodes. */
  private static void add(List<Group> groups, List<Leaving> occasion) {
    Set<Integer> macs =
        occasion.stream().map(Leaving::mac).collect(Collectors.toCollection(TreeSet::new));
    for (Group group : groups) {
      long shared = macs.stream().filter(group.macs::contains).count();
      if (shared >= 2 && 2 * shared >= Math.max(macs.size(), group.macs.size())) {
        group.macs.addAll(macs);
        group.occasions.add(occasion);
        return;
      }
    }
    groups.add(new Group(macs, new ArrayList<>(List.of(occasion))));
  }

  /** A node that leaves often will now and then leave with another. */
  private static boolean byChance(Group group, Map<Integer, List<Episode>> outages) {
    long joint = group.occasions.size();
    return group.macs.stream()
                .filter(mac -> outages.getOrDefault(mac, List.of()).size() < 3 * joint)
                .count()
            < 2
        && group.macs.size() == 2;
  }
}

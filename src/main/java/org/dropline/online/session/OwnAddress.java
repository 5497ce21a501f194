package org.dropline.online.session;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.devicenet.Identifiers;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Where Dropline goes on the bus: the address that the user chose, or the highest free one from 62
 * down. It takes one that is spoken for only as a last resort, since a node that powered up there
 * would find it taken and stay off the bus.
 */
public record OwnAddress(@Nullable Integer chosen, Set<Integer> spokenFor) {
  public OwnAddress {
    if (chosen != null) {
      Identifiers.requireMac(chosen);
    }
  }

  /** The addresses of a module's network. */
  public static Set<Integer> of(RackModule module) {
    return module.stations().stream().map(Station::mac).collect(Collectors.toSet());
  }

  List<Integer> candidates() {
    if (chosen != null) {
      return List.of(chosen);
    }
    return IntStream.rangeClosed(1, 64)
        .mapToObj(step -> Math.floorMod(Identifiers.MAX_MAC - step, 64))
        .sorted(Comparator.comparing(spokenFor::contains))
        .toList();
  }

  List<Integer> candidatesBut(int wanted) {
    if (chosen != null) {
      throw new RefusedException(
          "MAC ID "
              + Numbers.twoDigits(wanted)
              + " is in use by Dropline itself. Give Dropline another address.");
    }
    return candidates().stream().filter(mac -> mac != wanted).toList();
  }

  RefusedException taken(String link) {
    return new RefusedException(
        chosen == null
            ? "All 64 MAC IDs are in use on " + link + ". Unplug a node to free one for Dropline."
            : "MAC ID "
                + Numbers.twoDigits(chosen)
                + " is in use on "
                + link
                + ". Choose another address for Dropline, or let it find a free one.");
  }
}

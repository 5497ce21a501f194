package org.dropline.media;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Lists;
import org.dropline.support.Numbers;

/** Edits of a cable plan that keep each node on one drop and everything on the trunk. */
public final class CableEdits {
  private CableEdits() {}

  /** Puts nodes on a drop of their own, taking them off the drops that they were on. */
  public static Cable place(Cable cable, Cable.Drop drop) {
    Cable cleared = unplace(cable, drop.macs());
    return cleared.withDrops(Lists.plus(cleared.drops(), drop));
  }

  /** Replaces a drop. Its nodes leave any other drop. */
  public static Cable replace(Cable cable, int index, Cable.Drop drop) {
    List<Cable.Drop> drops = new ArrayList<>();
    for (int at = 0; at < cable.drops().size(); at++) {
      (at == index ? Optional.of(drop) : without(cable.drops().get(at), drop.macs()))
          .ifPresent(drops::add);
    }
    return cable.withDrops(drops);
  }

  /** Takes nodes off the plan. A drop goes with its last node. */
  public static Cable unplace(Cable cable, List<Integer> macs) {
    return cable.withDrops(
        cable.drops().stream().flatMap(drop -> without(drop, macs).stream()).toList());
  }

  private static Optional<Cable.Drop> without(Cable.Drop drop, List<Integer> macs) {
    List<Integer> left = drop.macs().stream().filter(mac -> !macs.contains(mac)).toList();
    return left.isEmpty() && !drop.macs().isEmpty()
        ? Optional.empty()
        : Optional.of(new Cable.Drop(left, drop.atMeters(), drop.meters()));
  }

  /** Changes the trunk. What would lie beyond its end moves to the end. */
  public static Cable withTrunk(Cable cable, List<Cable.Segment> segments) {
    if (segments.isEmpty()) {
      return Cable.NONE;
    }
    double end = Figures.rounded(new Trunk(cable.withTrunk(segments)).meters());
    return new Cable(
        segments,
        cable.drops().stream()
            .map(drop -> new Cable.Drop(drop.macs(), Math.min(end, drop.atMeters()), drop.meters()))
            .toList(),
        cable.supplies().stream()
            .map(supply -> new Cable.Supply(Math.min(end, supply.atMeters()), supply.amps()))
            .toList(),
        cable.class2());
  }

  /** Gives each node that is not drawn a drop, evenly along the trunk after the last tap. */
  public static Cable placeTheRest(RackModule module, double dropMeters) {
    Cable cable = module.cable();
    Power power = Power.of(module);
    List<Integer> macs = power.undrawn().stream().map(Station::mac).distinct().toList();
    double end = new Trunk(cable).meters();
    double last = power.taps().stream().mapToDouble(Power.Tap::at).max().orElse(0);
    double from = last < 0.8 * end ? last : 0;
    for (int at = 0; at < macs.size(); at++) {
      double place = Math.floor((from + (end - from) * (at + 1) / (macs.size() + 1)) * 10) / 10;
      cable = place(cable, new Cable.Drop(List.of(macs.get(at)), place, dropMeters));
    }
    return cable;
  }

  /** Reads MAC IDs such as "1,2,5" or "1 2 5". */
  public static List<Integer> parseMacs(String text) {
    return Arrays.stream(text.strip().split("[,\\s]+")).map(Numbers::parseInt).distinct().toList();
  }

  /** The same, where each must be on a module's network. */
  public static List<Integer> parseMacs(RackModule module, String text) {
    List<Integer> macs = parseMacs(text);
    for (int mac : macs) {
      if (mac != module.mac() && module.slave(mac).isEmpty()) {
        throw new BadInputException(
            "The network of " + module.label() + " has no node " + mac + ". Add the slave first.");
      }
    }
    return macs;
  }
}

package org.dropline.media;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;

/** The figures of a cable plan that make no sense, whatever the baud rate. */
public final class CableRanges {
  private static final double MAX_AMPS = 1000;

  private CableRanges() {}

  /** Full sentences, each with its remedy. */
  public static List<String> problems(RackModule module, LengthUnit unit) {
    Cable cable = module.cable();
    List<String> problems = new ArrayList<>();
    if (cable.trunk().isEmpty()) {
      if (!cable.drops().isEmpty() || !cable.supplies().isEmpty()) {
        problems.add("The cable plan has drops or supplies but no trunk. Add a trunk segment.");
      }
      return problems;
    }
    String most = unit.show(Trunk.MAX_METERS);
    for (Cable.Segment segment : cable.trunk()) {
      if (!(segment.meters() > 0 && segment.meters() <= Trunk.MAX_METERS)) {
        problems.add(
            "A "
                + segment.type().key()
                + " trunk segment is "
                + unit.show(segment.meters())
                + " long. Give it a length above 0 and up to "
                + most
                + ".");
      }
    }
    double end = new Trunk(cable).meters();
    Set<Integer> unplaced =
        module.stations().stream().map(Station::mac).collect(Collectors.toCollection(HashSet::new));
    Set<Integer> known = Set.copyOf(unplaced);
    for (Cable.Drop drop : cable.drops()) {
      String name = "The " + CableSummary.name(drop);
      offTrunk(name, drop.atMeters(), end, unit).ifPresent(problems::add);
      if (!(drop.meters() >= 0 && drop.meters() <= Trunk.MAX_METERS)) {
        problems.add(
            name
                + " is "
                + unit.show(drop.meters())
                + " long. Give it a length from 0 to "
                + unit.show(CableLimits.DROP_METERS)
                + ".");
      }
      for (Integer mac : drop.macs()) {
        if (!known.contains(mac)) {
          problems.add(
              "A drop has node " + mac + ", which is not on the network. Remove it from the drop.");
        } else if (!unplaced.remove(mac)) {
          problems.add("Node " + mac + " is on the cable plan twice. Keep it on one drop.");
        }
      }
    }
    for (Cable.Supply supply : cable.supplies()) {
      offTrunk("A supply", supply.atMeters(), end, unit).ifPresent(problems::add);
      if (!(supply.amps() > 0 && supply.amps() <= MAX_AMPS)) {
        problems.add(
            "A supply is rated "
                + Figures.amps(supply.amps())
                + ". Give it a rating above 0 and up to "
                + Figures.amps(MAX_AMPS)
                + ".");
      }
    }
    return problems;
  }

  private static Optional<String> offTrunk(String name, double at, double end, LengthUnit unit) {
    // A position typed in feet is rounded apart from the segments that it must match.
    return at >= 0 && at <= end + 0.001
        ? Optional.empty()
        : Optional.of(
            name
                + " is at "
                + unit.show(at)
                + ", which is not on the trunk. Place it from 0 to "
                + unit.show(end)
                + ".");
  }

  /** Gives a module another plan, unless that brings a figure that is out of range. */
  public static RackModule checked(RackModule module, Cable cable, LengthUnit unit) {
    RackModule changed = module.withCable(cable);
    List<String> added = new ArrayList<>(problems(changed, unit));
    problems(module, unit).forEach(added::remove);
    if (!added.isEmpty()) {
      throw new BadInputException(added.get(0));
    }
    return changed;
  }
}

package org.dropline.diagnosis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.media.CableLimits;
import org.dropline.media.CableSummary;
import org.dropline.media.Figures;
import org.dropline.media.LengthUnit;
import org.dropline.media.Power;
import org.dropline.media.Trunk;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;

/** Uses the cable plan to say where nodes that left together were likely cut off. */
final class CableBreaks {
  private static final double SAME_PLACE = 1e-6;

  private final RackModule module;
  private final LengthUnit unit;
  private final Map<Integer, Double> taps = new TreeMap<>();
  private final List<Integer> lost;
  private final List<Integer> stayed;

  /** {@code stayed} are the nodes that went on answering. */
  CableBreaks(RackModule module, LengthUnit unit, Set<Integer> lost, Set<Integer> stayed) {
    this.module = module;
    this.unit = unit;
    Trunk trunk = new Trunk(module.cable());
    if (!module.cable().trunk().isEmpty()) {
      for (Cable.Drop drop : module.cable().drops()) {
        drop.macs().forEach(mac -> taps.putIfAbsent(mac, trunk.clamp(drop.atMeters())));
      }
    }
    this.lost = lost.stream().filter(taps::containsKey).toList();
    this.stayed = stayed.stream().filter(taps::containsKey).toList();
  }

  /** Whether enough of the nodes are in the plan to say anything. */
  boolean drawn() {
    return lost.size() >= 2;
  }

  Optional<Advice> advice(boolean restarted) {
    if (!drawn()) {
      return Optional.empty();
    }
    Optional<Advice> cut = oneDrop().or(this::trunk);
    return restarted ? voltage(cut.orElse(null)).or(() -> cut) : cut;
  }

  private double at(int mac) {
    return taps.getOrDefault(mac, 0.0);
  }

  private Optional<Advice> oneDrop() {
    return module.cable().drops().stream()
        .filter(drop -> drop.macs().containsAll(lost))
        .findFirst()
        .map(
            drop -> {
              double tap = at(lost.get(0));
              return new Advice(
                  "They are all on the drop at "
                      + unit.show(tap)
                      + ", so the fault is probably in that drop or its tap.",
                  "Check the tap at "
                      + unit.show(tap)
                      + ", and the connectors along its drop cable.",
                  new DiagnosisFinding.Stretch(tap, tap));
            });
  }

  /** All lie on one side of the master, and none that stayed lies as far out as the nearest. */
  private Optional<Advice> trunk() {
    double master = at(module.mac());
    double side = Math.signum(at(lost.get(0)) - master);
    Comparator<Integer> outwards = Comparator.comparingDouble(mac -> side * at(mac));
    int nearest = Collections.min(lost, outwards);
    if (side * (at(nearest) - master) < SAME_PLACE
        || stayed.stream().anyMatch(mac -> side * (at(mac) - at(nearest)) > -SAME_PLACE)) {
      return Optional.empty();
    }
    int before =
        Stream.concat(stayed.stream(), Stream.of(module.mac())).max(outwards).orElseThrow();
    String from = taps.containsKey(before) ? tap(before) : "the start of the trunk";
    String stretch = "between " + from + " and " + tap(nearest);
    return Optional.of(
        new Advice(
            "They are all after the same tap, so the fault is probably in the trunk "
                + stretch
                + ".",
            "Check the trunk and its connectors " + stretch + ".",
            new DiagnosisFinding.Stretch(
                Math.min(at(before), at(nearest)), Math.max(at(before), at(nearest)))));
  }

  private String tap(int mac) {
    return "the tap of " + CableSummary.node(module, mac) + " (" + unit.show(at(mac)) + ")";
  }

  /** They are the nodes that lie farthest from the supply that feeds them. */
  private Optional<Advice> voltage(@Nullable Advice cut) {
    for (Power.Side side : Power.of(module).sides()) {
      double supply = side.profile().get(0).at();
      double end = side.farEnd().at();
      double way = Math.signum(end - supply);
      IntPredicate fed =
          mac -> way * (at(mac) - supply) > SAME_PLACE && way * (end - at(mac)) > -SAME_PLACE;
      Comparator<Integer> outwards = Comparator.comparingDouble(mac -> way * at(mac));
      int nearest = Collections.min(lost, outwards);
      int farthest = Collections.max(lost, outwards);
      if (lost.stream().allMatch(fed::test)
          && stayed.stream()
              .noneMatch(mac -> fed.test(mac) && way * (at(mac) - at(nearest)) > SAME_PLACE)) {
        return Optional.of(
            new Advice(
                "They are at the far end from the supply, so the likely cause is voltage drop. The"
                    + " cable plan computes a drop of "
                    + Figures.plain(side.farEnd().volts(), 2)
                    + " V there, and the limit is "
                    + Figures.volts(CableLimits.VOLTS)
                    + ". That figure is not measured, and leaves out inrush current.",
                "Measure the 24 V at "
                    + CableSummary.node(module, farthest)
                    + " while the machine runs."
                    + (cut == null ? "" : " If it is good: " + cut.next()),
                cut != null
                    ? cut.stretch()
                    : new DiagnosisFinding.Stretch(
                        Math.min(at(nearest), at(farthest)), Math.max(at(nearest), at(farthest)))));
      }
    }
    return Optional.empty();
  }
}

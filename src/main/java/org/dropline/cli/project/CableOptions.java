package org.dropline.cli.project;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.media.CableEdits;
import org.dropline.media.CableRanges;
import org.dropline.media.Figures;
import org.dropline.media.LengthUnit;
import org.dropline.media.SupplyAdvice;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The edits of the cable command, applied in the order in which they are declared. */
final class CableOptions {
  @Option(names = "--clear", description = "Remove the plan.")
  private boolean clear;

  @Option(
      names = "--trunk",
      split = ",",
      paramLabel = "TYPE:LENGTH",
      description = "Replace the trunk, such as thick:120,thin:20. Types: thick, thin, flat.")
  private List<String> trunk = new ArrayList<>();

  @Option(
      names = "--remove-drop",
      paramLabel = "MACS",
      description = "Remove nodes from the plan. A drop with no node left is removed too.")
  private List<String> removed = new ArrayList<>();

  @Option(
      names = "--drop",
      paramLabel = "MACS@AT[:LENGTH]",
      description =
          "Put nodes on a drop, such as 3,4@40:2.5. With no length they are directly on the trunk.")
  private List<String> drops = new ArrayList<>();

  @Option(
      names = "--place-rest",
      paramLabel = "LENGTH",
      description = "Spread the nodes that are not drawn along the trunk, on drops this long.")
  private @Nullable String placeRest;

  @Option(
      names = "--supply",
      paramLabel = "AT:AMPS",
      description = "Replace the supplies, such as 0:8. Repeat it for several; none removes them.")
  private List<String> supplies = new ArrayList<>();

  @Option(
      names = "--class2",
      negatable = true,
      description = "Whether it is a Class 2 installation. The trunk can then carry 4 A at most.")
  private @Nullable Boolean class2;

  @Option(names = "--best-supply", description = "Move the supplies to their best places.")
  private boolean bestSupply;

  boolean any() {
    return clear
        || bestSupply
        || class2 != null
        || placeRest != null
        || Stream.of(trunk, removed, drops, supplies).anyMatch(list -> !list.isEmpty());
  }

  RackModule apply(RackModule module, LengthUnit unit) {
    Cable cable = clear ? Cable.NONE : module.cable();
    if (!trunk.isEmpty()) {
      cable = cable.withTrunk(trunk.stream().map(text -> segment(text, unit)).toList());
    }
    for (String macs : removed) {
      cable = CableEdits.unplace(cable, drawn(cable, macs));
    }
    for (String drop : drops) {
      cable = CableEdits.place(cable, drop(module, drop, unit));
    }
    if (placeRest != null) {
      cable = CableEdits.placeTheRest(module.withCable(cable), unit.parse(placeRest));
    }
    if (!supplies.isEmpty()) {
      cable =
          cable.withSupplies(
              supplies.stream()
                  .filter(text -> !text.equals("none"))
                  .map(text -> supply(text, unit))
                  .toList());
    }
    if (class2 != null) {
      cable = cable.withClass2(class2);
    }
    if (bestSupply) {
      cable = cable.withSupplies(best(module.withCable(cable)));
    }
    return CableRanges.checked(module, cable, unit);
  }

  private static List<Cable.Supply> best(RackModule module) {
    return SupplyAdvice.of(module)
        .orElseThrow(
            () ->
                new BadInputException(
                    "Dropline cannot find the best place for a supply yet. Put nodes on drops and"
                        + " enter their bus current first."))
        .supplies();
  }

  private static List<Integer> drawn(Cable cable, String text) {
    List<Integer> macs = CableEdits.parseMacs(text);
    for (int mac : macs) {
      if (cable.drops().stream().noneMatch(drop -> drop.macs().contains(mac))) {
        throw new BadInputException("Node " + mac + " is on no drop. Check the MAC ID.");
      }
    }
    return macs;
  }

  private static Cable.Segment segment(String text, LengthUnit unit) {
    List<String> parts = split(text, ":", "a trunk segment", "thick:120");
    return new Cable.Segment(Cable.Type.parse(parts.get(0)), unit.parse(parts.get(1)));
  }

  private static Cable.Drop drop(RackModule module, String text, LengthUnit unit) {
    List<String> parts = split(text, "@", "a drop", "3,4@40:2.5");
    List<String> place = List.of(parts.get(1).split(":", 2));
    return new Cable.Drop(
        CableEdits.parseMacs(module, parts.get(0)),
        unit.parse(place.get(0)),
        place.size() == 1 ? 0 : unit.parse(place.get(1)));
  }

  private static Cable.Supply supply(String text, LengthUnit unit) {
    List<String> parts = split(text, ":", "a supply", "0:8");
    return new Cable.Supply(unit.parse(parts.get(0)), Figures.parseAmps(parts.get(1)));
  }

  private static List<String> split(String text, String separator, String what, String example) {
    List<String> parts = List.of(text.split(separator, -1));
    if (parts.size() != 2) {
      throw new BadInputException(
          "\"" + text + "\" is not " + what + ". Write it like " + example + ".");
    }
    return parts;
  }
}

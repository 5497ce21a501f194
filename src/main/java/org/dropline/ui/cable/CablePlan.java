package org.dropline.ui.cable;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.Observable;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.dropline.media.CableEdits;
import org.dropline.media.CableRanges;
import org.dropline.media.CableSummary;
import org.dropline.media.Figures;
import org.dropline.media.LengthUnit;
import org.dropline.media.Trunk;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.report.CableDrawing.Kind;
import org.dropline.report.CableDrawing.Part;
import org.dropline.support.Lists;
import org.dropline.ui.workbench.Workbench;

/** The cable plan of the selected module, its selected part, and the edits that the pane offers. */
final class CablePlan {
  private static final double NEW_TRUNK = 50;
  private static final double NEW_SEGMENT = 20;
  private static final double NEW_SUPPLY_AMPS = 4;
  private static final double SHORTEST_SEGMENT = 0.1;

  final BooleanProperty feet = new SimpleBooleanProperty();
  private final Workbench workbench;
  private final ObjectProperty<Optional<Part>> chosen =
      new SimpleObjectProperty<>(Optional.empty());

  CablePlan(Workbench workbench) {
    this.workbench = workbench;
    feet.set(Units.chosen(workbench) == LengthUnit.FEET);
    feet.addListener((property, before, now) -> Units.choose(workbench, unit()));
    workbench.selection().onChange(this::followSelection);
    followSelection();
  }

  /** What a pane of this plan must follow. */
  Observable[] sources() {
    return new Observable[] {workbench.document(), workbench.selection(), feet, chosen};
  }

  RackModule module() {
    return workbench.module().orElseThrow();
  }

  Cable cable() {
    return workbench.module().map(RackModule::cable).orElse(Cable.NONE);
  }

  LengthUnit unit() {
    return LengthUnit.of(feet.get());
  }

  /** Segments, supplies, then drops along the trunk. */
  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    Cable cable = cable();
    IntStream.range(0, cable.trunk().size()).forEach(at -> parts.add(new Part(Kind.SEGMENT, at)));
    IntStream.range(0, cable.supplies().size()).forEach(at -> parts.add(new Part(Kind.SUPPLY, at)));
    IntStream.range(0, cable.drops().size())
        .boxed()
        .sorted(Comparator.comparing(at -> cable.drops().get(at).atMeters()))
        .forEach(at -> parts.add(new Part(Kind.DROP, at)));
    return parts;
  }

  /** The first segment stands in for a part that was removed or undone. */
  Part selected() {
    return chosen.get().filter(parts()::contains).orElse(new Part(Kind.SEGMENT, 0));
  }

  /** A drop's first node becomes the window's selection, so the Inspector has its current. */
  void select(Part part) {
    if (part.kind() == Kind.DROP) {
      int module = workbench.selection().module().orElseThrow();
      cable().drops().get(part.index()).macs().stream()
          .flatMap(mac -> workbench.project().find(module, mac).stream())
          .findFirst()
          .ifPresent(workbench.selection()::select);
    }
    chosen.set(Optional.of(part));
  }

  private void followSelection() {
    workbench
        .selection()
        .lead()
        .filter(node -> !node.isModule())
        .ifPresent(node -> chooseDropOf(workbench.project().station(node).mac()));
  }

  private void chooseDropOf(int mac) {
    List<Cable.Drop> drops = cable().drops();
    IntStream.range(0, drops.size())
        .filter(at -> drops.get(at).macs().contains(mac))
        .findFirst()
        .ifPresent(at -> chosen.set(Optional.of(new Part(Kind.DROP, at))));
  }

  String name(Part part) {
    return switch (part.kind()) {
      case SEGMENT -> "Segment " + (part.index() + 1);
      case SUPPLY -> "Supply " + (part.index() + 1);
      case DROP -> "Drop " + CableSummary.macs(cable().drops().get(part.index()).macs());
    };
  }

  void edit(String label, Cable cable) {
    editModule(label, module -> CableRanges.checked(module, cable, unit()));
  }

  void editModule(String label, UnaryOperator<RackModule> change) {
    int index = workbench.selection().module().orElseThrow();
    workbench.document().edit(label, project -> project.withModule(index, change));
  }

  /** A thick trunk with a supply at its start and every node on a drop, as a first sketch. */
  void start() {
    Cable bare =
        Cable.NONE
            .withTrunk(List.of(new Cable.Segment(Cable.Type.THICK, round(NEW_TRUNK))))
            .withSupplies(List.of(new Cable.Supply(0, NEW_SUPPLY_AMPS)));
    edit("Plan cable", CableEdits.placeTheRest(module().withCable(bare), newDrop()));
  }

  private double newDrop() {
    return unit().toMeters(Math.rint(unit().fromMeters(0.6)));
  }

  /** About so many metres, as a round number of the user's unit. */
  private double round(double meters) {
    return unit().toMeters(Math.rint(unit().fromMeters(meters) / 10) * 10);
  }

  void addSegment() {
    List<Cable.Segment> trunk = cable().trunk();
    Cable.Segment added = new Cable.Segment(trunk.get(trunk.size() - 1).type(), round(NEW_SEGMENT));
    edit("Add trunk segment", cable().withTrunk(Lists.plus(trunk, added)));
    select(new Part(Kind.SEGMENT, trunk.size()));
  }

  void addSupply() {
    List<Cable.Supply> supplies = cable().supplies();
    Cable.Supply added = new Cable.Supply(middle(), NEW_SUPPLY_AMPS);
    edit("Add supply", cable().withSupplies(Lists.plus(supplies, added)));
    select(new Part(Kind.SUPPLY, supplies.size()));
  }

  void addDrop(int mac) {
    edit("Add drop", CableEdits.place(cable(), new Cable.Drop(List.of(mac), middle(), newDrop())));
    chooseDropOf(mac);
  }

  void placeTheRest() {
    edit("Add drops", CableEdits.placeTheRest(module(), newDrop()));
  }

  private double middle() {
    return Figures.rounded(new Trunk(cable()).meters() / 2);
  }

  /** The plan goes with its last segment. */
  void remove() {
    Cable cable = cable();
    Part part = selected();
    edit(
        "Remove " + name(part).toLowerCase(Locale.ROOT),
        switch (part.kind()) {
          case SEGMENT -> CableEdits.withTrunk(cable, Lists.without(cable.trunk(), part.index()));
          case DROP -> cable.withDrops(Lists.without(cable.drops(), part.index()));
          case SUPPLY -> cable.withSupplies(Lists.without(cable.supplies(), part.index()));
        });
  }

  void editSegment(UnaryOperator<Cable.Segment> change) {
    List<Cable.Segment> trunk = cable().trunk();
    int index = selected().index();
    edit(
        "Change trunk segment",
        CableEdits.withTrunk(cable(), Lists.with(trunk, index, change.apply(trunk.get(index)))));
  }

  void editDrop(UnaryOperator<Cable.Drop> change) {
    int index = selected().index();
    Cable.Drop changed = change.apply(cable().drops().get(index));
    edit("Change drop", CableEdits.replace(cable(), index, changed));
    changed.macs().stream().findFirst().ifPresent(this::chooseDropOf);
  }

  void editSupply(UnaryOperator<Cable.Supply> change) {
    List<Cable.Supply> supplies = cable().supplies();
    int index = selected().index();
    edit(
        "Change supply",
        cable().withSupplies(Lists.with(supplies, index, change.apply(supplies.get(index)))));
  }

  void move(Cable moved) {
    edit("Move " + name(selected()).toLowerCase(Locale.ROOT), moved);
  }

  /** The plan with the selected part moved along the trunk, to a multiple of {@code step}. */
  Cable moved(double byMeters, double step) {
    Cable cable = cable();
    Trunk trunk = new Trunk(cable);
    int index = selected().index();
    DoubleUnaryOperator to = from -> Math.rint((from + byMeters) / step) * step;
    return switch (selected().kind()) {
      case SEGMENT -> withJoint(index, to.applyAsDouble(trunk.start(index + 1)));
      case DROP -> {
        Cable.Drop drop = cable.drops().get(index);
        double at = Figures.rounded(trunk.clamp(to.applyAsDouble(drop.atMeters())));
        yield cable.withDrops(
            Lists.with(cable.drops(), index, new Cable.Drop(drop.macs(), at, drop.meters())));
      }
      case SUPPLY -> {
        Cable.Supply supply = cable.supplies().get(index);
        double at = Figures.rounded(trunk.clamp(to.applyAsDouble(supply.atMeters())));
        yield cable.withSupplies(
            Lists.with(cable.supplies(), index, new Cable.Supply(at, supply.amps())));
      }
    };
  }

  /** A joint trades length between its two segments. The last end changes the trunk's length. */
  private Cable withJoint(int index, double wanted) {
    Trunk trunk = new Trunk(cable());
    List<Cable.Segment> segments = new ArrayList<>(cable().trunk());
    boolean last = index == segments.size() - 1;
    double far = last ? Trunk.MAX_METERS : trunk.start(index + 2);
    if (far - trunk.start(index) < 2 * SHORTEST_SEGMENT) {
      return cable();
    }
    double at =
        Math.max(trunk.start(index) + SHORTEST_SEGMENT, Math.min(far - SHORTEST_SEGMENT, wanted));
    segments.set(
        index,
        new Cable.Segment(segments.get(index).type(), Figures.rounded(at - trunk.start(index))));
    if (!last) {
      segments.set(
          index + 1, new Cable.Segment(segments.get(index + 1).type(), Figures.rounded(far - at)));
    }
    return CableEdits.withTrunk(cable(), segments);
  }
}

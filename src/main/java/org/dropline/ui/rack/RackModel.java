package org.dropline.ui.rack;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.RefusedException;
import org.dropline.ui.dragging.DropTarget;
import org.dropline.ui.dragging.Payload;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Workbench;

/** What the Rack tab does to the project. */
final class RackModel {
  private final Workbench workbench;

  RackModel(Workbench workbench) {
    this.workbench = workbench;
  }

  void setCpu(Cpu cpu) {
    workbench.document().edit("Change CPU to " + cpu, plc -> plc.with(ProjectSettings.CPU, cpu));
  }

  /** Takes a rack's new slot count or power supply. */
  void change(Rack rack) {
    if (!rack.equals(workbench.project().rack(rack.number()))) {
      workbench.document().edit("Change rack " + rack.number(), plc -> plc.withRack(rack));
    }
  }

  /** The first expansion rack that the CPU allows and the project lacks. */
  OptionalInt nextRack() {
    List<Integer> used = workbench.project().racks().stream().map(Rack::number).toList();
    return IntStream.rangeClosed(1, workbench.project().cpu().expansionRacks())
        .filter(number -> !used.contains(number))
        .findFirst();
  }

  void addRack() {
    int number = nextRack().orElseThrow();
    workbench.document().edit("Add rack " + number, plc -> plc.withRack(plc.rack(number)));
  }

  void removeRack(int number) {
    if (workbench.project().modules().stream().anyMatch(module -> module.slot().rack() == number)) {
      throw new RefusedException("Rack " + number + " has modules. Move or delete them first.");
    }
    workbench.document().edit("Remove rack " + number, plc -> plc.withoutRack(number));
  }

  /** One action for each type of module, to add it in a slot. */
  List<Action> additions(Slot slot) {
    return Arrays.stream(ModuleType.values())
        .map(
            type ->
                Action.of(
                    "Add " + type.catalog() + " " + type.description(),
                    () ->
                        workbench
                            .drops()
                            .landOrRefuse(
                                new Payload.NewModule(type), new DropTarget.InSlot(slot))))
        .toList();
  }

  /** Moves a module to the nearest free slot before ({@code -1}) or after it, over all racks. */
  void shift(int module, int direction) {
    Project project = workbench.project();
    Slot from = project.module(module).slot();
    Comparator<Slot> order = direction > 0 ? Comparator.naturalOrder() : Comparator.reverseOrder();
    project.racks().stream()
        .flatMap(
            rack ->
                IntStream.rangeClosed(1, Slot.LAST_SLOT)
                    .mapToObj(slot -> new Slot(rack.number(), slot)))
        .filter(slot -> order.compare(slot, from) > 0)
        .filter(slot -> RackEdits.whyNot(project, slot, module).isEmpty())
        .min(order)
        .ifPresent(
            slot ->
                workbench
                    .drops()
                    .landOrRefuse(new Payload.ExistingModule(module), new DropTarget.InSlot(slot)));
  }
}

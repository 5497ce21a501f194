package org.dropline.mapping;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.RefusedException;

/** Edits of the racks. */
public final class RackEdits {
  private RackEdits() {}

  /** A PLC with one module in slot 2, addressed. */
  public static Project newProject(String name, Cpu cpu, ModuleType type) {
    return add(Project.of(name, cpu), type).project();
  }

  /** Why a slot cannot take a module; {@code module} is the one that would go there, or -1. */
  public static Optional<String> whyNot(Project project, Slot slot, int module) {
    Cpu cpu = project.cpu();
    if (slot.rack() < 0 || slot.rack() > cpu.expansionRacks()) {
      return Optional.of(
          "There is no rack "
              + slot.rack()
              + ": the "
              + cpu
              + (cpu.builtIn()
                  ? " takes no expansion racks."
                  : " has racks 0 to " + cpu.expansionRacks() + "."));
    }
    int slots = project.rack(slot.rack()).slots();
    if (slot.slot() < 1 || slot.slot() > slots) {
      return Optional.of(
          "There is no slot "
              + slot.slot()
              + ": rack "
              + slot.rack()
              + " has slots 1 to "
              + slots
              + ".");
    }
    if (slot.rack() == 0 && slot.slot() == 1 && !cpu.builtIn()) {
      return Optional.of("Slot 0.1 holds the " + cpu + ".");
    }
    for (int other = 0; other < project.modules().size(); other++) {
      if (other != module && project.module(other).slot().equals(slot)) {
        return Optional.of("Slot " + slot + " is taken by " + project.module(other).title() + ".");
      }
    }
    return Optional.empty();
  }

  /** The first free slot from 0.2 on. */
  public static Optional<Slot> freeSlot(Project project) {
    Stream<Slot> slots =
        IntStream.rangeClosed(0, project.cpu().expansionRacks())
            .boxed()
            .flatMap(
                rack ->
                    IntStream.rangeClosed(rack == 0 ? 2 : 1, Slot.LAST_SLOT)
                        .mapToObj(slot -> new Slot(rack, slot)));
    return Stream.concat(slots, Stream.of(new Slot(0, 1)))
        .filter(slot -> whyNot(project, slot, -1).isEmpty())
        .findFirst();
  }

  public static Added add(Project project, ModuleType type) {
    return add(
        project,
        type,
        freeSlot(project)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Every slot that the "
                            + project.cpu()
                            + " allows is taken. Remove a module, or choose a CPU with more"
                            + " racks.")));
  }

  /** Adds a module and addresses its status areas. */
  public static Added add(Project project, ModuleType type, Slot slot) {
    require(project, slot, -1);
    NodeRef node = NodeRef.ofModule(project.modules().size());
    RackModule module =
        RackModule.of(type, slot).with(StationSettings.CURRENT, type.busCurrentMa());
    return new Added(
        Mapper.map(project.plusModule(module), area -> area.node().equals(node)).project(),
        List.of(node));
  }

  /** Moves a module to another slot. Its addresses stay. */
  public static Project move(Project project, int module, Slot slot) {
    require(project, slot, module);
    return project.withModule(module, moved -> moved.withSlot(slot));
  }

  private static void require(Project project, Slot slot, int module) {
    whyNot(project, slot, module)
        .ifPresent(
            reason -> {
              throw new RefusedException(reason + " Choose another slot.");
            });
  }

  /** Sets a setting as typed, and addresses an area of the module that the setting brings about. */
  public static Project set(Project project, NodeRef node, Setting<?> setting, String text) {
    Project changed = project.withText(node, setting, text);
    Predicate<AreaId> grown =
        area ->
            area.node().equals(node)
                && !area.isData()
                && project.module(node).ownBytes(area.kind()) == 0;
    return node.isModule() ? Mapper.remap(changed, grown).project() : changed;
  }
}

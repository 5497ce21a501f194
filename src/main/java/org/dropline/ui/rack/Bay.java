package org.dropline.ui.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.check.Checked;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.RackModule;
import org.dropline.support.Numbers;
import org.dropline.ui.icons.DeviceIcon;
import org.dropline.ui.picture.Badge;
import org.jspecify.annotations.Nullable;

/** One place in a rack's picture. {@code node} is the DeviceNet module that it holds. */
record Bay(
    Kind kind,
    Slot slot,
    @Nullable NodeRef node,
    DeviceIcon icon,
    List<String> lines,
    String description,
    Badge badge) {
  enum Kind {
    SUPPLY,
    CPU,
    MODULE,
    FREE
  }

  /**
   * The supply, then each slot. A module whose slot is taken or missing follows them, so that none
   * is out of sight.
   */
  static List<Bay> of(Checked checked, Rack rack) {
    Project project = checked.project();
    List<Integer> waiting =
        IntStream.range(0, project.modules().size())
            .filter(index -> project.module(index).slot().rack() == rack.number())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    List<Bay> bays = new ArrayList<>(List.of(supply(rack)));
    if (rack.number() == 0) {
      bays.add(cpu(project.cpu()));
    }
    int first = rack.number() == 0 && !project.cpu().builtIn() ? 2 : 1;
    for (int number = first; number <= Math.min(rack.slots(), 10); number++) {
      Slot slot = new Slot(rack.number(), number);
      Optional<Integer> held =
          waiting.stream().filter(index -> project.module(index).slot().equals(slot)).findFirst();
      held.ifPresent(waiting::remove);
      bays.add(held.map(index -> module(checked, index)).orElseGet(() -> free(slot)));
    }
    waiting.forEach(index -> bays.add(module(checked, index)));
    return bays;
  }

  private static Bay supply(Rack rack) {
    return new Bay(
        Kind.SUPPLY,
        new Slot(rack.number(), 0),
        null,
        DeviceIcon.POWER_SUPPLY,
        List.of("Supply", rack.supply().milliwatts() / 1000 + " W"),
        "Power supply: " + rack.supply().label(),
        Badge.NONE);
  }

  private static Bay cpu(Cpu cpu) {
    return new Bay(
        Kind.CPU,
        new Slot(0, cpu.builtIn() ? 0 : 1),
        null,
        DeviceIcon.CPU,
        cpu.builtIn() ? List.of(cpu.name(), "built in") : List.of(cpu.name()),
        cpu.catalog() + (cpu.builtIn() ? ", part of the baseplate" : " in slot 0.1"),
        Badge.NONE);
  }

  private static Bay free(Slot slot) {
    return new Bay(
        Kind.FREE,
        slot,
        null,
        DeviceIcon.GENERIC,
        List.of(),
        "Slot " + slot + " has no DeviceNet module. Drag one here, or press Enter.",
        Badge.NONE);
  }

  private static Bay module(Checked checked, int index) {
    RackModule module = checked.project().module(index);
    ModuleType type = module.type();
    String role = type.master() ? Numbers.count(module.slaves().size(), "slave") : "Slave";
    return new Bay(
        Kind.MODULE,
        module.slot(),
        NodeRef.ofModule(index),
        DeviceIcon.of(type),
        List.of(type.name(), "MAC " + Numbers.twoDigits(module.mac()), role, module.self().name()),
        module.label() + "\n" + type.catalog() + " " + type.description() + "\n" + role,
        Badge.of(
            checked.marks().stream()
                .filter(finding -> finding.node() != null && finding.node().module() == index)
                .toList()));
  }

  /** Whether it is a slot that a DeviceNet module has or could have. */
  boolean takesModules() {
    return kind == Kind.MODULE || kind == Kind.FREE;
  }
}

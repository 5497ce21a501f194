package org.dropline.check;

import java.util.TreeMap;
import org.dropline.mapping.FreeSpace;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.PowerSupply;
import org.dropline.plc.Span;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.RackModule;
import org.dropline.project.Reservation;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.Numbers;

/** Rules on the CPU, racks, slots, power supplies, table sizes and reserved ranges. */
final class RackRules {
  private RackRules() {}

  static void check(Project project, Findings findings) {
    findings.ranges(null, "", project.settings(), ProjectSettings.ALL);
    for (int module = 0; module < project.modules().size(); module++) {
      module(project, module, findings);
    }
    project.racks().forEach(rack -> rack(project, rack, findings));
    new TreeMap<>(project.tableSizes())
        .forEach(
            (table, size) -> {
              if (size < 0 || size > FreeSpace.MAX_TABLE_SIZE) {
                findings.error(
                    "value-range",
                    null,
                    "tables." + table,
                    "The size of "
                        + table
                        + " is "
                        + Numbers.grouped(size)
                        + "; the range is 0 to "
                        + Numbers.count(FreeSpace.MAX_TABLE_SIZE, table.unit())
                        + ". Enter the size that the CPU is configured for.");
              }
            });
    for (Reservation range : project.reserved()) {
      Span span = range.span();
      int size = project.tableSize(span.table());
      if (span.length() < 1 || span.first() < 1 || (long) span.first() + span.length() - 1 > size) {
        findings.error(
            "address-range",
            null,
            "reserved." + range.name(),
            "The reserved range \""
                + range.name()
                + "\", "
                + Numbers.count(span.length(), span.table().unit())
                + " from "
                + span.start()
                + ", is not within "
                + span.table()
                + " 1 to "
                + Numbers.grouped(size)
                + ". Correct it, or change the table's size.");
      }
    }
  }

  private static void module(Project project, int index, Findings findings) {
    RackModule module = project.module(index);
    NodeRef node = NodeRef.ofModule(index);
    if (!module.type().worksWith(project.cpu())) {
      findings.error(
          "cpu-unsupported",
          node,
          "",
          "The "
              + module.type()
              + " does not work with the "
              + project.cpu()
              + ". Choose another CPU.");
    }
    // Of two modules in one slot, the later is the one to move.
    Project earlier = project.withModules(project.modules().subList(0, index));
    RackEdits.whyNot(earlier, module.slot(), -1)
        .ifPresent(
            reason ->
                findings.error(
                    "slot",
                    node,
                    "slot",
                    reason + " Move the module to a free slot.",
                    RackEdits.freeSlot(project)
                        .map(
                            slot ->
                                new Finding.Fix(
                                    "Move to slot " + slot,
                                    edited -> RackEdits.move(edited, index, slot)))
                        .stream()
                        .toArray(Finding.Fix[]::new)));
    findings.ranges(
        node,
        "",
        module.settings(),
        module.type().settings().stream()
            .filter(
                setting ->
                    !setting.equals(ModuleSettings.RACK) && !setting.equals(ModuleSettings.SLOT))
            .toList());
  }

  private static void rack(Project project, Rack rack, Findings findings) {
    String field = "racks." + rack.number();
    if (rack.slots() != 5 && rack.slots() != 10) {
      findings.error(
          "value-range",
          null,
          field,
          "Rack "
              + rack.number()
              + " has "
              + Numbers.count(rack.slots(), "slot")
              + "; a baseplate has 5 or 10. Enter one of those.");
    }
    int load = project.milliwatts(rack.number());
    if (load == 0 && (rack.number() < 0 || rack.number() > project.cpu().expansionRacks())) {
      findings.error(
          "slot",
          null,
          field,
          "Rack "
              + rack.number()
              + " is in the project, but the last rack of a "
              + project.cpu()
              + " is "
              + project.cpu().expansionRacks()
              + ". Remove the rack, or choose another CPU.",
          new Finding.Fix(
              "Remove rack " + rack.number(), edited -> edited.withoutRack(rack.number())));
    }
    if (load > rack.supply().milliwatts()) {
      findings.warning(
          "rack-power",
          null,
          field,
          "The DeviceNet modules of rack "
              + rack.number()
              + " alone take "
              + load / 1000.0
              + " W at 5 V; its supply gives "
              + rack.supply().milliwatts() / 1000
              + " W. Install a high-capacity supply, or move modules to another rack.",
          new Finding.Fix(
              "Use a high-capacity supply",
              edited -> edited.withRack(rack.withSupply(PowerSupply.HIGH_CAPACITY))));
    }
  }
}

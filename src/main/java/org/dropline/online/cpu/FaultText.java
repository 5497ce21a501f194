package org.dropline.online.cpu;

import java.util.Map;
import org.dropline.ladder.Reading;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;

/** Words for the numbers of a fault table entry. */
final class FaultText {
  private static final int LOSS_OF_DEVICE = 130;
  private static final int ADDITION_OF_DEVICE = 131;
  private static final int IO_MODULE_LOST = 3;
  private static final int IO_MODULE_ADDED = 7;
  private static final String SEATED = "Check that the module is in its slot and has power.";
  private static final String COMPARE = "Compare the rack with the hardware configuration.";

  /** By GE's fault group. */
  private static final Map<Integer, Reading> GROUPS =
      Map.ofEntries(
          group(1, "A rack is lost or missing.", "Check its power supply and the expansion cable."),
          group(2, "An I/O controller is lost or missing.", SEATED),
          group(IO_MODULE_LOST, "An I/O module is lost or missing.", SEATED),
          group(4, "An option module is lost or missing.", SEATED),
          group(5, "A rack was added, or is not configured.", COMPARE),
          group(6, "An I/O controller was added, or is not configured.", COMPARE),
          group(IO_MODULE_ADDED, "An I/O module was added, or is not configured.", COMPARE),
          group(8, "An option module was added, or is not configured.", COMPARE),
          group(9, "An I/O bus or its controller has a fault.", "Check the bus cable."),
          group(10, "An I/O module has a fault.", "Check its LEDs and its status words."),
          group(11, "The module does not match the configuration.", COMPARE),
          group(
              12,
              "The backplane bus had an error.",
              "Check the expansion cables and their terminator."),
          group(13, "The CPU has a hardware fault.", ""),
          group(14, "A module has a hardware fault that is not fatal.", ""),
          group(15, "An I/O controller has a software fault.", ""),
          group(16, "An option module has a software fault, or was reset.", ""),
          group(17, "The program's checksum is wrong.", "Store the program again."),
          group(18, "The CPU's battery is low.", "Replace the battery with the power on."),
          group(19, "A sweep took longer than the constant sweep time.", ""),
          group(
              20,
              "The PLC fault table is full.",
              "Save the faults, then clear the table in Machine Edition."),
          group(
              21,
              "The I/O fault table is full.",
              "Save the faults, then clear the table in Machine Edition."),
          group(22, "The program caused a fault.", "Check the program's COMMREQs and calls."),
          group(128, "The system bus failed.", ""),
          group(
              129,
              "There was no program at power-up.",
              "Check the battery, and store the program."),
          group(
              130,
              "The memory was damaged at power-up.",
              "Check the battery, and store the program."),
          group(131, "The sweep left no time for communication.", ""),
          group(132, "Somebody gave a wrong password.", ""),
          group(133, "A Genius block's address does not match.", ""),
          group(134, "There is no configuration to run with.", "Store the hardware configuration."),
          group(135, "The CPU has a software fault.", ""),
          group(136, "There are too many bus controllers.", COMPARE),
          group(137, "A store to the PLC was interrupted.", "Store the program again."));

  private FaultText() {}

  private static Map.Entry<Integer, Reading> group(int number, String text, String next) {
    return Map.entry(number, new Reading(text, next));
  }

  static String action(int code) {
    return switch (code) {
      case 1 -> "informational";
      case 2 -> "diagnostic";
      case 3 -> "fatal";
      default -> "action " + code;
    };
  }

  static FaultReport.Row row(FaultEntry entry, @Nullable Project project) {
    Reading reading = reading(entry);
    return new FaultReport.Row(
        entry,
        project == null ? "" : place(entry.slot(), project),
        reading.text(),
        reading.check());
  }

  private static String place(Slot slot, Project project) {
    return project.modules().stream()
        .filter(module -> module.slot().equals(slot))
        .map(RackModule::title)
        .findFirst()
        .orElse(slot.equals(new Slot(0, project.cpu().builtIn() ? 0 : 1)) ? "CPU" : "");
  }

  /** GE's manual does not say which byte of a device's entry, if any, is its MAC ID. */
  private static Reading reading(FaultEntry entry) {
    boolean io = entry.table() == FaultLog.Kind.IO;
    if (io && entry.group() == IO_MODULE_LOST && entry.code() == LOSS_OF_DEVICE) {
      return new Reading(
          "Loss of device: a slave went offline.",
          "The entry does not name the slave. Look at the slave status bits.");
    }
    if (io && entry.group() == IO_MODULE_ADDED && entry.code() == ADDITION_OF_DEVICE) {
      return new Reading("Addition of device: a slave came online.", "");
    }
    return GROUPS.getOrDefault(
        entry.group(),
        new Reading(
            "A fault of group " + entry.group() + ".",
            "Look it up in Machine Edition's fault table."));
  }
}

package org.dropline.ui.softmodule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dropline.module.ModuleStatus;
import org.dropline.module.memory.Mode;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.ui.document.LiveMarks.Mark;
import org.dropline.ui.document.LiveMarks.Tone;
import org.dropline.ui.workbench.Workbench;

/** The state of each node in a word or two, for the network picture and the table of nodes. */
final class NodeMarks {
  private NodeMarks() {}

  /** The module is found by its slot, since edits can change its place in the project. */
  static void show(Workbench workbench, String source, Slot slot, ModuleStatus status) {
    Map<Integer, Mark> marks = new HashMap<>();
    status.nodes().forEach(node -> marks.put(node.mac(), of(node)));
    Project configuration = status.configuration();
    if (configuration != null) {
      marks.put(configuration.module(0).mac(), ofModule(status));
    }
    List<RackModule> modules = workbench.project().modules();
    IntStream.range(0, modules.size())
        .filter(index -> modules.get(index).slot().equals(slot))
        .findFirst()
        .ifPresentOrElse(
            index -> workbench.marks().set(source, index, marks),
            () -> workbench.marks().clear(source));
  }

  static Mark of(NodeStatus node) {
    String detail = node.describe();
    return switch (node.status()) {
      case SCANNED ->
          node.idle()
              ? new Mark(Tone.WARNING, "Sends idle", detail)
              : new Mark(Tone.GOOD, "Scanned", detail);
      case IDLE, NOT_IN_LIST -> new Mark(Tone.NEUTRAL, "Not scanned", detail);
      case TIMED_OUT -> new Mark(Tone.BAD, "No answer", detail);
      case BUSY -> new Mark(Tone.BAD, "Owned", detail);
      case WRONG_VENDOR, WRONG_DEVICE_TYPE, WRONG_PRODUCT_CODE ->
          new Mark(Tone.BAD, "Wrong device", detail);
      case WRONG_INPUT_SIZE_1, WRONG_INPUT_SIZE_2, WRONG_OUTPUT_SIZE_1, WRONG_OUTPUT_SIZE_2 ->
          new Mark(Tone.BAD, "Wrong size", detail);
      default -> new Mark(Tone.BAD, "Refuses", detail);
    };
  }

  private static Mark ofModule(ModuleStatus status) {
    if (!status.problem().isEmpty()) {
      return new Mark(Tone.BAD, "Off the bus", status.problem());
    }
    return new Mark(
        status.mode() == Mode.STOP ? Tone.NEUTRAL : Tone.WARNING,
        status.mode().toString(),
        "The soft module takes the place of this module.");
  }
}

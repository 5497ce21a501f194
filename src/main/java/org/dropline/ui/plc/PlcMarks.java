package org.dropline.ui.plc;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dropline.online.cpu.PlcSample;
import org.dropline.online.cpu.PlcView;
import org.dropline.online.cpu.SlaveState;
import org.dropline.project.RackModule;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.workbench.Workbench;

/** Each slave's status bit, on the network picture. */
final class PlcMarks {
  private final Workbench workbench;
  private int layers;

  PlcMarks(Workbench workbench) {
    this.workbench = workbench;
  }

  /** A module is found by its slot, since the project may have been edited since the sample. */
  void refresh() {
    Optional<PlcSample> sample = workbench.plc().view().map(PlcView::sample);
    List<RackModule> modules = sample.isEmpty() ? List.of() : workbench.project().modules();
    for (int index = 0; index < modules.size(); index++) {
      Map<Integer, LiveMarks.Mark> marks = new HashMap<>();
      for (SlaveState slave : sample.orElseThrow().slaves()) {
        if (slave.module().equals(modules.get(index).slot())
            && workbench.project().find(index, slave.mac()).isPresent()) {
          marks.put(slave.mac(), of(slave, sample.orElseThrow(), workbench.plc().stale()));
        }
      }
      workbench.marks().set(source(index), index, marks);
    }
    IntStream.range(modules.size(), layers)
        .forEach(index -> workbench.marks().clear(source(index)));
    layers = modules.size();
  }

  private static String source(int module) {
    return "plc " + module;
  }

  static LiveMarks.Mark of(SlaveState slave, PlcSample sample, boolean stale) {
    String word = slave.presence().toString();
    if (slave.presence() == SlaveState.Presence.UNKNOWN) {
      return new LiveMarks.Mark(
          LiveMarks.Tone.NEUTRAL, word, "The PLC did not give its status. The Overview says why.");
    }
    if (stale || !sample.status().state().scansIo()) {
      return new LiveMarks.Mark(
          LiveMarks.Tone.NEUTRAL,
          "Was " + word.toLowerCase(Locale.ROOT),
          stale
              ? "Out of date: the PLC does not answer."
              : "The CPU does not scan I/O now, so this may be old.");
    }
    return slave.presence() == SlaveState.Presence.ONLINE
        ? new LiveMarks.Mark(LiveMarks.Tone.GOOD, word, "It exchanges I/O with its master.")
        : new LiveMarks.Mark(LiveMarks.Tone.BAD, word, "Check its power, drop, MAC ID and sizes.");
  }
}

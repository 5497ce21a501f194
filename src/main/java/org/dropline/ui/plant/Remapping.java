package org.dropline.ui.plant;

import java.util.ArrayList;
import java.util.List;
import org.dropline.check.Checker;
import org.dropline.mapping.Conversion;
import org.dropline.mapping.Mapped;
import org.dropline.mapping.Mapper;
import org.dropline.support.Numbers;
import org.dropline.ui.workbench.Workbench;

/** Mapping, compacting and converting: edits that give addresses, each one step of undo. */
final class Remapping {
  private Remapping() {}

  static void map(Workbench workbench) {
    Mapped mapped = Mapper.map(workbench.project());
    workbench.document().edit("Map", project -> mapped.project());
    mapped.moves().forEach(move -> workbench.log().info(move.toString()));
    List<String> problems = mapped.problems();
    if (!problems.isEmpty()) {
      workbench
          .dialogs()
          .error(Numbers.count(problems.size(), "area") + " did not fit", firstOf(problems));
    } else if (mapped.moves().isEmpty()) {
      workbench.dialogs().inform("Nothing to map", "Every area has an address already.");
    } else {
      workbench.log().info("Mapped " + Numbers.count(mapped.moves().size(), "area") + ".");
    }
  }

  static void compact(Workbench workbench) {
    Mapped mapped = Mapper.compact(workbench.project());
    if (mapped.project().equals(workbench.project()) && mapped.shortages().isEmpty()) {
      workbench.dialogs().inform("Nothing to compact", "Every area would stay where it is.");
      return;
    }
    String intro =
        "Compacting changes the address of "
            + Numbers.count(mapped.moves().size(), "area")
            + ". Ladder logic that uses them must be changed to match, or it will control the wrong"
            + " I/O.";
    new MovesDialog(workbench, "Compact", intro, mapped, List.of())
        .showAndWait()
        .ifPresent(compacted -> workbench.document().edit("Compact", project -> compacted));
  }

  static void convert(Workbench workbench, int module) {
    Conversion conversion = Conversion.toDnm200(workbench.project(), module);
    String label = workbench.project().module(module).label();
    String intro =
        label
            + " becomes an IC693DNM200 with the same slaves. Only the addresses below change, and"
            + " you must change the ladder logic that uses them.";
    Mapped mapped = new Mapped(conversion.project(), conversion.moves(), conversion.shortages());
    List<String> notes = new ArrayList<>(conversion.notes());
    Checker.check(conversion.project()).notIn(workbench.document().checked()).stream()
        .filter(error -> error.error() && !error.rule().equals("unmapped"))
        .limit(3)
        .forEach(error -> notes.add("New error: " + error.message()));
    new MovesDialog(workbench, "Convert", intro, mapped, notes)
        .showAndWait()
        .ifPresent(
            converted -> workbench.document().edit("Convert " + label, project -> converted));
  }

  /** As many sentences as a message has room for. */
  static String firstOf(List<String> sentences) {
    int shown = Math.min(3, sentences.size());
    return String.join("\n\n", sentences.subList(0, shown))
        + (sentences.size() > shown ? "\n\nAnd " + (sentences.size() - shown) + " more." : "");
  }
}

package org.dropline.ui.report;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalInt;
import java.util.Set;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import org.dropline.report.Chapter;
import org.dropline.report.Report;
import org.dropline.report.document.Paper;
import org.dropline.ui.cable.Units;
import org.dropline.ui.workbench.Workbench;

/** What a pane's document holds, and on which paper. The paper is remembered. */
final class ReportChoices {
  private static final String PAPER_KEY = "report.paper";

  private final Workbench workbench;
  private final boolean entrySheet;
  final ObservableSet<Chapter> chapters =
      FXCollections.observableSet(EnumSet.noneOf(Chapter.class));
  final ObjectProperty<Paper> paper = new SimpleObjectProperty<>();

  private ReportChoices(Workbench workbench, boolean entrySheet) {
    this.workbench = workbench;
    this.entrySheet = entrySheet;
    chapters.addAll(entrySheet ? Set.of(Chapter.ENTRY_SHEET) : EnumSet.allOf(Chapter.class));
    String remembered = workbench.settings().get(PAPER_KEY, "");
    paper.set(
        Arrays.stream(Paper.values())
            .filter(size -> size.name().equals(remembered))
            .findFirst()
            .orElse(Paper.local()));
    paper.addListener((property, before, now) -> workbench.settings().put(PAPER_KEY, now.name()));
  }

  static ReportChoices forReport(Workbench workbench) {
    return new ReportChoices(workbench, false);
  }

  /** The entry sheet of the selected module. */
  static ReportChoices forEntrySheet(Workbench workbench) {
    return new ReportChoices(workbench, true);
  }

  boolean entrySheet() {
    return entrySheet;
  }

  Report report() {
    return new Report(
        chapters,
        entrySheet ? workbench.selection().module() : OptionalInt.empty(),
        Units.chosen(workbench),
        paper.get(),
        LocalDate.now(ZoneId.systemDefault()));
  }
}

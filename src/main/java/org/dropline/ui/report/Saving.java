package org.dropline.ui.report;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.BiFunction;
import org.dropline.check.Checked;
import org.dropline.report.Export;
import org.dropline.report.Report;
import org.dropline.report.document.Rendered;
import org.dropline.support.Progress;
import org.dropline.ui.workbench.Dialogs;
import org.dropline.ui.workbench.SaveTask;
import org.dropline.ui.workbench.Workbench;

/** Asks for a file, writes a document to it in the background, and shows what it warns of. */
final class Saving {
  private final Workbench workbench;

  Saving(Workbench workbench) {
    this.workbench = workbench;
  }

  void export(Export kind) {
    Checked checked = workbench.document().checked();
    Dialogs.FileKind csv = new Dialogs.FileKind("CSV files", "csv");
    Dialogs.FileKind workbook = new Dialogs.FileKind("Excel workbooks", "xlsx");
    BiFunction<Path, Progress, Rendered> render = (file, progress) -> kind.render(checked, file);
    if (kind == Export.VARIABLES) {
      save("Export", kind.key(), render, csv);
    } else {
      save("Export", kind.key(), render, workbook, csv);
    }
  }

  void report(Report report, Report.Format format) {
    Checked checked = workbench.document().checked();
    String what =
        report.chapters().size() == 1 ? report.chapters().iterator().next().key() : "report";
    save(
        "Save " + format,
        what,
        (file, progress) -> report.render(checked, format, progress),
        new Dialogs.FileKind(format.name() + " files", format.name().toLowerCase(Locale.ROOT)));
  }

  private void save(
      String title,
      String what,
      BiFunction<Path, Progress, Rendered> render,
      Dialogs.FileKind... kinds) {
    String project =
        workbench
            .document()
            .title()
            .replaceAll("(?i)\\.dnet$", "")
            .replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "_");
    SaveTask.ask(
        workbench,
        title,
        project + "-" + what + "." + kinds[0].extensions().get(0),
        (file, progress) -> {
          Rendered document = render.apply(file, progress);
          document.save(file);
          return new SaveTask.Saved("Wrote " + file + ".", document.warnings());
        },
        kinds);
  }
}

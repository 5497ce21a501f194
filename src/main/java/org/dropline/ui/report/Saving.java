package org.dropline.ui.report;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.dropline.check.Checked;
import org.dropline.report.Export;
import org.dropline.report.Report;
import org.dropline.report.document.Rendered;
import org.dropline.support.Progress;
import org.dropline.ui.workbench.Dialogs;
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
    (kind == Export.VARIABLES
            ? ask("Export", kind.key(), csv)
            : ask("Export", kind.key(), workbook, csv))
        .ifPresent(file -> write(file, progress -> kind.render(checked, file)));
  }

  void report(Report report, Report.Format format) {
    Checked checked = workbench.document().checked();
    String what =
        report.chapters().size() == 1 ? report.chapters().iterator().next().key() : "report";
    ask(
            "Save " + format,
            what,
            new Dialogs.FileKind(format.name() + " files", format.name().toLowerCase(Locale.ROOT)))
        .ifPresent(file -> write(file, progress -> report.render(checked, format, progress)));
  }

  private Optional<Path> ask(String title, String what, Dialogs.FileKind... kinds) {
    String project =
        workbench
            .document()
            .title()
            .replaceAll("(?i)\\.dnet$", "")
            .replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "_");
    return workbench
        .dialogs()
        .saveFile(title, project + "-" + what + "." + kinds[0].extensions().get(0), kinds);
  }

  private void write(Path file, Function<Progress, Rendered> render) {
    workbench
        .tasks()
        .run(
            "Writing " + file.getFileName(),
            progress -> {
              Rendered document = render.apply(progress);
              document.save(file);
              return document.warnings();
            },
            warnings -> {
              workbench.log().info("Wrote " + file + ".");
              if (!warnings.isEmpty()) {
                workbench
                    .dialogs()
                    .inform("Wrote " + file.getFileName(), String.join("\n\n", warnings));
              }
            });
  }
}

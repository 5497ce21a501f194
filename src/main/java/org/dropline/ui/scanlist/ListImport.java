package org.dropline.ui.scanlist;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javafx.application.Platform;
import org.dropline.link.capture.CaptureFormat;
import org.dropline.mapping.scanlist.ScanLayout;
import org.dropline.mapping.table.Imported;
import org.dropline.mapping.table.TableFile;
import org.dropline.mapping.variables.VariableImport;
import org.dropline.ui.workbench.Dialogs;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Opens a scan list or a variable list, shows its preview, and imports it as one step of undo. */
final class ListImport {
  private static final Dialogs.FileKind LISTS =
      new Dialogs.FileKind("Excel and CSV files", "xlsx", "csv", "tsv", "txt");

  private final Workbench workbench;

  ListImport(Workbench workbench) {
    this.workbench = workbench;
  }

  /** Older spreadsheet formats are accepted too, so that the user is told what to do with them. */
  static boolean isList(Path file) {
    return file.toString()
            .toLowerCase(Locale.ROOT)
            .matches("(?s)(?!.*eds\\.txt$).*\\.(xls[xm]?|ods|csv|tsv|txt)")
        && !CaptureFormat.claims(file);
  }

  static TableFile read(Path file, @Nullable Charset encoding) {
    return TableFile.read(
        file, encoding, text -> ScanLayout.isHeading(text) || VariableImport.isHeading(text));
  }

  void choose(String title) {
    workbench.dialogs().openFile(title, LISTS).ifPresent(file -> open(List.of(file)));
  }

  /** One file after the other. */
  void open(List<Path> files) {
    Path file = files.get(0);
    workbench
        .tasks()
        .run(
            "Reading " + file.getFileName(),
            progress -> read(file, null),
            table ->
                Platform.runLater(
                    () -> {
                      new ImportPreview(workbench, file, table)
                          .showAndWait()
                          .ifPresent(imported -> apply(file, imported));
                      if (files.size() > 1) {
                        open(files.subList(1, files.size()));
                      }
                    }));
  }

  private void apply(Path file, Imported imported) {
    workbench.document().edit("Import " + file.getFileName(), project -> imported.project());
    workbench.log().info("Imported " + file + ": " + imported.summary());
    imported.notes().forEach(workbench.log()::info);
    workbench.show(imported.counts().containsKey("added") ? "scanlist" : "memory");
  }
}

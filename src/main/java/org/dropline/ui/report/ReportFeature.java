package org.dropline.ui.report;

import java.util.Objects;
import java.util.stream.Stream;
import org.dropline.report.Export;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Adds the Report and Entry Sheet tabs, and the exports. */
public final class ReportFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    if (System.getProperty("os.name", "").equals("Linux")) {
      // Pages are drawn with AWT, which would otherwise open the display and upset GTK.
      System.setProperty("java.awt.headless", "true");
    }
    window.stylesheet(Objects.requireNonNull(ReportFeature.class.getResource("report.css")));
    window.tab(
        Workspace.DOCUMENTS,
        "report",
        "Report",
        "reports.md#the-report",
        () -> new ReportPane(workbench, ReportChoices.forReport(workbench)));
    window.tab(
        Workspace.DOCUMENTS,
        "entry-sheet",
        "Entry sheet",
        "reports.md#the-entry-sheet",
        () -> new ReportPane(workbench, ReportChoices.forEntrySheet(workbench)));
    Stream.of(
            Action.of("Report and Print", () -> workbench.show("report"))
                .icon(Icon.PRINTER_OUTLINE)
                .key("Shortcut+P"),
            Action.of("Entry Sheet", () -> workbench.show("entry-sheet")),
            Action.of("Export Scan List…", () -> new Saving(workbench).export(Export.SCAN_LIST)),
            Action.of("Export I/O Map…", () -> new Saving(workbench).export(Export.IO_MAP)),
            Action.of("Export Variables…", () -> new Saving(workbench).export(Export.VARIABLES)))
        .forEach(action -> window.menu(Contributions.MenuName.FILE, action));
  }
}

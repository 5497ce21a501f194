package org.dropline.ui.scanlist;

import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Adds the Scan list tab, and the import of lists. */
public final class ScanListFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.tab(
        Workspace.DESIGN,
        "scanlist",
        "Scan list",
        "pictures.md#scan-list",
        () -> new ScanListPane(workbench));
    ListImport lists = new ListImport(workbench);
    window.importItem(Action.of("Scan List…", () -> lists.choose("Import a Scan List")));
    window.importItem(
        Action.of("Variable List…", () -> lists.choose("Import a Machine Edition Variable List")));
    window.fileDrop(ListImport::isList, files -> lists.open(files));
  }
}

package org.dropline.ui.scanlist;

import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Adds the Scan list tab. */
public final class ScanListFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.tab(
        Workspace.DESIGN,
        "scanlist",
        "Scan list",
        "pictures.md#scan-list",
        () -> new ScanListPane(workbench));
  }
}

package org.dropline.ui.scanlist;

import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;

/** Adds the Scan list tab. */
public final class ScanListFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.centreTab("scanlist", "Scan list", () -> new ScanListPane(workbench));
  }
}

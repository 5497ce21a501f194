package org.dropline.ui.rack;

import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Adds the Rack tab. */
public final class RackFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.tab(Workspace.DESIGN, "rack", "Rack", "pictures.md#rack", () -> new RackPane(workbench));
  }
}

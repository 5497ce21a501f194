package org.dropline.ui.rack;

import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;

/** Adds the Rack tab. */
public final class RackFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.centreTab("rack", "Rack", () -> new RackPane(workbench));
  }
}

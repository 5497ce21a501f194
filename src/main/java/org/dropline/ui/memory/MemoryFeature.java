package org.dropline.ui.memory;

import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;

/** Adds the Memory map tab. */
public final class MemoryFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.centreTab("memory", "Memory map", () -> new MemoryPane(workbench));
  }
}

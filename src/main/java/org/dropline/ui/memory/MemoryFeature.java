package org.dropline.ui.memory;

import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Adds the Memory map tab. */
public final class MemoryFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.tab(
        Workspace.DESIGN,
        "memory",
        "Memory map",
        "pictures.md#memory-map",
        () -> new MemoryPane(workbench));
  }
}

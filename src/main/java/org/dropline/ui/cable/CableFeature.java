package org.dropline.ui.cable;

import java.util.Objects;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Adds the Cable and Timing tabs. */
public final class CableFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.stylesheet(Objects.requireNonNull(CableFeature.class.getResource("cable.css")));
    window.tab(Workspace.DESIGN, "cable", "Cable", "cable.md", () -> new CablePane(workbench));
    window.tab(
        Workspace.DESIGN, "timing", "Timing", "cable.md#timing", () -> new TimingPane(workbench));
    window.menu(
        Contributions.MenuName.NETWORK,
        Action.of("Plan Cable and Power", () -> workbench.show("cable")));
    window.menu(
        Contributions.MenuName.NETWORK,
        Action.of("Scan Time and Bus Load", () -> workbench.show("timing")));
  }
}

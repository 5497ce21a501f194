package org.dropline.ui.network;

import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Adds the Network tab. */
public final class NetworkFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    window.tab(
        Workspace.DESIGN,
        "network",
        "Network",
        "pictures.md#network",
        () -> new NetworkPane(workbench));
    window.menu(
        Contributions.MenuName.FILE,
        Action.of("Export Network Picture…", () -> NetworkImage.export(workbench))
            .disabledWhen(workbench.when(() -> workbench.module().isEmpty())));
  }
}

package org.dropline.ui.locate;

import java.util.Optional;
import javafx.application.Platform;
import org.dropline.online.locate.Locations;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;
import org.jspecify.annotations.Nullable;

/** Puts the Locate tab into the window. */
public final class LocateFeature implements Feature {
  static final String ID = "locate";

  private @Nullable LocateModel model;

  @Override
  public void install(Workbench workbench, Contributions window) {
    window.tab(
        Workspace.COMMISSION,
        ID,
        "Locate",
        "locate.md",
        () -> new LocatePane(workbench, model(workbench)));
    window.menu(
        MenuName.ONLINE, Action.of("Locate Addresses in the PLC", () -> workbench.show(ID)));
  }

  private LocateModel model(Workbench workbench) {
    if (model == null) {
      model = new LocateModel(workbench, Platform::runLater);
    }
    return model;
  }

  /** The newest result for the open project. */
  public Optional<Locations> latest() {
    return Optional.ofNullable(model).flatMap(LocateModel::found);
  }
}

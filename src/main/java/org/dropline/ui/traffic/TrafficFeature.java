package org.dropline.ui.traffic;

import java.util.Locale;
import javafx.application.Platform;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;
import org.jspecify.annotations.Nullable;

/** Puts the Traffic tab and its commands into the window. */
public final class TrafficFeature implements Feature {
  static final String ID = "traffic";

  private @Nullable TrafficModel model;

  @Override
  public void install(Workbench workbench, Contributions window) {
    window.tab(
        Workspace.DIAGNOSE,
        ID,
        "Traffic",
        "listening.md",
        () -> new TrafficPane(workbench, model(workbench)));
    window.menu(MenuName.ONLINE, Action.of("Listen to Traffic", () -> shown(workbench).listen()));
    window.menu(
        MenuName.ONLINE, Action.of("Open Capture…", () -> shown(workbench).chooseCapture()));
    window.fileDrop(
        file ->
            TrafficModel.CAPTURES.extensions().stream()
                .anyMatch(
                    ending -> file.toString().toLowerCase(Locale.ROOT).endsWith("." + ending)),
        files -> shown(workbench).open(files.get(0)));
  }

  private TrafficModel shown(Workbench workbench) {
    workbench.show(ID);
    return model(workbench);
  }

  private TrafficModel model(Workbench workbench) {
    if (model == null) {
      model = new TrafficModel(workbench, Platform::runLater);
    }
    return model;
  }
}

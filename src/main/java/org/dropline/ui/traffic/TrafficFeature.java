package org.dropline.ui.traffic;

import javafx.application.Platform;
import org.dropline.link.capture.CaptureFormat;
import org.dropline.ui.widgets.Action;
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
    window.menu(MenuName.DIAGNOSE, Action.of("Listen to Traffic", () -> shown(workbench).listen()));
    window.menu(
        MenuName.DIAGNOSE, Action.of("Open Capture…", () -> shown(workbench).chooseCapture()));
    window.importItem(Action.of("Capture…", () -> shown(workbench).chooseCapture()));
    window.fileDrop(CaptureFormat::claims, files -> shown(workbench).openFirst(files));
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

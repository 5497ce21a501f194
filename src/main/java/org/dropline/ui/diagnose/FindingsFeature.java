package org.dropline.ui.diagnose;

import java.nio.file.Path;
import java.util.Objects;
import javafx.application.Platform;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;
import org.jspecify.annotations.Nullable;

/** Puts the Findings tab and its commands into the window. */
public final class FindingsFeature implements Feature {
  public static final String ID = "findings";

  private @Nullable Workbench workbench;
  private @Nullable FindingsModel model;

  @Override
  public void install(Workbench bench, Contributions window) {
    workbench = bench;
    window.tab(
        Workspace.DIAGNOSE,
        ID,
        "Findings",
        "troubleshooting.md",
        () -> new FindingsPane(bench, model()));
    window.menu(Contributions.MenuName.DIAGNOSE, Action.of("Diagnose by Listening", this::listen));
    window.menu(
        Contributions.MenuName.DIAGNOSE,
        Action.of("Diagnose a Capture…", () -> shown().chooseCapture()));
    window.menu(
        Contributions.MenuName.DIAGNOSE,
        Action.of("Diagnose from the PLC", () -> shown().readPlc()));
    window.menu(
        Contributions.MenuName.DIAGNOSE,
        Action.of("Start Flight Recorder…", () -> shown().recorder.choose()));
  }

  /** Shows the tab, and listens on the chosen link. */
  public void listen() {
    shown().listen();
  }

  /** Shows the tab, and diagnoses a simulated capture of the open project's network. */
  public void open(Path capture) {
    shown().openSimulated(capture);
  }

  private FindingsModel shown() {
    Objects.requireNonNull(workbench).show(ID);
    return model();
  }

  private FindingsModel model() {
    if (model == null) {
      model = new FindingsModel(Objects.requireNonNull(workbench), Platform::runLater);
    }
    return model;
  }
}

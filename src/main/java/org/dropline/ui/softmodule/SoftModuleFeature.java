package org.dropline.ui.softmodule;

import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** Checks out a network's I/O with no PLC. */
public final class SoftModuleFeature implements Feature {
  static final String PANE = "softmodule";

  @Override
  public void install(Workbench workbench, Contributions window) {
    SoftModuleModel model = new SoftModuleModel(workbench);
    window.tab(
        Workspace.COMMISSION,
        PANE,
        "I/O checkout",
        "soft-module.md",
        () -> new SoftModulePane(workbench, model));
    window.menu(
        Contributions.MenuName.ONLINE,
        Action.of("Check Out I/O with the Soft Module", () -> workbench.show(PANE))
            .icon(Icon.PLAY_CIRCLE_OUTLINE));
    RunBanner banner = new RunBanner(model);
    window.banner(banner.view());
    workbench.guardFileChoosers(() -> banner.stopForChooser(workbench.dialogs()));
    window.status(statusItem(workbench, model));
    window.onClose(model::closeNow);
    window.stylesheet(Objects.requireNonNull(getClass().getResource("softmodule.css")));
  }

  /** The module runs on while its tab is hidden, so the status bar says so. */
  private static Node statusItem(Workbench workbench, SoftModuleModel model) {
    Label item = Widgets.label("");
    item.setMinWidth(Region.USE_PREF_SIZE);
    item.setOnMouseClicked(event -> workbench.show(PANE));
    Widgets.show(item, false);
    model.addListener(
        changed -> {
          Widgets.show(item, model.started());
          item.setText(
              model
                  .status()
                  .map(status -> "Soft module: " + status.mode())
                  .orElse("Simulating slaves"));
        });
    return item;
  }
}

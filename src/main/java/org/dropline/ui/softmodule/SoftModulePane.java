package org.dropline.ui.softmodule;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The soft module's tab: its set-up until it is started, then the module at work. */
final class SoftModulePane extends StackPane {
  private final Workbench workbench;
  private final SoftModuleModel model;
  private @Nullable RunningView running;
  private int shownStart;

  /** What the set-up was drawn for, so that the user's ticks outlast a change of selection. */
  private List<Object> setupFor = List.of();

  SoftModulePane(Workbench workbench, SoftModuleModel model) {
    this.workbench = workbench;
    this.model = model;
    WhileVisible.follow(
        this, this::refresh, model, workbench.document(), workbench.selection(), workbench.link());
  }

  private void refresh() {
    if (!model.started()) {
      running = null;
      List<Object> now =
          List.of(workbench.module(), workbench.link().get(), model.busy(), model.starts());
      if (!now.equals(setupFor)) {
        setupFor = now;
        getChildren()
            .setAll(
                workbench
                    .module()
                    .<Node>map(module -> new SetupView(workbench, model, module))
                    .orElseGet(SoftModulePane::noModule));
      }
      return;
    }
    if (running == null || shownStart != model.starts()) {
      shownStart = model.starts();
      running = new RunningView(model);
      getChildren().setAll(running);
    }
    running.refresh();
  }

  private static Node noModule() {
    return Widgets.empty(
        Icon.CHIP, "No module to run", "Add a DeviceNet module to the project first.");
  }
}

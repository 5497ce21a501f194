package org.dropline.ui.plc;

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

/** Reads the PLC: its state, slaves, I/O and faults. */
public final class PlcFeature implements Feature {
  static final String PANE = "plc";

  @Override
  public void install(Workbench workbench, Contributions window) {
    PlcModel model = new PlcModel(workbench);
    PlcActions actions = new PlcActions(workbench);
    PlcServing serving = new PlcServing(workbench);
    window.tab(
        Workspace.DIAGNOSE, PANE, "PLC", "plc.md", () -> new PlcPane(workbench, model, actions));
    window.menu(
        Contributions.MenuName.DIAGNOSE,
        Action.of("Connect to the PLC", () -> workbench.show(PANE)).icon(Icon.LAN_CONNECT));
    window.menu(Contributions.MenuName.ONLINE, serving.menuItem());
    window.status(statusItem(workbench, model));
    window.onClose(workbench.plc()::disconnect);
    window.onClose(serving::stop);
  }

  /** The link stays open behind other tabs, so the status bar says how it is. */
  private static Node statusItem(Workbench workbench, PlcModel model) {
    Label item = Widgets.label("");
    item.setId("plc-status");
    item.setMinWidth(Region.USE_PREF_SIZE);
    item.setOnMouseClicked(event -> workbench.show(PANE));
    Widgets.show(item, false);
    model
        .ticks()
        .addListener(
            (property, before, now) -> {
              Widgets.show(item, workbench.plc().view().isPresent());
              item.setText("PLC: " + model.state());
            });
    return item;
  }
}

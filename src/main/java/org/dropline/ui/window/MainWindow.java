package org.dropline.ui.window;

import java.util.List;
import java.util.Objects;
import javafx.scene.Scene;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.dropline.ui.problems.LogPane;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Puts the window together from the workbench and the features. */
public final class MainWindow {
  private final Stage stage;
  private final Workbench workbench;
  private final Parts parts;
  private final Docks docks;

  public MainWindow(Stage stage, Workbench workbench, List<Feature> features) {
    this.stage = stage;
    this.workbench = workbench;
    parts = new Parts(workbench);
    docks =
        new Docks(
            workbench.settings(), new Pane(), new Pane(), parts.centre.view(), parts.bottom.view());
    workbench.attach(stage, this::showPane, field -> {});
    parts.stylesheet(Objects.requireNonNull(MainWindow.class.getResource("window.css")));
    parts.bottom.add("log", "Log", false, () -> new LogPane(workbench.log()));
    for (Feature feature : features) {
      parts.menus.newGroup();
      feature.install(workbench, parts);
    }
    parts.menus.newGroup();
    parts
        .centre
        .titles()
        .forEach((id, title) -> parts.menu(MenuName.VIEW, Action.of(title, () -> showPane(id))));
    docks.setRight(parts.toolchest);
  }

  /** Opens the window with a scene of this size. */
  public void show(double width, double height) {
    HBox top = new HBox(parts.menus.finish());
    top.getStyleClass().add("top-bar");
    parts.toolbar.forEach(action -> top.getChildren().add(action.button()));
    top.getChildren().addAll(Widgets.spacer(), new LinkChooser(workbench, parts.linkSources));
    VBox head = new VBox(top);
    head.getChildren().addAll(parts.banners);
    StatusBar status = new StatusBar(workbench);
    status.getChildren().addAll(parts.statusItems);
    BorderPane root = new BorderPane(docks.view(), head, null, status, null);
    docks.start(width, height - 66);
    parts.centre.start(workbench.settings());
    parts.bottom.start(workbench.settings());
    Scene scene = new Scene(root, width, height);
    workbench.theme().activate();
    workbench.theme().style(scene);
    stage.setScene(scene);
    stage.show();
  }

  /** Closes the window without asking, and lets go of everything that it holds. */
  public void close() {
    parts.closers.forEach(Runnable::run);
    workbench.tasks().stopAll();
    stage.hide();
  }

  private void showPane(String id) {
    if (id.equals("toolchest")) {
      docks.rightShown().set(true);
    } else if (parts.bottom.show(id)) {
      docks.bottomShown().set(true);
    } else {
      parts.centre.show(id);
    }
  }
}

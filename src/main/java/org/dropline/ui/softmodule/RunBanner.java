package org.dropline.ui.softmodule;

import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.stage.Window;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Dialogs;

/**
 * Says that outputs are live and offers to stop them: across the window, and across every dialog
 * that opens in Run, because a dialog blocks the window's own button.
 */
final class RunBanner {
  private static final String STYLE = "run-banner";

  private final SoftModuleModel model;
  private final HBox inWindow = new HBox();
  private final ListChangeListener<Window> opened = this::headDialogs;

  RunBanner(SoftModuleModel model) {
    this.model = model;
    inWindow.setId("run-banner");
    inWindow.getStyleClass().add(STYLE);
    inWindow.setVisible(false);
    model.live().addListener((property, before, live) -> follow(live));
  }

  Node view() {
    return inWindow;
  }

  /** The system's file chooser can carry no banner, so it opens only once Run has ended. */
  boolean stopForChooser(Dialogs dialogs) {
    if (!model.live().getValue()) {
      return true;
    }
    boolean agreed =
        dialogs.confirmDanger(
            "Stop the outputs first?",
            "The file chooser would block Stop Outputs while the outputs are live.",
            "Stop and Choose a File");
    if (agreed) {
      model.stop();
    }
    return agreed;
  }

  private void follow(boolean live) {
    if (live) {
      fill(inWindow, "RUN: outputs are live on " + model.place(), "banner-stop");
      Window.getWindows().addListener(opened);
    } else {
      Window.getWindows().removeListener(opened);
      Window.getWindows().forEach(RunBanner::markStopped);
    }
    inWindow.setVisible(live);
  }

  private Button fill(HBox banner, String title, String buttonId) {
    Button stop = Action.of("Stop Outputs", model::stop).icon(Icon.STOP).button();
    stop.setId(buttonId);
    stop.setMinWidth(Region.USE_PREF_SIZE);
    banner
        .getChildren()
        .setAll(
            Glyph.of(Icon.ALERT, 24), Widgets.label(title, "run-title"), Widgets.spacer(), stop);
    return stop;
  }

  private void headDialogs(ListChangeListener.Change<? extends Window> change) {
    while (change.next()) {
      for (Window window : change.getAddedSubList()) {
        if (window.getScene() != null && window.getScene().getRoot() instanceof DialogPane pane) {
          HBox banner = new HBox();
          banner.getStyleClass().add(STYLE);
          // The dialog's first field keeps the keyboard.
          fill(banner, "RUN: outputs are live", "dialog-stop").setFocusTraversable(false);
          pane.setHeader(banner);
        }
      }
    }
  }

  /** The banner keeps its room, or a second click would land on whatever moved up. */
  private static void markStopped(Window window) {
    if (window.getScene() != null
        && window.getScene().getRoot() instanceof DialogPane pane
        && pane.getHeader() instanceof HBox banner
        && banner.getStyleClass().contains(STYLE)) {
      banner.getStyleClass().add("stopped");
      for (Node part : banner.getChildren()) {
        if (part instanceof Label title) {
          title.setText("Run has ended");
        } else {
          part.setVisible(false);
        }
      }
    }
  }
}

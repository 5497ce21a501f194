package org.dropline.ui.widgets;

import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;

/** Keeps a pane up to date while it is on screen, and idle while it is not. */
public final class WhileVisible {
  private WhileVisible() {}

  /**
   * Runs {@code refresh} when the pane first shows, whenever a source changes while it shows, and
   * on its return if it missed a change. The window takes a hidden tab's pane out of the scene.
   */
  public static void follow(Node pane, Runnable refresh, Observable... sources) {
    boolean[] stale = {true};
    Runnable catchUp =
        () -> {
          if (stale[0] && pane.getScene() != null) {
            stale[0] = false;
            refresh.run();
          }
        };
    InvalidationListener changed =
        source -> {
          if (source instanceof ObservableValue<?> value) {
            // A property reports no further change until it has been read.
            value.getValue();
          }
          stale[0] = true;
          catchUp.run();
        };
    for (Observable source : sources) {
      source.addListener(changed);
    }
    pane.sceneProperty().addListener((property, before, now) -> catchUp.run());
    catchUp.run();
  }
}

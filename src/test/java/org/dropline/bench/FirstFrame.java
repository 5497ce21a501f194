package org.dropline.bench;

import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.dropline.app.Main;

/**
 * The process that {@link WindowStartBenchmark} times. With a project file it is Dropline; with no
 * argument, an empty JavaFX window of the same size. It prints a line once the first frame is
 * drawn.
 */
public final class FirstFrame {
  static final String DRAWN = "drawn";

  private FirstFrame() {}

  public static void main(String[] args) {
    Window.getWindows()
        .addListener(
            (ListChangeListener<Window>) change -> watch(change.getList().get(0).getScene()));
    if (args.length > 0) {
      Main.main(args);
      return;
    }
    Platform.startup(
        () -> {
          Stage stage = new Stage();
          stage.setScene(new Scene(new StackPane(new Label("Empty")), 1366, 736));
          stage.show();
        });
  }

  /** The second pulse ends only when the first frame has been rendered. */
  private static void watch(Scene scene) {
    int[] pulses = {0};
    scene.addPostLayoutPulseListener(
        () -> {
          if (++pulses[0] == 1) {
            Platform.runLater(Platform::requestNextPulse);
          } else {
            Platform.runLater(
                () -> {
                  System.out.println(DRAWN);
                  System.exit(0);
                });
          }
        });
  }
}

package org.dropline.bench;

import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.TreeView;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.dropline.app.Main;

/**
 * The process that {@link WindowStartBenchmark} times. With a project file it is Dropline; with no
 * argument, an empty JavaFX window of the same size. It prints one line when the first frame is on
 * screen, and another when the Toolchest, which is filled last, is on screen too.
 */
public final class FirstFrame {
  static final String DRAWN = "drawn";
  static final String FILLED = "filled";

  private FirstFrame() {}

  public static void main(String[] args) {
    Window.getWindows()
        .addListener(
            (ListChangeListener<Window>)
                change -> {
                  Scene scene = change.getList().get(0).getScene();
                  painted(
                      scene,
                      () -> {
                        System.out.println(DRAWN + " " + cpuMillis());
                        awaitToolchest(scene, args.length == 0);
                      });
                });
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

  private static long cpuMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }

  private static void awaitToolchest(Scene scene, boolean hasNone) {
    if (hasNone) {
      System.exit(0);
    } else if (scene.lookup("#toolchest-tree") instanceof TreeView<?> tree
        && tree.getExpandedItemCount() > 1) {
      painted(
          scene,
          () -> {
            System.out.println(FILLED);
            System.exit(0);
          });
    } else {
      afterPulse(scene, () -> awaitToolchest(scene, false));
    }
  }

  /** A pulse that has a change to draw first waits until the frame before it is painted. */
  private static void painted(Scene scene, Runnable then) {
    afterPulse(
        scene,
        () -> {
          scene.setFill(Color.IVORY.equals(scene.getFill()) ? Color.WHITE : Color.IVORY);
          afterPulse(scene, then);
        });
  }

  private static void afterPulse(Scene scene, Runnable then) {
    scene.addPostLayoutPulseListener(
        new Runnable() {
          @Override
          public void run() {
            scene.removePostLayoutPulseListener(this);
            Platform.runLater(then);
          }
        });
    Platform.requestNextPulse();
  }
}

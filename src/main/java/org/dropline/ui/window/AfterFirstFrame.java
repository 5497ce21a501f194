package org.dropline.ui.window;

import java.util.List;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.paint.Color;

/** Holds work back until the user can see the window. */
final class AfterFirstFrame {
  private AfterFirstFrame() {}

  /**
   * Runs the steps once the first frame is on screen, one in each pulse, so input is not held up.
   */
  static void run(Scene scene, List<Runnable> steps) {
    afterPulse(
        scene,
        () -> {
          // Only a pulse that has a change to draw waits until the frame before it is painted.
          scene.setFill(Color.SNOW);
          afterPulse(scene, () -> Platform.runLater(() -> step(scene, steps)));
        });
  }

  private static void step(Scene scene, List<Runnable> steps) {
    if (!steps.isEmpty() && scene.getWindow().isShowing()) {
      steps.get(0).run();
      afterPulse(scene, () -> step(scene, steps.subList(1, steps.size())));
    }
  }

  private static void afterPulse(Scene scene, Runnable work) {
    scene.addPostLayoutPulseListener(
        new Runnable() {
          @Override
          public void run() {
            scene.removePostLayoutPulseListener(this);
            Platform.runLater(work);
          }
        });
    Platform.requestNextPulse();
  }
}

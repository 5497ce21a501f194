package org.dropline.ui.window;

import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.collections.ListChangeListener;
import javafx.scene.Scene;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;

/**
 * JavaFX 21 on GTK races with the window manager, and a new window can end up at GTK's own default
 * size. This gives every window and dialog the size that it opened with.
 */
final class OpeningSize {
  /** In device pixels, so it is less on a scaled screen. */
  private static final double GTK_DEFAULT = 200;

  private static final double BORDERS = 40;
  private static final long RACE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private OpeningSize() {}

  static void guardEveryWindow() {
    Window.getWindows()
        .addListener(
            (ListChangeListener<Window>)
                change -> {
                  while (change.next()) {
                    change.getAddedSubList().stream()
                        .filter(Stage.class::isInstance)
                        .forEach(
                            window ->
                                window.addEventHandler(
                                    WindowEvent.WINDOW_SHOWN, event -> guard(window)));
                  }
                });
  }

  private static void guard(Window window) {
    Scene scene = window.getScene();
    double width = scene.getWidth();
    double height = scene.getHeight();
    long opened = System.nanoTime();
    Runnable restore =
        () -> {
          // The scene lags behind the window, so the window says whether this is done already.
          if (scene.getWidth() <= GTK_DEFAULT
              && scene.getHeight() <= GTK_DEFAULT
              && width > GTK_DEFAULT + BORDERS
              && window.getWidth() < GTK_DEFAULT + BORDERS) {
            window.setWidth(window.getWidth() + width - scene.getWidth());
            window.setHeight(window.getHeight() + height - scene.getHeight());
          }
        };
    InvalidationListener resized =
        size -> {
          if (System.nanoTime() - opened < RACE_NANOS) {
            Platform.runLater(restore);
          }
        };
    scene.widthProperty().addListener(resized);
    window.heightProperty().addListener(resized);
  }
}

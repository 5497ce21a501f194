package org.dropline.ui.window;

import java.nio.file.Path;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Stage;
import org.dropline.support.UserFolder;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;

/** Starts JavaFX and opens the window. */
public final class Launcher {
  /** Held, or the level set on it would be collected with it. */
  private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

  private Launcher() {}

  /** Returns once the window is on its way, or with the reason why there can be none. */
  public static Optional<String> open(UserFolder folder, Optional<Path> file) {
    // JavaFX warns on every start from the class path, which is how Dropline is built to run.
    JAVAFX_LOG.setLevel(Level.SEVERE);
    try {
      Platform.startup(() -> show(folder, file));
      return Optional.empty();
    } catch (RuntimeException | LinkageError failure) {
      return Optional.of(
          "The window cannot open: there is no display, or on Linux no GTK 3 ("
              + failure.getMessage()
              + ").");
    }
  }

  private static void show(UserFolder folder, Optional<Path> file) {
    Stage stage = new Stage();
    UserSettings settings = new UserSettings(folder.settingsFile());
    Workbench workbench =
        new Workbench(folder, settings, new WindowDialogs(stage, settings), Platform::runLater);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) ->
            Platform.runLater(() -> workbench.failures().show("That cannot be done", failure)));
    Rectangle2D place = Placement.recall(settings);
    stage.setX(place.getMinX());
    stage.setY(place.getMinY());
    new MainWindow(stage, workbench, Features.all()).show(place.getWidth(), place.getHeight());
    file.ifPresent(workbench.files()::open);
  }
}

package org.dropline.ui.window;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.dropline.check.Checker;
import org.dropline.online.links.Adapters;
import org.dropline.project.file.DiskCopy;
import org.dropline.support.BadInputException;
import org.dropline.support.ErrorLog;
import org.dropline.support.UserFolder;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.workbench.Log;
import org.dropline.ui.workbench.Theme;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;

/** Starts JavaFX and runs the window until it is closed. */
public final class Launcher {
  /** A file that takes longer to read, as on a slow share, opens after the window does. */
  private static final long READ_PATIENCE_MS = 2000;

  private static final long SETTINGS_INTERVAL_MS = 3000;

  private final UserFolder folder;
  private final Adapters adapters;
  private final Optional<Path> file;
  private final CompletableFuture<Optional<DiskCopy>> firstRead = new CompletableFuture<>();
  private final CompletableFuture<Optional<String>> ended = new CompletableFuture<>();
  private final CompletableFuture<Optional<UserSettings>> loaded = new CompletableFuture<>();

  private final CompletableFuture<Boolean> fontsLoaded = new CompletableFuture<>();

  /** Held, or the level set on it would be collected with it. */
  private final Logger javafxLog;

  private Launcher(UserFolder folder, Adapters adapters, Optional<Path> file) {
    this.folder = folder;
    this.adapters = adapters;
    this.file = file;
    background("Fonts", this::loadFonts);
    background(
        "Opening",
        () -> {
          loadTheme();
          readProject();
        });
    javafxLog = Logger.getLogger("javafx");
  }

  private static void background(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns when the window has been closed, or at once with the reason why there can be none. */
  public static Optional<String> run(UserFolder folder, Adapters adapters, Optional<Path> file) {
    // JavaFX 21 can stop repainting part of a scene and leave old values on screen, as in
    // JDK-8322619. Painting whole frames avoids that.
    System.getProperties().putIfAbsent("prism.dirtyopts", "false");
    Launcher launcher = new Launcher(folder, adapters, file);
    // JavaFX warns on every start from the class path, which is how Dropline is built to run.
    launcher.javafxLog.setLevel(Level.SEVERE);
    try {
      Platform.startup(launcher::start);
    } catch (RuntimeException | LinkageError failure) {
      return Optional.of(
          "The window cannot open: there is no display, or on Linux no GTK 3 ("
              + failure.getMessage()
              + ").");
    }
    loadClasses();
    return launcher.ended.join();
  }

  /** This starts JavaFX's graphics early, and then runs beside the start of its windows. */
  private void loadFonts() {
    try {
      Glyph.preload();
    } catch (RuntimeException | LinkageError failure) {
      // JavaFX cannot start, and the main thread says why.
    } finally {
      fontsLoaded.complete(true);
    }
  }

  /** For the main thread, which is idle while the JavaFX thread builds the window. */
  private static void loadClasses() {
    try {
      ClassPreload.run();
    } catch (ClassNotFoundException | LinkageError missing) {
      // The window loads them again, and says what is wrong.
    }
  }

  private void loadTheme() {
    try {
      UserSettings settings = new UserSettings(folder.settingsFile());
      Theme.preload(settings);
      loaded.complete(Optional.of(settings));
    } catch (RuntimeException | LinkageError failure) {
      // The window loads this again, and says what is wrong.
    } finally {
      loaded.complete(Optional.empty());
    }
  }

  /** Checks it too, so that the rules are loaded. */
  private void readProject() {
    try {
      Optional<DiskCopy> read = file.map(DiskCopy::read);
      firstRead.complete(read);
      read.ifPresent(copy -> Checker.check(copy.project()));
    } catch (RuntimeException unreadable) {
      // The window opens the file again, and says what is wrong with it.
      firstRead.complete(Optional.empty());
    }
  }

  private void start() {
    try {
      show();
    } catch (RuntimeException | LinkageError failure) {
      ended.complete(
          Optional.of(
              "The window cannot open: " + failure + ". " + ErrorLog.record(folder, failure)));
    }
  }

  private void show() {
    // No node may be built before the theme has been loaded.
    UserSettings settings = loaded.join().orElseGet(() -> new UserSettings(folder.settingsFile()));
    OpeningSize.guardEveryWindow();
    Stage stage = new Stage();
    Workbench workbench =
        new Workbench(
            folder, adapters, settings, new WindowDialogs(stage, settings), Platform::runLater);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> Platform.runLater(() -> workbench.failures().showUncaught(failure)));
    // JavaFX's tables of fonts are not safe for two threads either.
    fontsLoaded.join();
    MainWindow window = new MainWindow(stage, workbench, Features.all());
    Optional<DiskCopy> read =
        firstRead
            .completeOnTimeout(Optional.empty(), READ_PATIENCE_MS, TimeUnit.MILLISECONDS)
            .join();
    read.ifPresent(workbench.files()::adopt);
    if (read.isEmpty()) {
      window.files().startBlank();
    }
    Rectangle2D place = Placement.recall(settings);
    stage.setX(place.getMinX());
    stage.setY(place.getMinY());

    stage.setMaximized(settings.get("window.maximized", false));
    stage.setOnHidden(event -> ended.complete(Optional.empty()));
    if (read.isEmpty()) {
      window.files().welcome();
    }
    window.showSoon(place.getWidth(), place.getHeight());
    if (read.isEmpty()) {
      file.ifPresent(workbench.files()::open);
    }
    // A moment later, so that the question is centred on a window that has found its size.
    PauseTransition settling = new PauseTransition(Duration.millis(500));
    settling.setOnFinished(event -> window.files().offerRecovery());
    settling.play();
    keepSettingsSaved(settings, workbench.log());
  }

  /** So that the recent projects and the link outlive a crash. */
  private static void keepSettingsSaved(UserSettings settings, Log log) {
    TimerTask save =
        new TimerTask() {
          private boolean failing;

          @Override
          public void run() {
            try {
              settings.save();
              failing = false;
            } catch (BadInputException failure) {
              // The save is tried again until it works, but reported once.
              if (!failing) {
                log.error(failure.getMessage());
              }
              failing = true;
            }
          }
        };
    new Timer("Settings", true).schedule(save, SETTINGS_INTERVAL_MS, SETTINGS_INTERVAL_MS);
  }
}

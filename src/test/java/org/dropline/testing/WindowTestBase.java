package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.StageStyle;
import javafx.stage.Window;
import org.dropline.link.serial.SerialLine;
import org.dropline.online.links.Adapters;
import org.dropline.project.Project;
import org.dropline.support.DroplineException;
import org.dropline.support.UserFolder;
import org.dropline.ui.window.Features;
import org.dropline.ui.window.MainWindow;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Log;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/**
 * Opens the whole window at 1366 x 768 for each test, with an empty user folder. Messages and file
 * choosers are scripted; a ThemedDialog really opens. An unexpected error fails the test.
 */
public abstract class WindowTestBase extends FxRobot {
  @TempDir protected Path temp;
  protected final ScriptedDialogs dialogs = new ScriptedDialogs();
  protected Workbench workbench;
  protected Stage stage;
  private final List<Throwable> unexpected = new CopyOnWriteArrayList<>();
  private MainWindow window;

  /** A test of one pane is quicker with that feature alone. */
  protected List<Feature> features() {
    return Features.all();
  }

  /** A test can put a stand-in behind the serial ports. Called on a job's thread. */
  protected SerialLine openPort(String port, int bitRate) {
    return SerialLine.open(port, bitRate);
  }

  @BeforeEach
  final void openWindow() throws Exception {
    FxToolkit.registerPrimaryStage();
    HeadlessMouse.forgetDrag();
    UserFolder folder = new UserFolder(temp.resolve("home"));
    onFx(
        () -> {
          Platform.setImplicitExit(false);
          Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> caught(failure));
          stage = new Stage(StageStyle.UNDECORATED);
          stage.setX(0);
          stage.setY(0);
          workbench =
              new Workbench(
                  folder,
                  new Adapters(folder, this::openPort),
                  new UserSettings(folder.settingsFile()),
                  dialogs,
                  Platform::runLater);
          window = new MainWindow(stage, workbench, features());
          window.show(1366, 768);
        });
  }

  private void caught(Throwable failure) {
    if (failure instanceof DroplineException) {
      workbench.failures().showUncaught(failure);
    } else {
      unexpected.add(failure);
    }
  }

  @AfterEach
  final void closeWindow() {
    release(new KeyCode[0]);
    release(new MouseButton[0]);
    onFx(
        () -> {
          List.copyOf(Window.getWindows()).stream()
              .filter(other -> other != stage)
              .forEach(Window::hide);
          window.close();
        });
    if (!unexpected.isEmpty()) {
      throw new AssertionError("The window met an unexpected error", unexpected.get(0));
    }
    assertThat(workbench.folder().logs().resolve("errors.log"))
        .satisfiesAnyOf(
            log -> assertThat(log).doesNotExist(), log -> assertThat(log).content().isEmpty());
  }

  /** Shows a project as if it had just been opened, with its first module selected. */
  protected final void open(Project project) {
    onFx(() -> workbench.document().open(project, null, project));
  }

  protected final void showPane(String id) {
    onFx(() -> workbench.show(id));
  }

  protected final Project project() {
    return fromFx(workbench::project);
  }

  /** Runs on the JavaFX thread, then waits until the window is laid out. */
  protected final void onFx(Runnable work) {
    fromFx(Executors.callable(work));
    fromFx(
        () -> {
          for (Window shown : List.copyOf(Window.getWindows())) {
            shown.getScene().getRoot().applyCss();
            shown.getScene().getRoot().layout();
          }
          return true;
        });
  }

  protected final <T> T fromFx(Callable<T> question) {
    FutureTask<T> task = new FutureTask<>(question);
    Platform.runLater(task);
    try {
      return task.get(60, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  /** Waits until a condition, asked on the JavaFX thread, holds. */
  protected final void await(Callable<Boolean> condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
    while (!fromFx(condition)) {
      assertThat(unexpected).isEmpty();
      assertThat(System.nanoTime() - deadline)
          .as("waiting; dialogs: %s", dialogs.shown())
          .isNegative();
      WaitForAsyncUtils.sleep(20, TimeUnit.MILLISECONDS);
    }
    onFx(() -> {});
  }

  protected final void awaitTasks() {
    await(() -> workbench.tasks().jobs().isEmpty());
  }

  /**
   * Chooses the item of the menu bar, or else of a submenu, with this label. It may open a dialog,
   * so it does not wait.
   */
  protected final void menu(String label) {
    MenuItem item =
        fromFx(
            () ->
                workbench.commands().stream()
                    .filter(command -> label.equals(command.label()))
                    .min(Comparator.comparing(command -> command.place().contains(">")))
                    .orElseThrow()
                    .item());
    assertThat(fromFx(item::isDisable)).as("%s is disabled", label).isFalse();
    Platform.runLater(item::fire);
    onFx(() -> {});
  }

  /** Presses the button with this label or #id. It may open a dialog, so it does not wait. */
  protected final void pressButton(String query) {
    Callable<Optional<ButtonBase>> button =
        () ->
            lookup(query).queryAll().stream()
                .filter(node -> node instanceof ButtonBase && !node.isDisabled() && isShown(node))
                .map(ButtonBase.class::cast)
                .findFirst();
    await(() -> button.call().isPresent());
    Platform.runLater(fromFx(button).orElseThrow()::fire);
    onFx(() -> {});
  }

  private static boolean isShown(Node node) {
    return node.isVisible() && (node.getParent() == null || isShown(node.getParent()));
  }

  /** Waits for the next message or question, and takes it from {@link ScriptedDialogs#shown}. */
  protected final String nextMessage() {
    await(() -> !dialogs.shown().isEmpty());
    return dialogs.shown().remove(0);
  }

  protected final List<String> logged() {
    return fromFx(() -> workbench.log().entries().stream().map(Log.Entry::text).toList());
  }

  /** A real drag and drop, in steps, so that the drag is detected before the pointer arrives. */
  protected final void dragAndDrop(Node from, Node to) {
    drag(from, MouseButton.PRIMARY).moveBy(-12, 0).moveBy(-12, 0).moveTo(to).moveBy(1, 0).drop();
    onFx(() -> {});
  }
}

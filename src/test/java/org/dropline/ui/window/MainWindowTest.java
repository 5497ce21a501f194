package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import org.dropline.check.InitBuilder;
import org.dropline.cip.Direction;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.online.links.Adapters;
import org.dropline.project.NodeRef;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.files.FilesFeature;
import org.dropline.ui.network.NetworkFeature;
import org.dropline.ui.toolchest.ToolchestFeature;
import org.dropline.ui.welcome.WelcomeFeature;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;
import org.junit.jupiter.api.Test;

class MainWindowTest extends WindowTestBase {
  private final AtomicInteger built = new AtomicInteger();
  private final AtomicInteger refreshed = new AtomicInteger();

  @Override
  protected List<Feature> features() {
    return List.of(
        new WelcomeFeature(Optional::empty),
        (bench, window) -> {
          window.tab(Workspace.DESIGN, "first", "First", "cable.md", Pane::new);
          window.tab(
              Workspace.DESIGN,
              "second",
              "Second",
              "cable.md",
              () -> new Pane(new TextField("here")));
          window.tab(Workspace.DIAGNOSE, "tool", "Tool", "ladder.md", () -> countingPane(bench));
        });
  }

  private Node countingPane(Workbench bench) {
    built.incrementAndGet();
    Pane pane = new Pane();
    WhileVisible.follow(pane, refreshed::incrementAndGet, bench.document());
    return pane;
  }

  private void rename(String name) {
    onFx(() -> workbench.document().edit("Rename", plc -> plc.with(ProjectSettings.NAME, name)));
  }

  @Test
  void theOpenTabsTheThemeAndTheLinkAreThereNextTime() {
    showPane("tool");
    onFx(
        () -> {
          workbench.theme().dark().set(true);
          workbench.link().set("slcan:COM7");
        });
    menu("Exit");
    await(() -> !stage.isShowing());
    onFx(
        () -> {
          UserFolder folder = workbench.folder();
          Workbench next =
              new Workbench(
                  folder,
                  new Adapters(folder),
                  new UserSettings(folder.settingsFile()),
                  dialogs,
                  Platform::runLater);
          new MainWindow(new Stage(), next, features()).show(1366, 768);
          assertThat(next.theme().dark().get()).isTrue();
          assertThat(next.link().get()).isEqualTo("slcan:COM7");
        });
    assertThat(built).hasValue(2);
  }

  @Test
  void aTabTakesTheKeyboardAndWelcomeGivesWayToTheTabBefore() {
    menu("Second");
    await(
        () ->
            stage.getScene().getFocusOwner() instanceof TextField field
                && field.getText().equals("here"));
    showPane("first");
    showPane("welcome");
    open(Projects.typical());
    assertThat(
            fromFx(
                () ->
                    lookup("#centre")
                        .<TabPane>query()
                        .getSelectionModel()
                        .getSelectedItem()
                        .getText()))
        .isEqualTo("First");
  }

  @Test
  void aRefusalForErrorsLeadsToProblems() {
    open(ConnectionEdits.setBytes(Projects.typical(), new NodeRef(0, 0), 1, Direction.INPUT, 6));
    showPane("log");
    Platform.runLater(() -> InitBuilder.build(workbench.project(), 0, "download"));
    await(() -> lookup("#problems").tryQuery().isPresent());
    assertThat(dialogs.shown())
        .singleElement()
        .asString()
        .startsWith("Cannot download: the project has 1 error\nProblems lists");
  }

  @Test
  void droppedFilesGoToWhoeverAcceptsThem() {
    Path project = temp.resolve("LINE.DNET");
    ProjectFile.write(Projects.typical(), project);
    onFx(
        () -> {
          WindowContributions parts = new WindowContributions(workbench);
          new FilesFeature(workbench).install(parts);
          parts.openDropped(List.of(temp.resolve("photo.jpg"), project));
        });
    await(() -> workbench.project().equals(Projects.typical()));
    assertThat(dialogs.shown()).singleElement().asString().contains("does not open photo.jpg");
  }

  @Test
  void aPaneIsBuiltWhenFirstShownAndRestsWhileHidden() {
    assertThat(built).hasValue(0);
    menu("Tool");
    rename("a");
    assertThat(refreshed).hasValue(2);
    showPane("first");
    rename("b");
    rename("c");
    assertThat(refreshed).hasValue(2);
    showPane("tool");
    assertThat(refreshed).hasValue(3);
    assertThat(built).hasValue(1);
  }

  @Test
  void theSidePanesFollowTheFirstFrame() {
    Stage second = fromFx(Stage::new);
    boolean filledAtOnce =
        fromFx(
            () -> {
              UserFolder folder = workbench.folder();
              Workbench next =
                  new Workbench(
                      folder,
                      new Adapters(folder),
                      new UserSettings(temp.resolve("new.ini")),
                      dialogs,
                      Platform::runLater);
              MainWindow window =
                  new MainWindow(
                      second, next, List.of(new NetworkFeature(), new ToolchestFeature()));
              next.document().open(Projects.typical(), null, null);
              window.showSoon(1366, 768);
              assertThat(second.getScene().lookup(".node-card .name")).isNotNull();
              return second.getScene().lookup("#field-name") != null;
            });
    assertThat(filledAtOnce).isFalse();
    await(
        () ->
            Stream.of("#navigator", "#field-name", "#problems", "#toolchest-search")
                .allMatch(id -> second.getScene().lookup(id) != null));
    assertThat(fromFx(() -> second.getScene().getFocusOwner().getId())).isEqualTo("navigator");
  }

  @Test
  void theStatusBarForgetsTheLastMessageWhenAnotherProjectOpens() {
    onFx(() -> workbench.log().info("The network agrees with the project."));
    await(() -> lookup("#status").queryLabeled().getText().contains("agrees"));
    open(Projects.typical());
    assertThat(fromFx(() -> lookup("#status").queryLabeled().getText())).isEmpty();
  }
}

package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.dropline.online.links.Adapters;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.UserSettings;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;
import org.junit.jupiter.api.Test;

class WorkspacesTest extends WindowTestBase {
  private static final List<String> PANES =
      List.of("navigator", "inspector", "toolchest-search", "bottom", "link");

  private List<String> panes() {
    return fromFx(
        () -> PANES.stream().filter(id -> stage.getScene().lookup("#" + id) != null).toList());
  }

  private static TabPane centre(Stage window) {
    return (TabPane) window.getScene().lookup("#centre");
  }

  private String front() {
    return fromFx(() -> centre(stage).getSelectionModel().getSelectedItem().getText());
  }

  private List<String> tabs() {
    return fromFx(() -> centre(stage).getTabs().stream().map(Tab::getText).toList());
  }

  @Test
  void eachWorkspaceHasItsOwnTabsAndPanesAndTheLink() {
    open(Projects.typical());
    assertThat(tabs())
        .containsExactly(
            "Network", "Rack", "Memory map", "Scan list", "Parameters", "Cable", "Timing");
    assertThat(panes()).isEqualTo(PANES);
    clickOn("#workspace-commission");
    assertThat(tabs()).contains("Live network", "Parameters", "Console", "I/O checkout");
    assertThat(panes()).containsExactly("navigator", "link");
    push(KeyCode.ALT, KeyCode.DIGIT3);
    assertThat(tabs()).contains("Traffic", "Explain");
    assertThat(panes()).containsExactly("navigator", "link");
    clickOn("#workspace-documents");
    assertThat(tabs()).containsExactly("Report", "Entry sheet", "Ladder blocks");
    assertThat(panes()).containsExactly("link");
    awaitTasks();
    push(KeyCode.F7);
    await(() -> workbench.workspace() == Workspace.DESIGN);
    assertThat(panes()).isEqualTo(PANES);
  }

  @Test
  void theNumberedShortcutsReachTheirTabsAndAWorkspaceKeepsItsPlace() {
    List<String> reached = new ArrayList<>();
    for (int digit = 1; digit <= 9; digit++) {
      push(KeyCode.CONTROL, KeyCode.valueOf("DIGIT" + digit));
      reached.add(front());
    }
    assertThat(reached)
        .containsExactly(
            "Network",
            "Rack",
            "Memory map",
            "Scan list",
            "Parameters",
            "Cable",
            "Timing",
            "Report",
            "Entry sheet");
    clickOn("#workspace-design");
    assertThat(front()).isEqualTo("Timing");
    assertThat(fromFx(workbench::manualPage)).isEqualTo("cable.md#timing");
    onFx(() -> workbench.focusField("name"));
    assertThat(fromFx(workbench::manualPage)).isEqualTo("window.md#editing");
    awaitTasks();
  }

  @Test
  void settingsOfTheFirstReleaseOpenTheirTabInItsWorkspace() throws IOException {
    Path file = temp.resolve("old.ini");
    Files.writeString(
        file, "[layout]\nleft = 269\ncentre-open = network,rack,traffic\ncentre-front = traffic\n");
    Stage second = fromFx(Stage::new);
    Workbench old =
        fromFx(
            () ->
                new Workbench(
                    workbench.folder(),
                    new Adapters(workbench.folder()),
                    new UserSettings(file),
                    dialogs,
                    Platform::runLater));
    onFx(() -> new MainWindow(second, old, features()).show(1366, 768));
    assertThat(fromFx(old::workspace)).isEqualTo(Workspace.DIAGNOSE);
    assertThat(fromFx(() -> centre(second).getSelectionModel().getSelectedItem().getText()))
        .isEqualTo("Traffic");
    assertThat(fromFx(() -> second.getScene().lookup("#navigator").getLayoutBounds().getWidth()))
        .isBetween(262.0, 272.0);
  }

  @Test
  void theCommandSearchRunsACommandAndRefusesOneThatIsNotAvailable() {
    open(Projects.typical());
    push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.P);
    await(() -> lookup("#query").tryQuery().filter(Node::isFocused).isPresent());
    TextField query = lookup("#query").query();
    onFx(() -> query.setText("undo"));
    assertThat(fromFx(() -> lookup("Run").queryButton().isDisabled())).isTrue();
    onFx(() -> query.setText("diag expl"));
    push(KeyCode.ENTER);
    await(() -> workbench.workspace() == Workspace.DIAGNOSE);
    assertThat(front()).isEqualTo("Explain");

    onFx(() -> CommandSearch.search(workbench.commands(), "dark").get(0).run());
    assertThat(fromFx(() -> workbench.theme().dark().get())).isTrue();
  }
}

package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.testing.SampleSheets;
import org.dropline.testing.WindowTestBase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.testfx.util.NodeQueryUtils;

/** From a vendor's EDS file to a downloaded module, in the whole window. */
class MainJobTest extends WindowTestBase {
  private static final NodeRef DRIVE = new NodeRef(0, 0);

  private Path file;

  @BeforeEach
  void startANewProject() throws IOException {
    file = temp.resolve("ligne 灌装.dnet");
    dialogs.file(Files.writeString(temp.resolve("drive.eds"), SampleSheets.drive()));
    push(KeyCode.SHORTCUT, KeyCode.N);
    awaitFocus("#project-name");
    push(KeyCode.ENTER);
    await(() -> workbench.project().modules().size() == 1);
  }

  private void awaitFocus(String control) {
    await(() -> lookup(control).tryQuery().filter(Node::isFocused).isPresent());
  }

  /** The Inspector keeps the fields of the module, hidden, beside those of the slave. */
  private Node field(String key) {
    return fromFx(() -> lookup("#field-" + key).match(NodeQueryUtils.isVisible()).query());
  }

  private Optional<Node> cell(String tree, String text) {
    return lookup(tree + " .tree-cell").<Node>queryAll().stream()
        .filter(
            cell ->
                cell.isVisible() && Objects.toString(cell.getAccessibleText(), "").contains(text))
        .findFirst();
  }

  @Test
  void withTheMouse() {
    clickOn("#have-disk");
    await(() -> cell("#toolchest-tree", "Conveyor drive").isPresent());
    awaitTasks();
    dragAndDrop(
        fromFx(() -> cell("#toolchest-tree", "Conveyor drive").orElseThrow()),
        fromFx(() -> cell("#navigator", "DNM200").orElseThrow()));
    await(() -> workbench.project().contains(DRIVE));
    assertThat(project().station(DRIVE).summary()).isEqualTo("Polled 4/6");

    doubleClickOn(field("mac")).write("12").clickOn(field("name"));
    await(() -> workbench.project().station(DRIVE).mac() == 12);
    Project designed = project().with(ProjectSettings.NAME, "ligne 灌装");
    dialogs.file(file);
    menu("Save");
    awaitTasks();
    assertThat(fromFx(stage::getTitle)).isEqualTo("ligne 灌装.dnet - Dropline");

    menu("Open the Example");
    await(() -> workbench.project().name().equals("Filling line"));
    dialogs.file(file);
    menu("Open…");
    await(() -> workbench.project().equals(designed));

    clickOn("Download");
    await(() -> lookup("#transfer-start").tryQuery().isPresent());
    clickOn("#transfer-start");
    awaitDownload();
  }

  @Test
  void byKeyboardAlone() {
    push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.O);
    await(() -> cell("#toolchest-tree", "Conveyor drive").isPresent());
    push(KeyCode.SHORTCUT, KeyCode.I);
    awaitFocus("#query");
    type(KeyCode.C, KeyCode.O, KeyCode.N, KeyCode.V, KeyCode.ENTER);
    await(() -> workbench.project().contains(DRIVE));
    push(KeyCode.F2).push(KeyCode.TAB).type(KeyCode.DIGIT9, KeyCode.ENTER);
    dialogs.file(file);
    push(KeyCode.SHORTCUT, KeyCode.S);
    await(() -> workbench.document().file().isPresent());
    assertThat(ProjectFile.read(file).label(DRIVE)).isEqualTo("09 Conveyor drive");
    push(KeyCode.F9);
    await(() -> lookup("#transfer-start").tryQuery().isPresent());
    push(KeyCode.ENTER);
    awaitDownload();
  }

  private void awaitDownload() {
    await(
        () ->
            lookup("#transfer-status").queryLabeled().getText().contains("read back and compared"));
    assertThat(dialogs.shown()).isEmpty();
  }
}

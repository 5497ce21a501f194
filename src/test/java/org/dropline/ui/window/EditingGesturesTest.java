package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeCell;
import javafx.scene.input.KeyCode;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.NodeField;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.widgets.MacChooser;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Log;
import org.junit.jupiter.api.Test;
import org.testfx.util.NodeQueryUtils;

/** The main gesture of the Navigator, the Inspector, Problems and Go To. */
class EditingGesturesTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of();
  }

  private Node line(String text) {
    return fromFx(
        () ->
            lookup("#navigator .tree-cell").<Node>queryAll().stream()
                .filter(
                    cell ->
                        cell.isVisible()
                            && cell.getAccessibleText() != null
                            && cell.getAccessibleText().startsWith(text))
                .findFirst()
                .orElseThrow());
  }

  private String focused() {
    return fromFx(() -> stage.getScene().getFocusOwner().getId());
  }

  @Test
  void aSlaveIsDraggedToAnotherMaster() {
    open(
        RackEdits.add(
                Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(2, 2)),
                ModuleType.DNT250)
            .project());
    dragAndDrop(line("01 Generic"), line("Slot 3"));
    await(() -> workbench.project().module(1).slaves().size() == 1);
    assertThat(project().module(0).slaves()).isEmpty();
    assertThat(fromFx(stage::getTitle)).isEqualTo("*Test - Dropline");
  }

  @Test
  void keysRenameDuplicateDeleteAndUndo() {
    open(Projects.typical());
    clickOn(line("02 Drive")).push(KeyCode.F2).write("Pump_1").push(KeyCode.ENTER);
    await(() -> workbench.project().module(0).slave(2).orElseThrow().name().equals("Pump_1"));
    push(KeyCode.DELETE).push(KeyCode.SHIFT, KeyCode.F6).push(KeyCode.SHORTCUT, KeyCode.D);
    await(() -> workbench.project().module(0).slaves().size() == 6);
    push(KeyCode.DELETE);
    await(() -> workbench.project().module(0).slaves().size() == 5);
    IntStream.range(0, 3).forEach(step -> push(KeyCode.SHORTCUT, KeyCode.Z));
    await(() -> !workbench.document().unsaved());
  }

  @Test
  void theSelectedLineStaysInViewThroughAddingAndUndo() {
    open(Projects.typical());
    for (char step : "++++++++--++-+++-++".toCharArray()) {
      onFx(step == '+' ? this::addAndSelect : workbench.document()::undo);
      await(
          () ->
              lookup("#navigator .tree-cell").queryAllAs(TreeCell.class).stream()
                  .anyMatch(
                      cell ->
                          cell.isVisible()
                              && cell.isSelected()
                              && cell.getBoundsInParent().getMaxY()
                                  <= cell.getTreeView().getHeight() + 1));
    }
  }

  private void addAndSelect() {
    Project added = SlaveEdits.add(workbench.project(), 0, Projects.polled(1, 1)).project();
    workbench
        .document()
        .edit("Add", added, List.of(new NodeRef(0, added.module(0).slaves().size() - 1)));
  }

  @Test
  void aForbiddenConnectionCannotBePicked() {
    open(Projects.typical());
    clickOn(line("01 Valve"));
    onFx(() -> workbench.focusField("connection2.type"));
    push(KeyCode.DOWN).push(KeyCode.DOWN).push(KeyCode.ENTER);
    assertThat(lookup("Polled – connection 1 is Polled already").<Node>query().isDisabled())
        .isTrue();
    assertThat(fromFx(() -> workbench.document().unsaved())).isFalse();
    push(KeyCode.DOWN).push(KeyCode.ENTER);
    await(
        () ->
            workbench.project().station(new NodeRef(0, 0)).connection2().type()
                == ConnectionType.STROBED);
  }

  @Test
  void aProblemLeadsToItsFieldAndOffersItsFix() {
    open(ConnectionEdits.setBytes(Projects.typical(), new NodeRef(0, 0), 1, Direction.INPUT, 6));
    clickOn("#problems .label");
    await(() -> workbench.selection().nodes().equals(List.of(new NodeRef(0, 1))));
    assertThat(focused()).isEqualTo("field-connection1-input");
    clickOn(
        fromFx(
            () -> lookup("#problems .hyperlink").match(NodeQueryUtils.isVisible()).<Node>query()));
    await(() -> workbench.document().checked().findings().isEmpty());
  }

  @Test
  void goToFindsWhoseBitItIs() {
    open(Projects.typical());
    menu("Go to Node or Address…");
    await(() -> lookup("#query").tryQuery().filter(Node::isFocused).isPresent());
    onFx(() -> lookup("#query").<TextField>query().setText("%Q17"));
    push(KeyCode.ENTER);
    await(() -> workbench.selection().nodes().equals(List.of(new NodeRef(0, 1))));
    assertThat(focused()).isEqualTo("field-connection1-output");
  }

  @Test
  void theHelpLineFollowsAnEditAndTheSelection() {
    open(Projects.typical());
    clickOn(line("01 Valve"));
    onFx(() -> workbench.focusField("connection1.input"));
    Callable<String> help = () -> lookup("#inspector-help").queryLabeled().getText();
    assertThat(fromFx(help)).contains("%I00065");
    onFx(
        () ->
            workbench
                .document()
                .edit(
                    "Move",
                    plc -> NodeField.set(plc, new NodeRef(0, 0), "connection1.input", "%R500")));
    assertThat(fromFx(help)).contains("%R00500").doesNotContain("%I00065");
    clickOn(line("02 Drive"));
    assertThat(fromFx(help)).doesNotContain("%R00500");
  }

  @Test
  void aHalfTypedValueIsSavedWithTheProject() {
    Path file = temp.resolve("line.dnet");
    open(Projects.typical());
    dialogs.file(file);
    onFx(() -> workbench.focusField("scanIntervalMs"));
    write("75").push(KeyCode.SHORTCUT, KeyCode.S);
    await(() -> workbench.document().file().isPresent());
    assertThat(ProjectFile.read(file).module(0).get(ModuleSettings.SCAN_INTERVAL)).isEqualTo(75);
  }

  @Test
  void closingWithUnsavedWorkAsksAndCancelStays() {
    open(Projects.typical());
    onFx(() -> workbench.document().edit("Rename", plc -> plc.with(ProjectSettings.NAME, "x")));
    menu("Exit");
    assertThat(fromFx(stage::isShowing)).isTrue();
    dialogs.answer("Don't Save");
    menu("Exit");
    await(() -> !stage.isShowing());
  }

  @Test
  void addSlaveTakesATypedMacIdAndRefusesOneInUse() {
    open(Projects.typical());
    menu("Add Slave…");
    await(() -> lookup("#slave-mac").tryQuery().isPresent());
    MacChooser mac = lookup("#slave-mac").query();
    Button add = fromFx(() -> from(mac.getScene().getRoot()).lookup("Add").queryButton());
    for (String refused : List.of("2", "64")) {
      onFx(() -> mac.getEditor().setText(refused));
      onFx(add::fire);
      assertThat(
              fromFx(
                  () ->
                      from(mac.getScene().getRoot())
                          .lookup(".field-error")
                          .queryLabeled()
                          .getText()))
          .contains(refused);
    }
    clickOn("#slave-name").type(KeyCode.TAB, KeyCode.DIGIT2, KeyCode.DIGIT5, KeyCode.ENTER);
    await(() -> workbench.project().module(0).slave(25).isPresent());
  }

  @Test
  void aConnectionThatIsSwitchedOffAndOnLogsItsAddresses() {
    open(Projects.typical());
    onFx(
        () ->
            workbench
                .document()
                .edit(
                    "Set",
                    plc ->
                        ConnectionEdits.setType(
                            plc, new NodeRef(0, 0), 1, ConnectionType.DISABLED)));
    onFx(workbench.document()::undo);
    assertThat(fromFx(() -> workbench.log().entries().stream().map(Log.Entry::text).toList()))
        .satisfiesExactly(
            off -> assertThat(off).contains("01 Valve", "no longer has %I00065"),
            on -> assertThat(on).contains("01 Valve", "now has %I00065"));
  }
}

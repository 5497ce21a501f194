package org.dropline.ui.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.dropline.ui.workbench.Workbench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeEditsTest {
  @TempDir Path home;
  private final Project start = Projects.typical();
  private Desk desk;
  private Workbench workbench;
  private NodeEdits edits;

  @BeforeEach
  void selectTheValveIsland() {
    desk = new Desk(home, start);
    workbench = desk.workbench;
    edits = new NodeEdits(workbench);
    workbench.selection().select(new NodeRef(0, 0));
  }

  private List<String> selected() {
    return workbench.selection().nodes().stream().map(workbench.project()::label).toList();
  }

  private void assertOneStep(String label) {
    assertThat(workbench.document().checked().errors()).isEmpty();
    assertThat(workbench.document().undoLabel()).contains(label);
    workbench.document().undo();
    assertThat(workbench.project()).isEqualTo(start);
  }

  @Test
  void aCopyGetsItsOwnMacIdNameAndAddresses() {
    edits.paste(edits.copy());
    assertThat(selected()).containsExactly("06 Valve island 2");
    assertOneStep("Paste 06 Valve island 2");
  }

  @Test
  void whatWasCutComesBackWithItsMacIdAndAddresses() {
    workbench.selection().select(new NodeRef(0, 3));
    String clipboard = edits.cut();
    workbench.selection().select(new NodeRef(0, 1));
    edits.delete();
    edits.paste(clipboard);
    assertThat(workbench.project().module(0).slave(4)).isEqualTo(start.module(0).slave(4));
  }

  @Test
  void otherTextIsRefused() {
    assertThatThrownBy(() -> edits.paste("hello")).hasMessageContaining("has no slaves");
    assertThatThrownBy(() -> edits.paste("{\"a\": 1}")).hasMessageContaining("The clipboard");
  }

  @Test
  void tenCopiesAreOneStep() {
    edits.duplicate(10);
    assertThat(selected()).hasSize(10).endsWith("15 Valve island 11");
    assertOneStep("Add 10 Copies of 01 Valve island");
    assertThatThrownBy(() -> edits.duplicate(63)).hasMessageContaining("58 free MAC IDs");
  }

  @Test
  void severalNewSlavesStartAtTheChosenMacId() {
    edits.add(0, Projects.polled(2, 2).with(StationSettings.NAME, "Eye"), 20, 3);
    assertThat(selected()).containsExactly("20 Eye", "21 Eye 2", "22 Eye 3");
    assertOneStep("Add 3 slaves");
  }

  @Test
  void deletingAMasterWithSlavesAsksFirst() {
    workbench.selection().select(NodeRef.ofModule(0));
    edits.delete();
    assertThat(workbench.project()).isEqualTo(start);
    desk.dialogs.answer("Delete");
    edits.delete();
    assertThat(workbench.selection().module()).isEmpty();
    assertOneStep("Delete DNM200 in slot 0.2");
  }

  @Test
  void goToAnswersForAddressesMacIdsAndNames() {
    assertThat(found("%I97")).containsExactly("%I00097: 02 Drive connection 1 input, byte 0 bit 0");
    assertThat(found("r5")).containsExactly("%R00005 is free");
    assertThat(found("%T999")).singleElement().asString().contains("does not exist");
    assertThat(found("2").get(0)).isEqualTo("02 Drive");
    assertThat(found("温度")).containsExactly("04 Température 温度");
    assertThat(found("temperature")).containsExactly("04 Température 温度");
    assertThat(found("nothing")).isEmpty();
  }

  private List<String> found(String query) {
    return Destination.search(workbench.document().checked(), query).stream()
        .map(Destination::title)
        .toList();
  }
}

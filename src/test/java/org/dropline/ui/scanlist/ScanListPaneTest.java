package org.dropline.ui.scanlist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.dropline.mapping.scanlist.Column;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScanListPaneTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new ScanListFeature());
  }

  @BeforeEach
  void openTypical() {
    open(Projects.typical());
  }

  private Node cell(int row, Column column) {
    return fromFx(
        () ->
            lookup(
                    (Node node) ->
                        node instanceof ScanCell cell
                            && cell.getIndex() == row
                            && cell.column() == column)
                .query());
  }

  private List<String> texts(Column column) {
    return lookup("#scan-table").<ScanTable>query().rows().stream()
        .map(row -> row.text(column))
        .toList();
  }

  @Test
  void typingSetsEverySelectedRowInOneStepOfUndo() {
    clickOn(cell(0, Column.OUTPUT_BYTES)).push(KeyCode.SHIFT, KeyCode.DOWN);
    await(() -> workbench.selection().slaves().size() == 2);
    write("12").type(KeyCode.ENTER);
    await(() -> texts(Column.OUTPUT_BYTES).subList(0, 3).equals(List.of("12", "12", "1")));
    onFx(() -> workbench.document().undo());
    assertThat(project()).isEqualTo(Projects.typical());
  }

  @Test
  void leavingACellKeepsGoodTextAndReportsBadText() {
    clickOn(cell(0, Column.NAME)).write("Pump").clickOn(cell(2, Column.INPUT_BYTES));
    await(() -> texts(Column.NAME).get(0).equals("Pump"));
    write("x").clickOn(cell(4, Column.NAME));
    await(() -> lookup(".picture-hint").query().isVisible());
    assertThat(lookup(".picture-hint").<Label>query().getText()).contains("\"x\" was not accepted");
  }

  @Test
  void aSlaveThatWasCutPastesAsASlaveAndNotAsCells() {
    clickOn(cell(0, Column.NAME));
    await(() -> workbench.selection().slaves().size() == 1);
    push(KeyCode.CONTROL, KeyCode.X);
    await(() -> texts(Column.NAME).size() == 4);
    push(KeyCode.CONTROL, KeyCode.V);
    await(() -> texts(Column.NAME).contains("Valve island"));
  }

  @Test
  void savingTakesInACellThatIsStillBeingTyped() {
    Path file = temp.resolve("line.dnet");
    dialogs.file(file);
    clickOn(cell(0, Column.NAME)).write("Pump").push(KeyCode.CONTROL, KeyCode.S);
    await(() -> Files.exists(file));
    assertThat(ProjectFile.read(file).label(new NodeRef(0, 0))).isEqualTo("01 Pump");
  }

  @Test
  void aPasteFollowsTheSortedOrder() {
    clickOn(lookup("#scan-table").lookup("Name").<Node>query());
    await(() -> texts(Column.NAME).get(0).equals("Drive"));
    onFx(() -> Widgets.copyText("30\tA\n31\tB\n"));
    clickOn(cell(0, Column.MAC)).push(KeyCode.CONTROL, KeyCode.V);
    await(() -> workbench.project().module(0).slave(31).isPresent());
    assertThat(project().module(0).slaves())
        .extracting(Station::label)
        .contains("30 A", "31 B", "01 Valve island")
        .doesNotContain("02 Drive", "05 Operator panel");
  }
}

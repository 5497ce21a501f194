package org.dropline.ui.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import org.dropline.cip.Direction;
import org.dropline.init.InitFile;
import org.dropline.mapping.Mapper;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.project.Signal;
import org.dropline.project.Snoop;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class PlantDialogsTest extends WindowTestBase {
  private static final NodeRef VALVES = new NodeRef(0, 0);
  private static final AreaId INPUT = AreaId.data(VALVES, 1, Direction.INPUT);

  @Override
  protected List<Feature> features() {
    return List.of(new PlantFeature());
  }

  private void openDialog(Project project, NodeRef node, String item) {
    open(project);
    onFx(() -> workbench.selection().select(node));
    menu(item);
    await(() -> lookup(".themed-dialog").tryQuery().isPresent());
  }

  private <T extends Node> List<T> inDialog(Class<T> type) {
    return fromFx(
        () ->
            lookup(".themed-dialog").lookup(type::isInstance).queryAll().stream()
                .map(type::cast)
                .toList());
  }

  private void fill(int first, String... texts) {
    List<TextField> fields = inDialog(TextField.class);
    onFx(
        () ->
            IntStream.range(0, texts.length)
                .forEach(at -> fields.get(first + at).setText(texts[at])));
  }

  private void push(String label) {
    Button button =
        inDialog(Button.class).stream()
            .filter(each -> label.equals(each.getText()))
            .findFirst()
            .orElseThrow();
    await(() -> !button.isDisabled());
    onFx(button::fire);
  }

  private void agree(String label) {
    push(label);
    await(() -> workbench.document().undoLabel().isPresent());
  }

  private List<List<String>> listed() {
    return inDialog(TextTable.class).get(0).getItems();
  }

  @Test
  void mapAddressesOnlyWhatHasNoAddress() {
    open(Projects.typical().withAddress(INPUT, null));
    menu("Map");
    assertThat(project()).isEqualTo(Projects.typical());
  }

  @Test
  void compactShowsEachMoveFirstAndUndoesInOneStep() {
    Project loose = Projects.typical().withAddress(INPUT, Reference.parse("R500"));
    openDialog(loose, VALVES, "Compact…");
    assertThat(listed())
        .anyMatch(move -> move.containsAll(List.of("01 Valve island input", "%R00500")));
    assertThat(project()).isEqualTo(loose);
    agree("Compact");
    assertThat(project()).isEqualTo(Mapper.compact(loose).project());
    onFx(() -> workbench.document().undo());
    assertThat(project()).isEqualTo(loose);
  }

  @Test
  void aReservedRangeIsCheckedBeforeItIsTaken() {
    openDialog(Projects.typical(), VALVES, "Reserved Ranges…");
    fill(0, "Recipes", "R20", "R10");
    push("OK");
    assertThat(inDialog(Label.class))
        .anyMatch(label -> label.getText().contains("must go from a lower"));
    fill(2, "R29");
    agree("OK");
    assertThat(project().reserved())
        .containsExactly(new Reservation("Recipes", new Span(Reference.parse("R20"), 10)));
  }

  @Test
  void aTableSizeIsOverridden() {
    openDialog(Projects.typical(), VALVES, "Table Sizes…");
    fill(Table.R.ordinal(), "16000");
    agree("OK");
    assertThat(project().tableSizes()).containsOnly(Map.entry(Table.R, 16000));
  }

  @Test
  void aSignalIsNamed() {
    openDialog(Projects.typical(), VALVES, "Signals…");
    push("Add Signal");
    fill(0, "Ready", "1", "2");
    agree("OK");
    assertThat(project().data(INPUT).signals()).containsExactly(new Signal("Ready", 10, 1));
  }

  @Test
  void snoopingFlagsASourceThatIsNotPolled() {
    NodeRef panel = new NodeRef(0, 4);
    openDialog(Projects.typical(), panel, "Snooping…");
    fill(0, "2", "4", "-2", "1");
    assertThat(inDialog(Label.class))
        .anyMatch(label -> label.getText().equals("From 02 Drive"))
        .anyMatch(label -> label.getText().contains("03 Photo eye is not polled"));
    agree("OK");
    assertThat(project().station(panel).snooping())
        .containsExactly(Snoop.of(1, "2", 4), Snoop.of(2, "-2", 1));
  }

  @Test
  void replacingKeepsTheNameAndTheAddresses() {
    openDialog(Projects.typical(), VALVES, "Replace Slave…");
    fill(0, "DNS201");
    awaitTasks();
    agree("Replace");
    assertThat(project().station(VALVES).device().catalog()).isEqualTo("IC693DNS201");
    assertThat(project().label(VALVES)).isEqualTo("01 Valve island");
    assertThat(project().address(INPUT)).isEqualTo(Projects.typical().address(INPUT));
  }

  @Test
  void convertingListsWhatMoves() {
    Project horner = Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(2, 2));
    openDialog(horner, new NodeRef(0, 0), "Convert to DNM200…");
    assertThat(listed()).anyMatch(move -> move.get(0).contains("command bits"));
    agree("Convert");
    assertThat(project().module(0).type()).isEqualTo(ModuleType.DNM200);
    assertThat(project().address(INPUT)).isEqualTo(horner.address(INPUT));
  }

  @Test
  void comparingWithAnInitFileListsWhatChangedSince() throws IOException {
    dialogs.file(Files.write(temp.resolve("line.init"), InitFile.bytes(Projects.typical(), 0)));
    openDialog(
        Projects.typical().withAddress(INPUT, Reference.parse("R500")),
        VALVES,
        "Compare with File…");
    assertThat(listed()).singleElement().matches(row -> row.get(3).contains("%R00500"));
  }
}

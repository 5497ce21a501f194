package org.dropline.ui.parameters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.event.ActionEvent;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Parameter;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.SampleSheets;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ParametersPaneTest extends WindowTestBase {
  private static final NodeRef SLAVE = new NodeRef(0, 0);

  @Override
  protected List<Feature> features() {
    return List.of(new ParametersFeature());
  }

  @BeforeEach
  void selectADrive() {
    Station drive = Station.of(Device.of(EdsReader.parse(SampleSheets.DRIVE)));
    open(
        Project.of("Line", Cpu.CPU363)
            .plusModule(
                RackModule.of(ModuleType.DNM200, new Slot(0, 2))
                    .plusSlave(drive)
                    .plusSlave(drive)));
    onFx(() -> workbench.selection().select(SLAVE));
    showPane("parameters");
  }

  private TableView<Parameter> table() {
    return lookup("#parameter-table").queryTableView();
  }

  private List<Integer> listed() {
    return fromFx(() -> table().getItems().stream().map(Parameter::number).toList());
  }

  private Map<Integer, String> values() {
    return project().station(SLAVE).parameters();
  }

  private void enter(String text) {
    onFx(
        () -> {
          TextField field = lookup("#parameter-text").query();
          field.setText(text);
          field.fireEvent(new ActionEvent());
        });
  }

  @Test
  void aScaledValueIsStoredRawAlsoWhenItIsTheDefault() {
    enter("50.5");
    assertThat(values()).isEqualTo(Map.of(1, "505"));
    assertThat(lookup("50.5 Hz").tryQuery()).isPresent();
    enter("900");
    assertThat(lookup("#parameter-problem").queryLabeled().getText()).contains("0.0 to 400.0 Hz");
    assertThat(values()).isEqualTo(Map.of(1, "505"));
    enter("60");
    assertThat(values()).isEqualTo(Map.of(1, "600"));
    onFx(workbench.document()::undo);
    assertThat(lookup("#parameter-text").queryTextInputControl().getText()).isEqualTo("50.5");
    onFx(() -> lookup("#parameter-reset").queryButton().fire());
    assertThat(values()).isEmpty();
    enter("60.0");
    assertThat(values()).as("Enter alone chooses nothing").isEmpty();
    onFx(() -> lookup("#parameter-default").queryButton().fire());
    assertThat(values()).isEqualTo(Map.of(1, "600"));
  }

  @Test
  void dropDownsAndBitsEditTheProjectAndReadOnlyValuesDoNot() {
    onFx(() -> table().getSelectionModel().select(1));
    onFx(() -> lookup("#parameter-choice").queryComboBox().getSelectionModel().selectLast());
    onFx(() -> table().getSelectionModel().select(2));
    onFx(() -> lookup("#parameter-bit-9").<CheckBox>query().fire());
    assertThat(values()).isEqualTo(Map.of(2, "3", 3, "513"));
    onFx(() -> table().getSelectionModel().select(3));
    assertThat(lookup(".parameter-value").queryAll()).isEmpty();
    onFx(() -> lookup("Chosen only").<CheckBox>query().fire());
    assertThat(listed()).containsExactly(2, 3);
    onFx(() -> lookup("Clear All").queryButton().fire());
    assertThat(values()).isEmpty();
  }

  @Test
  void groupsAndWordsNarrowTheList() {
    onFx(() -> lookup("#parameter-search").queryTextInputControl().setText("SPEED"));
    assertThat(listed()).containsExactly(1, 5);
    onFx(() -> lookup("#parameter-group").queryComboBox().getSelectionModel().selectLast());
    assertThat(listed()).containsExactly(5);
  }

  @Test
  void textLeftInTheFieldGoesToTheSlaveThatItWasTypedFor() {
    clickOn("#parameter-text");
    onFx(() -> lookup("#parameter-text").queryTextInputControl().setText("10"));
    onFx(() -> workbench.selection().select(new NodeRef(0, 1)));
    await(() -> workbench.project().station(SLAVE).parameters().equals(Map.of(1, "100")));
    assertThat(project().station(new NodeRef(0, 1)).parameters()).isEmpty();
  }

  @Test
  void savingTakesTheValueThatIsBeingTypedOrWaitsForAGoodOne() {
    Path file = temp.resolve("line.dnet");
    dialogs.file(file);
    onFx(() -> lookup("#parameter-text").queryTextInputControl().setText("900"));
    onFx(workbench.files()::save);
    awaitTasks();
    assertThat(file).doesNotExist();
    onFx(() -> lookup("#parameter-text").queryTextInputControl().setText("55"));
    onFx(workbench.files()::save);
    awaitTasks();
    assertThat(ProjectFile.read(file).station(SLAVE).parameters()).isEqualTo(Map.of(1, "550"));
  }
}

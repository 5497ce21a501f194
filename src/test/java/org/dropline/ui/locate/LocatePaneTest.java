package org.dropline.ui.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dropline.testing.Projects.polled;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.TableView;
import org.dropline.cip.Direction;
import org.dropline.online.cpu.PlcName;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class LocatePaneTest extends WindowTestBase {
  private final LocateFeature feature = new LocateFeature();

  @Override
  protected List<Feature> features() {
    return List.of(feature);
  }

  private static AreaId input(int slave) {
    return AreaId.data(new NodeRef(0, slave), 1, Direction.INPUT);
  }

  private List<String> column(int index) {
    TableView<Object> table = lookup("#locate-areas").query();
    return IntStream.range(0, table.getItems().size())
        .mapToObj(row -> String.valueOf(table.getColumns().get(index).getCellData(row)))
        .toList();
  }

  @Test
  void foundAddressesAreAdoptedAsOneStepOfUndo() {
    Project planned =
        Projects.with(Projects.empty(ModuleType.DNM200), polled(4, 2), polled(4, 0))
            .withTableSize(Table.R, 512)
            .withTableSize(Table.AI, 128);
    Project plant =
        planned
            .withAddress(input(0), Reference.parse("R501"))
            .withAddress(input(1), Reference.parse("AI21"));
    Path file = temp.resolve("plant.dnet");
    ProjectFile.write(plant, file);
    open(planned);
    menu("Locate Addresses in the PLC");
    assertThat(lookup("#locate-start").query().isDisabled()).isTrue();
    onFx(
        () -> {
          workbench.link().set("virtual:" + file);
          workbench.plc().connect(PlcName.parse("virtual:" + file));
        });
    await(() -> !lookup("#locate-start").query().isDisabled());
    clickOn("#locate-start");
    await(() -> column(3).size() == 3 && column(3).get(0).equals("Elsewhere"));
    await(() -> column(3).equals(List.of("Elsewhere", "Undecided", "Elsewhere")));
    assertThat(fromFx(() -> column(4)))
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo("It is at %R00501."),
            output -> assertThat(output).contains("in Run"),
            second -> assertThat(second).contains("%AI0021"));
    clickOn("#locate-stop");
    awaitTasks();
    clickOn("#locate-adopt");
    await(() -> workbench.project().equals(plant));
    assertThat(fromFx(() -> column(3))).containsExactly("Adopted", "Undecided", "Adopted");
    onFx(() -> workbench.document().undo());
    assertThat(project()).isEqualTo(planned);
    assertThat(fromFx(() -> column(3))).containsExactly("Elsewhere", "Undecided", "Elsewhere");
    open(plant);
    assertThat(fromFx(feature::latest)).isEmpty();
  }
}

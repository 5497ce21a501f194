package org.dropline.ui.rack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.input.KeyCode;
import org.dropline.plc.Cpu;
import org.dropline.plc.PowerSupply;
import org.dropline.plc.Slot;
import org.dropline.project.Rack;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class RackPaneTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of(new RackFeature());
  }

  @Test
  void aModuleMovesByDragAndByKey() {
    open(Projects.typical());
    dragAndDrop(lookup("#slot-0-2").query(), lookup("#slot-0-6").query());
    await(() -> workbench.project().module(0).slot().equals(new Slot(0, 6)));
    push(KeyCode.SHIFT, KeyCode.RIGHT).push(KeyCode.SHIFT, KeyCode.RIGHT);
    await(() -> workbench.project().module(0).slot().equals(new Slot(0, 8)));
  }

  @Test
  void showingAProjectDoesNotEditIt() {
    open(Projects.typical().withRack(new Rack(0, 5, PowerSupply.HIGH_CAPACITY)));
    open(Projects.typical().with(ProjectSettings.CPU, Cpu.CPU311));
    assertThat(fromFx(() -> workbench.document().undoLabel())).isEmpty();
  }
}

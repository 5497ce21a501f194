package org.dropline.ui.rack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.dropline.check.Checker;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.dropline.ui.workbench.Workbench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RackModelTest {
  @TempDir Path home;

  private static List<Bay> bays(Project project) {
    return Bay.of(Checker.check(project), project.rack(0));
  }

  @Test
  void aBuiltInCpuLeavesSlotOneFree() {
    List<Bay> bays = bays(Projects.typical().with(ProjectSettings.CPU, Cpu.CPU311));
    assertThat(bays).hasSize(7);
    assertThat(bays.get(2).kind()).isEqualTo(Bay.Kind.FREE);
    assertThat(bays.get(2).slot()).isEqualTo(new Slot(0, 1));
    assertThat(bays(Projects.typical())).hasSize(11);
  }

  @Test
  void aModuleInASlotThatIsNotThereStillShows() {
    Project project = Projects.typical().withModule(0, module -> module.withSlot(new Slot(0, 12)));
    Bay last = bays(project).get(11);
    assertThat(last.node()).isEqualTo(NodeRef.ofModule(0));
    assertThat(last.badge().error()).isTrue();
  }

  @Test
  void aShiftPassesTakenSlotsAndGoesOnIntoTheNextRack() {
    Project project = RackEdits.move(Projects.typical(), 0, new Slot(0, 9));
    Workbench workbench =
        new Desk(home, RackEdits.add(project, ModuleType.DNS201, new Slot(0, 10)).project())
            .workbench;
    RackModel model = new RackModel(workbench);
    model.addRack();
    model.shift(0, 1);
    assertThat(workbench.project().module(0).slot()).isEqualTo(new Slot(1, 1));
    assertThatThrownBy(() -> model.removeRack(1)).hasMessageContaining("has modules");
    model.shift(0, -1);
    model.removeRack(1);
    assertThat(workbench.project().racks()).hasSize(1);
  }
}

package org.dropline.ui.dragging;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Slot;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.dropline.ui.workbench.Workbench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DropsTest {
  private static final Payload GENERIC = new Payload.NewDevice(Device.GENERIC);

  @TempDir Path home;
  private Workbench workbench;
  private Drops drops;

  @BeforeEach
  void twoMastersAndASlaveModule() {
    Project project = RackEdits.add(Projects.typical(), ModuleType.DNM200).project();
    workbench = new Desk(home, RackEdits.add(project, ModuleType.DNS201).project()).workbench;
    drops = workbench.drops();
  }

  @Test
  void judgingChangesNothingAndPreviewDoesWhatItSaid() {
    DropPreview promised = drops.judge(GENERIC, new DropTarget.Network(0));
    assertThat(promised.macs()).containsExactly(6);
    assertThat(workbench.document().unsaved()).isFalse();
    assertThat(drops.land(GENERIC, new DropTarget.InSlot(new Slot(0, 2)))).isEqualTo(promised);
    assertThat(workbench.project().label(workbench.selection().lead().orElseThrow()))
        .isEqualTo("06 Generic device");
  }

  @Test
  void eachRefusalHasItsReason() {
    assertThat(refusal(GENERIC, new DropTarget.Network(2))).contains("has no scan list");
    assertThat(refusal(GENERIC, new DropTarget.Network(0, OptionalInt.of(2))))
        .contains("taken by Drive");
    assertThat(refusal(GENERIC, new DropTarget.InSlot(new Slot(0, 9))))
        .contains("goes on a master");
    assertThat(
            refusal(
                new Payload.NewModule(ModuleType.DNT250), new DropTarget.InSlot(new Slot(0, 1))))
        .contains("CPU363");
    assertThat(refusal(new Payload.Slaves(List.of(new NodeRef(0, 1))), new DropTarget.Network(0)))
        .contains("Already on");
    Station live = Projects.polled(1, 1).with(StationSettings.MAC, 1);
    assertThat(refusal(new Payload.Browsed(List.of(live)), new DropTarget.Network(0)))
        .contains("MAC ID 1 is taken");
  }

  private String refusal(Payload payload, DropTarget target) {
    DropPreview preview = drops.land(payload, target);
    assertThat(preview.allowed()).isFalse();
    assertThat(workbench.document().unsaved()).isFalse();
    return preview.text();
  }

  @Test
  void severalSlavesMoveInOneStepAndKeepTheirAddresses() {
    Project before = workbench.project();
    drops.landOrRefuse(
        new Payload.Slaves(List.of(new NodeRef(0, 3), new NodeRef(0, 0), new NodeRef(0, 1))),
        new DropTarget.Network(1));
    List<Station> old = before.module(0).slaves();
    assertThat(workbench.project().module(1).slaves())
        .containsExactly(old.get(0), old.get(1), old.get(3));
    workbench.document().undo();
    assertThat(workbench.project()).isEqualTo(before);
  }

  @Test
  void aBrowsedNodeKeepsItsMacIdAndAModuleMovesToAnotherRack() {
    Station live = Projects.polled(1, 1).with(StationSettings.MAC, 40);
    assertThat(drops.land(new Payload.Browsed(List.of(live)), new DropTarget.Network(0)).macs())
        .containsExactly(40);
    drops.landOrRefuse(new Payload.ExistingModule(0), new DropTarget.InRack(1));
    assertThat(workbench.project().module(0).slot()).isEqualTo(new Slot(1, 1));
  }
}

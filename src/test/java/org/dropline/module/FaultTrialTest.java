package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.link.capture.CaptureReader;
import org.dropline.media.LengthUnit;
import org.dropline.module.host.FaultTrial;
import org.dropline.module.slave.Simulation;
import org.dropline.online.diagnose.CaptureEvidence;
import org.dropline.online.diagnose.Network;
import org.dropline.project.Cable;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.dropline.ui.files.ExampleProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each fault that the example offers is named by the diagnosis, and nothing else is. */
class FaultTrialTest {
  @TempDir Path temp;

  @ParameterizedTest
  @EnumSource(FaultTrial.class)
  void theDiagnosisNamesTheFaultAndItsNodes(FaultTrial trial) {
    Project example = ExampleProject.create();
    List<Station> slaves = trial.suitable(example.module(0));
    assertThat(slaves).isNotEmpty();
    // The slave that the window suggests, and the one before it, which is of the other kind.
    int middle = slaves.size() / 2;
    for (Station slave :
        slaves.subList(trial.concernsOneSlave() ? Math.max(0, middle - 1) : middle, middle + 1)) {
      Path file = temp.resolve("logs/fault.log");
      trial.record(example, 0, slave.mac(), file, Progress.NONE);
      List<DiagnosisFinding> findings;
      try (CaptureReader reader = CaptureReader.open(file)) {
        findings =
            new CaptureEvidence(
                    file,
                    reader,
                    new Network(example, 0, LengthUnit.of(false)),
                    null,
                    Progress.NONE)
                .diagnosis()
                .findings();
      }
      assertThat(findings)
          .as("%s: %s", slave.label(), findings)
          .map(finding -> finding.rule().name())
          .containsExactly(trial.name());
      if (trial == FaultTrial.GROUP_OUTAGE) {
        assertThat(findings.get(0).macs())
            .isEqualTo(IntStream.rangeClosed(slave.mac(), 6).boxed().toList());
        assertThat(findings.get(0).stretch())
            .isEqualTo(new DiagnosisFinding.Stretch(15.0 * (slave.mac() - 1), 15.0 * slave.mac()));
      } else if (trial.concernsOneSlave() && trial != FaultTrial.BUS_OVERLOAD) {
        assertThat(findings.get(0).macs()).containsExactly(slave.mac());
      }
    }
  }

  @Test
  void aBreakCutsOffTheSideOfTheTrunkThatIsAwayFromTheMaster() {
    RackModule module = ExampleProject.create().module(0);
    RackModule masterInTheMiddle =
        module.withCable(
            module
                .cable()
                .withDrops(
                    module.cable().drops().stream()
                        .map(
                            drop ->
                                drop.macs().contains(0) ? new Cable.Drop(drop.macs(), 50, 1) : drop)
                        .toList()));
    assertThat(Simulation.beyond(masterInTheMiddle, 2)).containsExactly(1, 2);
    assertThat(Simulation.beyond(masterInTheMiddle, 5)).containsExactly(5, 6);
    assertThat(Simulation.beyond(module.withCable(Cable.NONE), 4)).containsExactly(4, 5, 6);
  }

  @ParameterizedTest
  @EnumSource(names = {"DNT250", "DNS201"})
  void onlyADnm200sNetworkCanBeTried(ModuleType type) {
    assertThatThrownBy(
            () ->
                FaultTrial.NODE_SILENT.record(
                    Projects.empty(type), 0, 1, temp.resolve("fault.log"), Progress.NONE))
        .hasMessageContaining("Only the network of a DNM200");
  }

  @Test
  void aSlaveWithNoIoCannotShowAFaultAndAFileIsNoFolderForTheCapture() throws IOException {
    Project project = Projects.with(Projects.empty(ModuleType.DNM200), Station.of(Device.GENERIC));
    Path capture = Files.createFile(temp.resolve("file")).resolve("fault.log");

    assertThat(FaultTrial.NODE_SILENT.suitable(project.module(0))).isEmpty();
    assertThatThrownBy(() -> FaultTrial.NODE_SILENT.record(project, 0, 1, capture, Progress.NONE))
        .hasMessageStartingWith("Cannot write " + capture);
  }
}

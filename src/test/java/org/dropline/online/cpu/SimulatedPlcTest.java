package org.dropline.online.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.mapping.Mapper;
import org.dropline.module.SoftModule;
import org.dropline.module.memory.Point;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.BorrowedPort;
import org.dropline.online.links.LinkName;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.Connection;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SimulatedPlcTest {
  @TempDir Path temp;

  private String virtual(Project project) {
    ProjectFile.write(project, temp.resolve("plant.dnet"));
    return "virtual:" + temp.resolve("plant.dnet");
  }

  @Test
  void theCanLinkAndThePlcLinkReachOnePlant() {
    Project project = Projects.typical();
    String link = virtual(project);
    try (Adapters adapters = new Adapters(new UserFolder(temp));
        BorrowedPort bus =
            adapters.listen(LinkName.parse(link), BaudChoice.ANY, "bus", Progress.NONE);
        CpuClient client =
            PlcLinks.open(
                PlcName.parse("virtual:" + temp.resolve("./plant.dnet")), adapters, "plc")) {
      SoftModule module = bus.softModule().orElseThrow();
      Point output = Point.output(project.module(0), "%Q1");
      assertThat(client.status().state()).isEqualTo(CpuStatus.State.STOPPED_IO_ENABLED);
      module.drive(List.of(Map.entry(output, 1L)), true).join();
      assertThat(client.values(CpuAddress.parse("Q1"), 2)).containsExactly(1, 0);
      assertThat(client.lastStatus().state()).isEqualTo(CpuStatus.State.RUNNING);
    }
  }

  @Test
  void readingDoesNotKeepASupervisedRunGoing() {
    String link = virtual(Projects.typical());
    try (Adapters adapters = new Adapters(new UserFolder(temp));
        BorrowedPort bus =
            adapters.listen(LinkName.parse(link), BaudChoice.ANY, "bus", Progress.NONE);
        CpuClient client = PlcLinks.open(PlcName.parse(link), adapters, "plc")) {
      bus.softModule().orElseThrow().enterRun().join();
      while (client.status().state() == CpuStatus.State.RUNNING) {
        assertThat(client.values(CpuAddress.parse("Q1"), 1)).containsExactly(0);
      }
      assertThat(client.status().state()).isEqualTo(CpuStatus.State.FAULTED);
      assertThat(client.faults(FaultLog.Kind.IO).entries())
          .extracting(FaultEntry::group)
          .contains(10);
    }
  }

  @Test
  void twoLinksShareOneDnt250AndTheSecondEndsWithIt() {
    Project project = Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(1, 1));
    PlcName name = PlcName.parse(virtual(project));
    try (Adapters adapters = new Adapters(new UserFolder(temp))) {
      CpuClient first = PlcLinks.open(name, adapters, "first");
      CpuClient second = PlcLinks.open(name, adapters, "second");
      assertThat(List.of(first, second))
          .allMatch(client -> new PlcSampler(client, project, List.of()).sample().allOnline());
      first.close();
      assertThatThrownBy(second::status).isInstanceOf(LinkException.class);
    }
  }

  @Test
  void everyKindOfModuleInOneRack() {
    Project unmapped =
        Projects.typical()
            .plusModule(
                RackModule.of(ModuleType.DNT250, new Slot(0, 3))
                    .plusSlave(
                        Projects.polled(4, 2)
                            .withConnection(
                                1,
                                Connection.of(ConnectionType.POLLED, 4, 2)
                                    .withArea(Direction.INPUT, area -> area.withWords(1)))
                            .with(StationSettings.MAC, 20)))
            .plusModule(
                RackModule.of(ModuleType.DNS201, new Slot(0, 4))
                    .withSelf(Projects.polled(2, 2).with(StationSettings.MAC, 9)));
    Project project = Mapper.map(unmapped).orRefuse();
    try (Adapters adapters = new Adapters(new UserFolder(temp));
        CpuClient client = PlcLinks.open(PlcName.parse(virtual(project)), adapters, "plc")) {
      PlcSampler sampler = new PlcSampler(client, project, PlcSampler.io(project));
      PlcSample sample = sampler.sample();
      assertThat(sample.modules())
          .extracting(ModuleState::summary)
          .containsExactly(
              "DNM200 in slot 0.2: 5 of 5 slaves online",
              "DNT250 in slot 0.3: 1 of 1 slave online",
              "DNS201 in slot 0.4: offline");
      assertThat(sample.modules().subList(0, 2))
          .flatMap(ModuleState::readings)
          .allMatch(reading -> reading.check().isEmpty());
      assertThat(sample.modules().get(2).readings().get(0).text())
          .isEqualTo("No master exchanges I/O with this module.");

      Reference words = project.module(1).slaves().get(0).connection1().input().wordAddress();
      Set<Long> seen = new HashSet<>();
      while (seen.size() < 2) {
        seen.add(sampler.sample().image().get(CpuAddress.of(words)).orElseThrow());
      }
    }
  }
}

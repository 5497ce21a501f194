package org.dropline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.project.Connection;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated network has no cable, so its silence has other causes than a real one's. */
class SilentSimulationTest {
  @TempDir Path folder;

  private String failure(Project plant, String line) {
    Path file = folder.resolve("plant.dnet");
    ProjectFile.write(plant, file);
    Object[] words =
        Stream.of(line.split(" ")).map(word -> word.replace("FILE", file.toString())).toArray();
    String said = new Dropline(folder.resolve("home")).run(words).expect(3).err();
    assertThat(said).doesNotContain("terminator", "24 V");
    return said;
  }

  @ParameterizedTest
  @ValueSource(strings = {"monitor", "diagnose", "record -o FILE.night", "locate FILE --plc PLC"})
  void everyCommandThatListensSaysThatAScanIsNotSimulated(String command) {
    Project plant = Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(2, 2));
    try (SrtpServer cpu = new FakeCpu(plant.cpu()).serve()) {
      assertThat(
              failure(
                  plant,
                  command.replace("PLC", FakeCpu.link(cpu)) + " --link virtual:FILE --seconds 1"))
          .contains("is silent", "does not simulate the scan", "DNT250", "DNM200");
    }
  }

  private String monitor(Project plant) {
    return failure(plant, "monitor --link virtual:FILE --seconds 1");
  }

  @Test
  void aProjectWithErrorsIsNamedAsTheCause() {
    Project plant =
        Projects.typical()
            .withStation(
                new NodeRef(0, 2),
                slave -> slave.withConnection(1, Connection.of(ConnectionType.STROBED, 9, 1)));
    assertThat(monitor(plant)).contains("has errors", "dropline check");
  }

  @Test
  void aMasterWithNoSlavesIsNamedAsTheCause() {
    assertThat(monitor(Projects.empty(ModuleType.DNM200))).contains("has no slaves", "Add a slave");
  }

  @Test
  void aSlaveModuleHasNoMaster() {
    assertThat(monitor(Projects.empty(ModuleType.DNS201))).contains("has no master");
  }

  @Test
  void aBrowseThatFindsNobodyGivesTheSameCause() {
    assertThat(failure(Projects.empty(ModuleType.DNT250), "browse --link virtual:FILE"))
        .contains("No node answers", "has no slaves");
  }
}

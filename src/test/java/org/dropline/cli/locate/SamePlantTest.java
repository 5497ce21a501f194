package org.dropline.cli.locate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.plc.Cpu;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamePlantTest {
  @TempDir Path folder;

  @Test
  void aSimulationBesideTheRealThingIsWarnedOf() {
    Path file = folder.resolve("line.dnet");
    ProjectFile.write(Projects.typical(), file);
    Dropline dropline = new Dropline(folder.resolve("home"));
    String simulated = "virtual:" + file;
    try (SrtpServer real = new FakeCpu(Cpu.CPU363).running(Projects.typical()).serve()) {
      assertThat(
              dropline
                  .run(
                      "locate",
                      file,
                      "--link",
                      simulated,
                      "--plc",
                      FakeCpu.link(real),
                      "--seconds",
                      1)
                  .err())
          .contains("Warning", "the CAN link is a simulation");
    }
    assertThat(
            dropline
                .run("diagnose", "--link", "slcan:" + folder.resolve("no-port"), "--plc", simulated)
                .err())
        .contains("Warning", "the PLC is a simulation");
  }
}

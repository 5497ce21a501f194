package org.dropline.cli.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dropline.testing.Projects.polled;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.dropline.cip.Direction;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocateCommandTest {
  private final Project plant =
      Projects.with(Projects.empty(ModuleType.DNM200), polled(4, 0), polled(4, 0))
          .withAddress(AreaId.data(new NodeRef(0, 1), 1, Direction.INPUT), Reference.parse("AI21"));
  @TempDir Path folder;

  private Dropline.Result run(Object... args) {
    return new Dropline(folder.resolve("home")).run(args);
  }

  private Path saved(String name, Project project) {
    ProjectFile.write(project, folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void aLostProjectIsRecoveredAndGetsItsTrueAddresses() {
    String link = "virtual:" + saved("plant.dnet", plant);
    Path capture = folder.resolve("bus.trc");
    Path found = folder.resolve("found.dnet");
    run("monitor", "--link", link, "--seconds", 4, "--summary", "-o", capture).expect(0);
    run("decode", capture, "-o", found).expect(0);
    JsonNode areas =
        run("locate", found, "--link", link, "--plc", link, "--seconds", 120, "--adopt", "--json")
            .expect(1)
            .json()
            .get("areas");
    assertThat(areas.get(0).get("verdict").asText()).isEqualTo("confirmed");
    assertThat(areas.get(1))
        .hasToString(
            "{\"module\":\"0.2\",\"mac\":2,\"field\":\"connection1.input\","
                + "\"verdict\":\"elsewhere\",\"address\":\"%AI0021\"}");
    assertThat(ProjectFile.read(found).module(0).slaves().get(1).connection(1).input().address())
        .hasToString("%AI0021");
  }

  @Test
  void aStoppedPlcDecidesNothingAndTheFileStays() {
    Path file = saved("plant.dnet", plant);
    FakeCpu cpu = new FakeCpu(Cpu.CPU363);
    cpu.setState(CpuStatus.State.STOPPED);
    try (SrtpServer server = cpu.serve()) {
      Dropline.Result result =
          run(
                  "locate",
                  file,
                  "--link",
                  "virtual:" + file,
                  "--plc",
                  FakeCpu.link(server),
                  "--seconds",
                  4,
                  "--adopt")
              .expect(0);
      assertThat(result.out()).contains("0 confirmed, 0 elsewhere, 2 undecided");
      assertThat(result.err()).contains("does not scan its I/O", "not been tried on a real PLC");
    }
    assertThat(ProjectFile.read(file)).isEqualTo(plant);
  }

  @Test
  void badInputIsRefusedBeforeALinkOpens() {
    Path file = saved("plant.dnet", plant);
    Path empty = saved("empty.dnet", Projects.empty(ModuleType.DNM200));
    String link = "virtual:" + file;
    assertThat(run("locate", file, "--link", link, "--plc", "COM1").expect(2).err())
        .contains("snp:");
    run("locate", file, "--link", link, "--plc", link, "--seconds", 0).expect(2);
    assertThat(run("locate", empty, "--link", link, "--plc", link).expect(1).err())
        .contains("no input or output data");
  }
}

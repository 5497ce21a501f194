package org.dropline.cli.module;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.Direction;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Signal;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModuleCommandTest {
  @TempDir Path temp;
  private Dropline dropline;
  private String link;

  @BeforeEach
  void writeProject() {
    dropline = new Dropline(temp.resolve("home"));
    Path file = temp.resolve("line.dnet");
    ProjectFile.write(
        Projects.typical()
            .withData(
                AreaId.data(new NodeRef(0, 0), 1, Direction.OUTPUT),
                data -> data.withSignals(List.of(new Signal("Fill valve", 2, 1)))),
        file);
    link = "virtual:" + file;
  }

  @Test
  void runsAProjectAgainstSimulatedSlavesAndReportsTheirFaults() {
    JsonNode report =
        dropline
            .run(
                "module",
                "--link",
                link,
                "--ucmm",
                "1,2,3,4,5",
                "--fault",
                "2:sizes",
                "--fault",
                "3:unplugged@1",
                "--run",
                "--set",
                "fill valve=1",
                "--seconds",
                3,
                "--json")
            .expect(1)
            .json();
    assertThat(report.get("mode").asText()).isEqualTo("run");
    assertThat(report.get("nodes").findValues("status"))
        .extracting(JsonNode::asInt)
        .containsExactly(0x02, 0x0D, 0x03, 0x02, 0x02);
    assertThat(report.get("points"))
        .filteredOn(point -> point.path("name").asText().equals("Fill valve"))
        .extracting(point -> point.get("value").asInt())
        .containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--fault 9:unplugged | No slave is simulated at MAC ID 9",
        "--fault 1:melted | Use unplugged, sizes",
        "--fault unplugged | Write MAC:KIND",
        "--master-fault idle@3 | Add --run",
        "--master-fault lazy | Use idle, silent or none",
        "--master-fault silent@x | Write KIND or KIND@SECONDS",
        "--master-fault silent --slaves-only | needs the soft module",
        "--capture x.doc | gives no capture format",
        "--set %I1=1 | is not an output",
        "--set %Q1 | Write OUTPUT=VALUE",
        "--set %Q1=70000 | cannot hold 70000",
        "--slaves-only --run | leaves the module out",
        "--ucmm 1 --group2-only 1 | cannot be in both",
        "--baud 250 | is for --slaves-only"
      })
  void wrongOptionsAreRefusedBeforeAnythingStarts(String options, String message) {
    List<String> args = new ArrayList<>(List.of("module", "--link", link, "--seconds", "0"));
    args.addAll(List.of(options.split(" ", -1)));
    assertThat(dropline.run(args.toArray()).expect(2).err()).contains(message);
  }

  @Test
  void runNeedsAStoredConfiguration() {
    assertThat(
            dropline
                .run("module", "--link", link, "--state", temp.resolve("state"), "--run")
                .expect(2)
                .err())
        .contains("need a stored configuration");
  }

  @Test
  void aFaultThatDisturbsOthersIsRefusedBeforeARealLinkIsOpened() {
    for (String fault : List.of("1:flood@5", "1:noise", "1:stranger")) {
      assertThat(
              dropline
                  .run(
                      "module",
                      "--link",
                      "slcan:" + temp.resolve("no-port"),
                      "--simulate",
                      temp.resolve("line.dnet"),
                      "--fault",
                      fault)
                  .expect(2)
                  .err())
          .contains("would disturb real devices");
    }
  }

  @Test
  void recordsTheTrafficWithItsFaults() throws IOException {
    Path capture = temp.resolve("fault.log");
    dropline
        .run(
            "module",
            "--link",
            link,
            "--ucmm",
            "1,2,3,4,5",
            "--fault",
            "2:twin",
            "--master-fault",
            "silent@1",
            "--seconds",
            3,
            "--capture",
            capture)
        .expect(1);
    assertThat(Files.readString(capture)).contains("417#80", "3C1#");
  }
}

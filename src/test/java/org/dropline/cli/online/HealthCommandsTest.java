package org.dropline.cli.online;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthCommandsTest {
  @TempDir Path temp;
  private Dropline dropline;
  private String link;

  @BeforeEach
  void writeProject() {
    dropline = new Dropline(temp.resolve("home"));
    ProjectFile.write(Projects.typical(), temp.resolve("line.dnet"));
    link = "virtual:" + temp.resolve("line.dnet");
  }

  @Test
  void healthNamesAMissingSlaveAndWhatIsUnknown() {
    Path planned = temp.resolve("planned.dnet");
    ProjectFile.write(Projects.with(Projects.typical(), Projects.polled(1, 1)), planned);
    JsonNode report =
        dropline
            .run("health", "--link", link, "--project", planned, "--seconds", 0, "--json")
            .expect(1)
            .json();
    assertThat(report.get("findings").findValuesAsText("rule")).containsExactly("node-missing");
    assertThat(report.at("/nodes/0/unknown").toString()).contains("busOffCount");
    assertThat(report.at("/nodes/0").has("busOffCount")).isFalse();
    assertThat(report.at("/nodes/1/name").asText()).isEqualTo("Valve island");
    assertThat(report.at("/nodes/1/state").asInt()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "health --watch --json | needs --seconds",
        "health --seconds -1 | cannot be negative",
        "faulted --new-mac 9 | Name the node",
        "faulted --vendor 1 --serial 2 --new-mac 9 --flash | either --new-mac or --flash",
        "faulted --vendor 1 --serial 12G --flash | is not a serial number",
        "faulted --vendor 1 --serial 9999999999 --flash | is not a serial number",
        "faulted --vendor 70000 --serial 2 --flash | is not a vendor ID",
        "faulted --vendor 1 --serial 2 --new-mac 64 --yes | is not a MAC ID",
        "faulted --vendor 1 --serial 0xF0512532 --new-mac 9 | add --yes",
        "eds learn --mac 64 | is not a MAC ID",
        "eds learn --mac 1 -o line.dnet | is the name of a project",
        "eds learn --mac 1 -o no/such/folder/x.eds | folder does not exist"
      })
  void wrongOptionsAreRefusedBeforeTheLinkIsOpened(String command, String message) {
    List<String> args = new ArrayList<>(List.of(command.split(" ", -1)));
    args.addAll(List.of("--link", link));
    assertThat(dropline.run(args.toArray()).expect(2).err())
        .contains(message)
        .doesNotContain("Going online");
  }

  @Test
  void aLearnedFileWithNoOutputGoesIntoTheCatalog() {
    String id =
        dropline
            .ok("eds", "learn", "--link", link, "--mac", 1, "--no-upload", "--json")
            .json()
            .get("id")
            .asText();
    assertThat(dropline.ok("eds", "list", "--json").json().findValuesAsText("id")).contains(id);
  }
}

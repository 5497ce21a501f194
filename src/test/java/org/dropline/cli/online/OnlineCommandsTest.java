package org.dropline.cli.online;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnlineCommandsTest {
  @TempDir Path folder;
  private Dropline dropline;
  private Path plant;
  private String link;

  @BeforeEach
  void simulateAPlant() {
    dropline = new Dropline(folder.resolve("home"));
    plant = save("plant.dnet", TunableDevice.project(Map.of(1, "250")));
    link = "virtual:" + plant;
  }

  private Path save(String name, Project project) {
    ProjectFile.write(project, folder.resolve(name));
    return folder.resolve(name);
  }

  private Dropline.Result run(String line) {
    return dropline.run(
        Stream.concat(
                Stream.of(line.split(" ")).map(word -> word.equals("FILE") ? plant : word),
                Stream.of("--link", link))
            .toArray());
  }

  @Test
  void aPipeCannotWriteWithoutYesAndBadNumbersNeverReachTheLink() {
    link = "slcan:" + folder.resolve("no-such-port");
    for (String line :
        List.of(
            "set --mac 1 --class 1 --instance 1 --attribute 1 --data 00",
            "send --mac 1 --service 5 --class 1 --instance 1",
            "commission --mac 63 --new-mac 4",
            "params write FILE",
            "swap FILE --mac 1",
            "registers --mac 0 --write R1 --values 1",
            "status --mac 1 --set-limit 10")) {
      assertThat(run(line).expect(2).err()).contains("--yes");
    }
    for (String line :
        List.of(
            "get --mac 64 --class 1 --instance 1 --attribute 1",
            "get --mac 1 --class 65536 --instance 1 --attribute 1",
            "get --mac 1 --class 1 --instance 1 --attribute 256",
            "get --mac 1 --class 1 --instance 1 --attribute 1 --as 64",
            "send --mac 1 --service 0x8e --class 1 --instance 1 --yes",
            "commission --mac 63 --yes",
            "commission --mac 63 --new-mac 64 --yes",
            "params read FILE --mac 9",
            "params watch FILE",
            "params read FILE --defaults",
            "params write FILE --skip 1 --yes",
            "swap FILE --mac 1 --only 77 --yes",
            "registers --mac 0 --read R1 --count 0")) {
      run(line).expect(2);
    }
    run("browse").expect(3);
    run("browse -o FILE").expect(3);
  }

  @Test
  void anErrorReplyIsExitOneWithItsCodes() {
    JsonNode error =
        run("get --mac 1 --class 1 --instance 1 --attribute 99 --json")
            .expect(1)
            .json()
            .get("error");
    assertThat(error.get("general").asInt()).isEqualTo(0x14);
    assertThat(error.get("additional").asInt()).isEqualTo(255);
    assertThat(error.get("message").asText()).contains("attribute not supported");
  }

  @Test
  void compareNamesEachDifference() {
    Path planned =
        save(
            "planned.dnet",
            Projects.with(
                Projects.empty(ModuleType.DNM200), Projects.polled(6, 2), Projects.polled(1, 1)));
    JsonNode result = dropline.run("compare", planned, "--link", link, "--json").expect(1).json();
    assertThat(result.get("findings").findValuesAsText("rule"))
        .containsExactly("live-size-mismatch", "node-missing");
    assertThat(result.get("findings").findValuesAsText("mac")).containsExactly("1", "2");
    assertThat(result.at("/modules/0/inputBytes").asInt()).isEqualTo(7);
  }

  @Test
  void readStoresTheDevicesValuesInTheProject() {
    Path planned = save("planned.dnet", TunableDevice.project(Map.of(2, "7")));
    assertThat(dropline.run("params", "compare", planned, "--link", link).expect(1).out())
        .contains("Filter): 250 ms; the default is 10 ms");
    dropline.ok("params", "read", planned, "--link", link);
    assertThat(ProjectFile.read(planned).module(0).slaves().get(0).parameters())
        .isEqualTo(Map.of(1, "250", 2, "1", 6, "1"));
  }

  @Test
  void aWriteOfOnlyValuesOutOfRangeSaysSoAndAsksNothing() {
    Path planned = save("planned.dnet", TunableDevice.project(Map.of(1, "70000")));
    assertThat(dropline.run("params", "write", planned, "--link", link, "--yes").expect(1).err())
        .contains("Filter", "out of range", "Nothing was written");
  }

  @Test
  void aRefusedWriteIsExit1AlsoWhereTheValueCannotBeRead() {
    String writeOnly =
        TunableDevice.SHEET.replace("0x0000, 0xC7, 2, \"Filter", "0x4000, 0xC7, 2, \"Filter");
    Path planned = save("planned.dnet", TunableDevice.project(writeOnly, Map.of(1, "70000")));
    assertThat(dropline.run("params", "write", planned, "--link", link, "--yes").expect(1).err())
        .contains("Filter", "out of range", "Nothing was written");
  }

  @Test
  void aVirtualLinkPlaysTheModuleThatIsWorkedOn() {
    dropline.ok("rack", "add", plant, "DNM200", "--slot", "0.3");
    dropline.ok("add", plant, "--module", "0.3", "--generic", "--mac", 40, "--polled", "1/1");
    assertThat(
            dropline
                .ok("compare", plant, "--module", "0.3", "--link", link, "--json")
                .json()
                .get("findings"))
        .isEmpty();
  }

  @Test
  void parametersAreNotWrittenToAnAddressThatTwoSlavesShare() {
    dropline.ok("add", plant, "--generic", "--mac", 40, "--polled", "1/1");
    dropline.ok("edit", plant, "--mac", 40, "mac=1", "--allow-errors");
    for (String line :
        List.of(
            "params write FILE --yes",
            "params write FILE --mac 1 --yes",
            "swap FILE --mac 1 --yes")) {
      assertThat(run(line).expect(1).err()).contains("Two nodes", "MAC ID 01");
    }
  }

  @Test
  void aWriteLeavesATunedValueAloneUnlessDefaultsAreAskedFor() {
    Path planned = save("planned.dnet", TunableDevice.project(Map.of(2, "7")));
    Dropline.Result result = dropline.ok("params", "write", planned, "--link", link, "--yes");
    assertThat(result.out()).contains("not written (not in the project): 1 Filter");
    assertThat(result.err()).contains("--defaults").doesNotContain("Filter");
    JsonNode reset =
        dropline
            .ok(
                "params",
                "write",
                planned,
                "--link",
                link,
                "--yes",
                "--defaults",
                "--mac",
                1,
                "--skip",
                2,
                "--json")
            .json();
    assertThat(reset.findValuesAsText("device")).startsWith("10", "1");
    assertThat(reset.at("/0/leftAlone/0").asInt()).isEqualTo(2);
  }

  @Test
  void anEditRecordsADefaultAndUnsetRemovesIt() {
    dropline.ok("edit", plant, "--mac", 1, "parameters.2=1", "parameters.1=unset");
    assertThat(ProjectFile.read(plant).module(0).slaves().get(0).parameters())
        .isEqualTo(Map.of(2, "1"));
  }

  @Test
  void aValueWhoseLinkPathIsLeftOutIsKeptAndNamedByEveryJob() {
    String ramp =
        "Param7 = 0, , , 0, 0xC6, 1, \"Ramp\", \"s\", , 0, 99, 1; [ParamClass] MaxInst = 7;"
            + " Descriptor = 1;";
    String alone = TunableDevice.SHEET.substring(0, TunableDevice.SHEET.indexOf("Param1"));
    for (String others : List.of(TunableDevice.SHEET, alone)) {
      save("plant.dnet", TunableDevice.project(others + ramp, Map.of(7, "30")));
      for (String verb : List.of("compare", "write --yes", "read")) {
        assertThat(run("params " + verb + " FILE").expect(0).err())
            .as(verb)
            .contains("Parameter 7 (Ramp) is 30 s in the project", "no address");
      }
      assertThat(ProjectFile.read(plant).module(0).slaves().get(0).parameters())
          .containsEntry(7, "30");
    }
  }

  @Test
  void valuesThatWereReadFromASimulationAreSaidToBe() {
    assertThat(run("params read FILE").expect(0).err()).contains("come from a simulation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "params read FILE --count 2                            | only for watch",
        "params compare FILE --mac 1 --skip 1                  | only for write",
        "params read FILE --only 1                             | Add --mac",
        "params watch FILE --mac 1 --json                      | --count of 1 or more",
        "params watch FILE --mac 1 --count 0                   | --count of 1 or more",
        "faulted --serial 2                                    | Name the node",
        "faulted --flash                                       | Name the node",
        "faulted --vendor 1 --flash                            | Name the node",
        "registers --mac 0                                     | Give either",
        "registers --mac 0 --read R1 --values 1 --yes          | Give either",
        "registers --mac 0 --write R1 --yes                    | Give either",
        "registers --mac 0 --write R1 --values 1 --read R1     | Give either",
        "registers --mac 0 --write R1 --values 1 --count 4 --yes | Give either"
      })
  void optionsThatDoNotBelongTogetherAreRefusedBeforeTheLinkIsOpened(String line, String message) {
    assertThat(run(line).expect(2).err()).contains(message).doesNotContain("Going online");
  }
}

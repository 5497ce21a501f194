package org.dropline.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dropline.init.InitFile;
import org.dropline.plc.Table;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectCommandsTest {
  @TempDir Path folder;
  private Dropline dropline;
  private Path file;

  @BeforeEach
  void newProject() {
    dropline = new Dropline(folder.resolve("home"));
    file = folder.resolve("line.dnet");
    dropline.ok("new", file, "--cpu", "ic693cpu363", "--master", "dnm200", "--baud", "250");
    dropline.ok("add", file, "--generic", "--name", "Valves", "--polled", "4/0x2");
  }

  private Project project() {
    return ProjectFile.read(file);
  }

  private Dropline.Result unchanged(int exit, Object... args) throws IOException {
    byte[] before = Files.readAllBytes(file);
    Dropline.Result result = dropline.run(args).expect(exit);
    assertThat(file).hasBinaryContent(before);
    return result;
  }

  @Test
  void checkGivesTotalsAndWireTime() {
    JsonNode result = dropline.ok("check", file, "--json").json().get(0);
    assertThat(result.get("findings")).isEmpty();
    JsonNode module = result.at("/modules/0");
    assertThat(module.get("catalog").asText()).isEqualTo("IC693DNM200");
    // Two frames of 47 bits and 6 data bytes, at 4 microseconds a bit.
    assertThat(
            Stream.of("inputBytes", "outputBytes", "configBudget", "pollWireTimeUs")
                .map(name -> module.get(name).asInt()))
        .containsExactly(4, 2, 65_535, (2 * 47 + 48) * 4);
  }

  @Test
  void checkGoesOnPastABrokenFileAndKeepsTheWorstExitCode() throws IOException {
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.dnet"), Files.readString(file).replace("%I00065", "%I00057"));
    JsonNode finding = dropline.run("check", wrong, "--json").expect(1).json().at("/0/findings/0");
    assertThat(
            Stream.of("severity", "rule", "module", "mac").map(name -> finding.get(name).asText()))
        .containsExactly("error", "overlap", "0.2", "1");
    Dropline.Result batch =
        dropline.run("check", folder.resolve("none.dnet"), wrong, file, "--json").expect(2);
    assertThat(batch.json()).hasSize(3);
    assertThat(batch.err()).contains("none.dnet");
  }

  @Test
  void anAddThatBringsAnErrorIsRefusedWithThatFinding() throws IOException {
    assertThat(unchanged(1, "add", file, "--generic", "--polled", "256/0").err())
        .contains("slave-input-limit");
    assertThat(unchanged(1, "add", file, "--generic", "--mac", "1").err())
        .contains("mac-duplicate");
    assertThat(unchanged(1, "add", file, "--generic", "--cos", "1/1", "--cyclic", "1/1").err())
        .contains("connection-pair");
    assertThat(
            unchanged(1, "add", file, "--generic", "--strobed", "2", "--json")
                .json()
                .at("/findings/0/rule")
                .asText())
        .isEqualTo("strobe-interval");
    dropline.ok("add", file, "--generic", "--strobed", "2", "--scan-interval", "20");
  }

  @Test
  void anOldErrorDoesNotStopAnAdd() {
    dropline.ok("edit", file, "reconnectMs=5", "--allow-errors");
    assertThat(dropline.ok("add", file, "--device", "ocs100", "--json").json().get("mac").asInt())
        .isEqualTo(2);
  }

  @Test
  void wrongUsageIsExit2AndChangesNothing() throws IOException {
    assertThat(unchanged(2, "new", file, "--cpu", "CPU363", "--master", "DNM200").err())
        .contains("--force");
    assertThat(unchanged(2, "add", file, "--generic", "--polled", "4").err()).contains("IN/OUT");
    assertThat(unchanged(2, "add", file).err()).contains("--generic");
    assertThat(unchanged(2, "remove", file, "--mac", "9").err()).contains("0, 1");
    assertThat(unchanged(2, "edit", file, "baudrate=125").err()).contains("no field");
    assertThat(unchanged(2, "chek", file).err()).contains("check");
  }

  @Test
  void anUnsupportedCpuMakesNoProject() {
    Path other = folder.resolve("other.dnet");
    assertThat(dropline.run("new", other, "--cpu", "CPU340", "--master", "DNM200").expect(1).err())
        .contains("cpu-unsupported");
    assertThat(other).doesNotExist();
  }

  @Test
  void growingRemovingAndCompacting() throws IOException {
    dropline.ok("add", file, "--generic", "--polled", "2/2");
    assertThat(unchanged(1, "edit", file, "--mac", "1", "connection1.inputBytes=6").err())
        .contains("overlap");
    assertThat(
            dropline
                .ok(
                    "edit",
                    file,
                    "--mac",
                    "1",
                    "connection1.inputBytes=6",
                    "connection1.input=auto")
                .out())
        .contains("%I00113");
    dropline.ok("remove", file, "--mac", "1");
    assertThat(unchanged(0, "map", file).out()).contains("0 areas");
    assertThat(unchanged(0, "map", file, "--compact", "--dry-run").out())
        .contains("%I00097 -> %I00065");
    dropline.ok("map", file, "--compact");
    assertThat(dropline.ok("where", file, "i66").out())
        .contains("02 Generic device input, byte 0 bit 1");
    dropline.run("where", file, "%I97").expect(1);
  }

  @Test
  void mapSaysWhatRanOut() throws IOException {
    dropline.ok("rack", "set", file, "--cpu", "CPU311");
    dropline.run("add", file, "--generic", "--polled", "201/0", "--allow-errors").expect(0);
    assertThat(unchanged(1, "map", file).err()).contains("%I ran out by 149 bytes");
  }

  @Test
  void aWholeRack() throws IOException {
    dropline.ok("reserve", file, "Local analog", "AI4", "AI8");
    assertThat(dropline.ok("rack", "add", file, "DNS201", "--slot", "1.1").out())
        .contains("%AI0009");
    dropline.ok("rack", "add", file, "DNM200");
    assertThat(unchanged(2, "add", file, "--generic").err()).contains("--module", "0.2", "1.1");
    assertThat(unchanged(1, "add", file, "--generic", "--module", "1.1").err())
        .contains("no scan list");
    assertThat(unchanged(1, "rack", "set", file, "--cpu", "CPU311").err())
        .contains("no expansion racks");
    dropline.ok(
        "edit",
        file,
        "--module",
        "1.1",
        "mac=7",
        "connection1.type=cos",
        "connection1.inputBytes=4",
        "explicit=true",
        "explicitRequestBytes=100");
    dropline.ok("edit", file, "--module", "0.2", "--mac", "1", "--move-to", "0.3");
    dropline.ok("rack", "remove", file, "--module", "0.2");
    dropline.ok("rack", "move", file, "--module", "0.3", "--slot", "0.5");
    dropline.ok(
        "rack",
        "set",
        file,
        "--rack",
        "1",
        "--slots",
        "5",
        "--supply",
        "high-capacity",
        "--table",
        "R=16384");
    assertThat(dropline.ok("rack", "show", file).out())
        .containsSubsequence(
            "0.5  IC693DNM200",
            "01 Valves",
            "Rack 1: 5 slots",
            "30 W",
            "IC693DNS201, MAC ID 7, 500");
    assertThat(project().tableSize(Table.R)).isEqualTo(16_384);
    dropline.ok("reserve", file, "Local analog", "--remove");
    assertThat(dropline.ok("reserve", file, "--json").json()).isEmpty();
  }

  @Test
  void signalsAndSnooping() {
    assertThat(
            dropline
                .ok("signals", file, "--mac", "1", "Ready=0.3", "Speed=2:16", "--json")
                .json()
                .findValuesAsText("address"))
        .containsExactly("%I00068", "%I00081");
    dropline.run("signals", file, "--mac", "1", "Beyond=4").expect(1);
    dropline.ok("add", file, "--device", "OCS250");
    Dropline.Result snooped =
        dropline.ok("snoop", file, "--mac", "2", "1=-1:2", "2=M:16", "3=9:1", "--json");
    assertThat(snooped.json().get("fragmented")).hasToString("[2]");
    assertThat(snooped.json().findValuesAsText("rule")).containsExactly("snoop-source");
  }

  @Test
  void replaceAndConvert() {
    dropline.ok("replace", file, "--mac", "1", "--device", "IC693DNS201");
    assertThat(project().module(0).slaves().get(0))
        .extracting(Station::label, Station::summary, slave -> slave.device().catalog())
        .containsExactly("01 Valves", "Polled 4/2", "IC693DNS201");
    dropline.ok("new", file, "--cpu", "CPU331", "--master", "DNT250", "--force");
    dropline.ok("add", file, "--device", "OCS100");
    dropline.ok("convert", file);
    assertThat(project().module(0).type()).isEqualTo(ModuleType.DNM200);
    assertThat(project().module(0).slaves().get(0).connection1().input().address())
        .hasToString("%AI0005");
  }

  @Test
  void diffAgainstAnInitFileIgnoresWhatItCannotHold() throws IOException {
    dropline.ok("edit", file, "--mac", "1", "currentMa=80");
    Path init = Files.write(folder.resolve("line.init"), InitFile.bytes(project(), 0));
    assertThat(dropline.ok("diff", file, init).out()).contains("No differences");
    dropline.ok("edit", file, "--mac", "1", "connection1.updateMs=40");
    assertThat(dropline.run("diff", init, file).expect(1).out().strip())
        .isEqualTo("01 Valves (slot 0.2): connection 1 Update changed from 0 ms to 40 ms");
  }
}

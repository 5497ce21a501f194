package org.dropline.cli.online;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.dropline.testing.PtyPair;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The online commands over SLCAN on a pty, with python-can as the far end and tshark as reader. */
class OnlineCommandsIT {
  @TempDir Path folder;
  private Dropline dropline;
  private PtyPair cable;
  private Process python;
  private BufferedReader events;
  private String link;
  private Path capture;

  @BeforeEach
  void startSlaves() throws Exception {
    dropline = new Dropline(folder.resolve("home"));
    cable = new PtyPair(folder);
    link = "slcan:" + cable.near();
    capture = folder.resolve("bus.log");
    Path script = Path.of(Objects.requireNonNull(getClass().getResource("slaves.py")).toURI());
    python =
        Programs.command(Programs.PYTHON, script, cable.far(), capture)
            .redirectErrorStream(true)
            .start();
    events = python.inputReader(StandardCharsets.UTF_8);
    assertThat(events.readLine()).isEqualTo("ready");
  }

  @AfterEach
  void stopSlaves() {
    python.destroyForcibly();
    cable.close();
  }

  private List<String> tshark(String filter, String... fields) throws Exception {
    List<Object> words =
        new ArrayList<>(
            List.of(
                Outside.tool("tshark"),
                "-r",
                capture,
                "-d",
                "can.subdissector,devicenet",
                "-Y",
                filter,
                "-T",
                "fields",
                "-E",
                "separator=,"));
    Stream.of(fields).forEach(field -> words.addAll(List.of("-e", "devicenet." + field)));
    return Programs.output(words.toArray()).lines().toList();
  }

  @Test
  void browsesIntoAProjectAndTsharkReadsTheFrames() throws Exception {
    Path file = folder.resolve("found.dnet");
    JsonNode nodes = dropline.ok("browse", "--link", link, "--json", "-o", file).json();
    assertThat(nodes.findValuesAsText("productName"))
        .containsExactly("Valve island", "Drive", "Spare");
    assertThat(nodes.findValuesAsText("serialNumber")).containsExactly("4098", "4101", "4159");
    assertThat(nodes.findValuesAsText("inputBytes")).containsExactly("4", "4", "4");
    assertThat(tshark("devicenet.dup_mac_id.vendor == 0", "src_mac_id"))
        .containsExactly("62", "62");
    assertThat(
            tshark(
                "devicenet.dest_mac_id == 5 && can.id == 0x7be && devicenet.service == 0x4b",
                "src_mac_id",
                "open_message.req_body_format",
                "open_message.group_select",
                "open_message.src_message_id"))
        .containsExactly("62,2,3,4");
    assertThat(tshark("can.id == 0x73e && devicenet.service == 0x0e", "dest_mac_id", "data"))
        .startsWith("5,0100010001", "5,0100010002");
    assertThat(tshark("can.id == 0x7be && devicenet.service == 0x4c", "connection_id"))
        .containsExactly("11");
    dropline.ok("compare", file, "--link", link);
  }

  @Test
  void setsALongValueInFragmentsAndReadsItBack() throws Exception {
    String value = "000102030405060708090a0b0c0d0e0f";
    dropline.ok(
        "set",
        "--link",
        link,
        "--mac",
        5,
        "--class",
        "0x70",
        "--instance",
        1,
        "--attribute",
        1,
        "--data",
        value,
        "--yes");
    assertThat(
            dropline
                .ok(
                    "get",
                    "--link",
                    link,
                    "--mac",
                    5,
                    "--class",
                    "0x70",
                    "--instance",
                    1,
                    "--attribute",
                    1,
                    "--json")
                .json()
                .get("data")
                .asText())
        .isEqualTo(value);
    assertThat(
            tshark("can.id == 0x73e && devicenet.fragment_type", "fragment_type", "fragment_count"))
        .map(line -> line.replace("0x0", ""))
        .containsExactly("0,0", "1,1", "1,2", "2,3", "3,0", "3,1", "3,2");
  }

  @Test
  void swapsInTheSpare() {
    Path file = folder.resolve("line.dnet");
    ProjectFile.write(TunableDevice.project(Map.of(1, "250")), file);
    JsonNode result =
        dropline.ok("swap", file, "--link", link, "--mac", 1, "--yes", "--json").json();
    assertThat(result.get("serialNumber").asInt()).isEqualTo(0x1000 + 63);
    assertThat(result.at("/parameters/0/device").asText()).isEqualTo("250");
    assertThat(folder.resolve("home/logs/writes.log"))
        .content()
        .hasLineCount(2)
        .contains("set MAC ID 01\tdone");
  }

  @Test
  void aSignalReleasesTheSlaveAndLogsTheWrite() throws Exception {
    ProcessBuilder command =
        Programs.command(
            Outside.launcher(),
            "set",
            "--link",
            link,
            "--mac",
            2,
            "--class",
            "0x71",
            "--instance",
            1,
            "--attribute",
            1,
            "--data",
            "00",
            "--yes");
    command.environment().put("DROPLINE_HOME", folder.resolve("home").toString());
    Process tool = command.start();
    assertThat(events.readLine()).isEqualTo("held 2");
    // SIGTERM runs the same shutdown hooks as Ctrl-C, which a background shell would mask.
    tool.destroy();
    assertThat(tool.waitFor(30, TimeUnit.SECONDS)).isTrue();
    assertThat(
            CompletableFuture.supplyAsync(() -> events.lines().findFirst())
                .get(30, TimeUnit.SECONDS))
        .contains("free 2");
    assertThat(folder.resolve("home/logs/writes.log"))
        .content()
        .hasLineCount(1)
        .contains("not confirmed");
  }
}

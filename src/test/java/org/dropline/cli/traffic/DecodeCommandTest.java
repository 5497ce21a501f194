package org.dropline.cli.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.cip.Direction;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.module.RecordedBench;
import org.dropline.project.Connection;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Dropline;
import org.dropline.testing.Projects;
import org.dropline.testing.Traffic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecodeCommandTest {
  private static final Duration TEN_SECONDS = Duration.ofSeconds(10);
  @TempDir Path folder;
  private Dropline dropline;

  @BeforeEach
  void setUp() {
    dropline = new Dropline(folder.resolve("home"));
  }

  private Path capture(List<CapturedFrame> frames) {
    return Traffic.write(folder.resolve("bus.log"), frames);
  }

  private Path saved(Project project) {
    ProjectFile.write(project, folder.resolve("line.dnet"));
    return folder.resolve("line.dnet");
  }

  private static List<String> scanList(Project project) {
    return project.module(0).slavesByMac().stream()
        .map(slave -> slave.mac() + " " + slave.summary())
        .toList();
  }

  private Project recovered(List<CapturedFrame> frames) {
    Path out = folder.resolve("found.dnet");
    dropline.ok("decode", capture(frames), "--summary", "-o", out);
    dropline.ok("check", out);
    return ProjectFile.read(out);
  }

  @Test
  void eachFrameIsOneLineOrOneObject() {
    Path log = capture(Traffic.typed("42C#3E0E010101 42B#3E9414FF 7ED#3F4B02 3C1#0102"));
    assertThat(dropline.ok("decode", log).out().lines())
        .hasSize(4)
        .first()
        .isEqualTo(
            "    0.000000  42C#3E0E010101        05   62 to 05: Get_Attribute_Single Identity,"
                + " instance 1, attribute 1 (Vendor ID)");
    JsonNode frames = dropline.ok("decode", log, "--json").json();
    assertThat(frames.get(0).toString())
        .contains("\"id\":1068,\"data\":\"3e0e010101\",\"group\":2,\"mac\":5,");
    assertThat(frames.get(1).get("problem").asBoolean()).isTrue();
    assertThat(frames.get(2).has("mac")).isFalse();
    assertThat(dropline.ok("decode", log, "--mac", "62").out().lines()).hasSize(2);
    assertThat(dropline.ok("decode", log, "--kind", "io,network").out().lines()).hasSize(2);
    assertThat(dropline.ok("decode", log, "--problems").out().lines()).hasSize(1);
    assertThat(dropline.ok("decode", log, "--mac", "9", "--json").json()).isEmpty();
  }

  @Test
  void signalsAppearUnderTheirNamesUnlessTheSizeIsAnother() {
    Path log = capture(Traffic.typed("3C1#02301200 3C1#02"));
    JsonNode frames =
        dropline.ok("decode", log, "--project", saved(Traffic.withSignals()), "--json").json();
    assertThat(frames.findValuesAsText("summary"))
        .containsExactly(
            "Poll response: 02 30 12 00  [Guard_closed = 1, Level \"A\" = 291]",
            "Poll response: 02");
  }

  @Test
  void theSummaryGivesEveryByteItsAddress() {
    Path log =
        capture(
            Traffic.typed(
                "3C5#0000010203040506 3C5#410708090A0B0C0D 3C5#420E0F1011121314"
                    + " 3C5#4315161718191A1B 3C5#841C1D1E1F"));
    assertThat(
            dropline.ok("decode", log, "--project", saved(Projects.typical()), "--summary").out())
        .containsPattern(
            "05 Operator panel +Polled inputs from byte 24 +%I00409 +18 19 1a 1b 1c 1d 1e 1f");
  }

  @Test
  void aCaptureFromPowerUpGivesTheProjectBack() {
    Project project = Projects.typical().with(NodeRef.ofModule(0), StationSettings.MAC, 9);
    Project found = recovered(RecordedBench.fromPowerUp(project, TEN_SECONDS));
    assertThat(scanList(found)).isEqualTo(scanList(project));
    assertThat(found.module(0).mac()).isEqualTo(9);
    assertThat(found.module(0).get(ModuleSettings.SCAN_INTERVAL)).isEqualTo(50);
    Connection cos = found.module(0).slave(2).orElseThrow().connection2();
    assertThat(List.of(cos.get(ConnectionSettings.UPDATE), cos.get(ConnectionSettings.INHIBIT)))
        .containsExactly(500, 25);
  }

  @Test
  void aFullNetworkIsRecoveredFromItsIoAloneAndMarkedSo() {
    Project found = recovered(RecordedBench.joinedLate(Projects.full(), TEN_SECONDS));
    assertThat(scanList(found)).isEqualTo(scanList(Projects.full()));
    assertThat(found.module(0).slaves())
        .allMatch(slave -> slave.get(StationSettings.DESCRIPTION).contains("inferred"));
  }

  @Test
  void aComparisonNamesEachDifferenceAndNoOthers() {
    Project project = Projects.typical();
    Path log = capture(RecordedBench.joinedLate(project, TEN_SECONDS));
    assertThat(dropline.ok("decode", log, "--project", saved(project), "--compare").out())
        .contains("agrees with the project");
    Project other =
        ConnectionEdits.setBytes(project, new NodeRef(0, 0), 1, Direction.INPUT, 6)
            .with(new NodeRef(0, 2), StationSettings.MAC, 30)
            .with(NodeRef.ofModule(0), StationSettings.MAC, 40);
    JsonNode report =
        dropline
            .run("decode", log, "--project", saved(other), "--compare", "--json")
            .expect(1)
            .json();
    assertThat(report.get("findings"))
        .extracting(it -> it.get("mac") + " " + it.get("rule").asText())
        .containsExactly(
            "0 node-unexpected", "1 live-size-mismatch", "3 node-unexpected", "30 node-missing");
    assertThat(report.at("/slaves/0/connections/0/inferred").toString())
        .contains("inputBytes", "type");
  }

  @Test
  void aCutCaptureIsDecodedUpToTheCutAndCopied() throws IOException {
    Path pcap = Traffic.write(folder.resolve("a.pcap"), Traffic.typed("3C1#01 3C1#02"));
    Files.write(pcap, Arrays.copyOf(Files.readAllBytes(pcap), 70));
    Dropline.Result result =
        dropline.ok("decode", pcap, "--json", "-o", folder.resolve("copy.log"));
    assertThat(result.json()).hasSize(1);
    assertThat(result.err()).contains("cut off at byte 56");
    assertThat(folder.resolve("copy.log")).hasContent("(0.000000) can0 3C1#01");
  }

  @Test
  void whatCannotBeDoneWritesNothing() {
    Path project = saved(Projects.typical());
    Path log = capture(Traffic.typed("42F#002F0078563412"));
    Path out = folder.resolve("out.dnet");
    assertThat(dropline.run("decode", project, "-o", out).expect(2).err())
        .contains("not a capture");
    assertThat(dropline.run("decode", log, "-o", out).expect(1).err()).contains("no scan list");
    dropline.run("decode", log, "-o", project).expect(1);
    assertThat(ProjectFile.read(project)).isEqualTo(Projects.typical());
    assertThat(dropline.run("decode", log, "--compare").expect(2).err()).contains("--project");
    assertThat(out).doesNotExist();
  }

  @Test
  void monitorRecordsAVirtualNetwork() {
    Path pcap = folder.resolve("live.pcap");
    Path project = saved(Projects.typical().withModule(0, module -> module.withBaud(Baud.K250)));
    Dropline.Result live =
        dropline.ok(
            "monitor", "--link", "virtual:" + project, "--seconds", 3, "-o", pcap, "--json");
    assertThat(live.err()).contains("at 250 kbit/s");
    assertThat(live.json()).isNotEmpty().isEqualTo(dropline.ok("decode", pcap, "--json").json());
  }

  @Test
  void monitorKeepsAnEarlierRecordingWhenTheLinkFails() throws IOException {
    Path log = Files.writeString(folder.resolve("old.log"), "old");
    dropline.run("monitor", "--link", "slcan:" + folder.resolve("absent"), "-o", log).expect(3);
    assertThat(dropline.run("monitor", "--link", "serial:" + log).expect(2).err())
        .contains("not a CAN link");
    assertThat(log).hasContent("old");
  }
}

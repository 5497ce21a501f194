package org.dropline.cli.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dropline.module.RecordedBench;
import org.dropline.testing.Dropline;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.dropline.testing.Projects;
import org.dropline.testing.PtyPair;
import org.dropline.testing.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Listening, against real devices' captures, tshark's dissector and python-can. */
class ListeningIT {
  @TempDir Path folder;

  private Dropline dropline() {
    return new Dropline(folder.resolve("home"));
  }

  private String decoded(String capture, Object... more) {
    return dropline()
        .ok(
            Stream.concat(
                    Stream.of("decode", Outside.shared("captures/" + capture + ".log")),
                    Stream.of(more))
                .toArray())
        .out();
  }

  @Test
  void realCapturesAreUnderstood() {
    assertThat(decoded("omron-exchanges"))
        .contains("(Product name \"GRT1-DRT\")", "(Product code 1388)")
        .doesNotContain(" ! ");
    assertThat(decoded("omron-name-fragmented")).contains("GRT1-DRT");
    assertThat(decoded("omron-powerup-reset"))
        .contains("vendor 47, serial number 0x00512532", "Allocate explicit + cos");
    assertThat(decoded("iai-ucmm-16-16"))
        .contains("(Vendor ID 699)", "attribute 9 (Expected packet rate), data 4b00")
        .doesNotContain(" ! ", "assumed");
    assertThat(decoded("iai-ucmm-16-16", "--summary"))
        .contains("Master at MAC ID 0.", "Polled 32 in, 32 out");
    assertThat(decoded("iai-poll-fragments")).contains("32 bytes reassembled: 00 80 0f 00");
  }

  @Test
  void tsharkReadsTheFramesOfOurScannerAndSlavesAsWeDo() throws Exception {
    Path pcap =
        Traffic.write(
            folder.resolve("a.pcap"),
            RecordedBench.fromPowerUp(Projects.typical(), Duration.ofSeconds(6)));
    JsonNode ours = dropline().ok("decode", pcap, "--json").json();
    List<String> theirs =
        Programs.output(
                Outside.tool("tshark"),
                "-r",
                pcap,
                "-d",
                "can.subdissector,devicenet",
                "-Tfields",
                "-ecan.id",
                "-edevicenet.src_mac_id",
                "-edevicenet.dup_mac_id.serial_number",
                "-e_ws.col.Info")
            .lines()
            .toList();
    assertThat(theirs).hasSameSizeAs(ours);
    Map<String, String> words =
        Map.of(
            "Poll command",
            "Poll Command",
            "Poll response",
            "Poll Response",
            "Strobe command",
            "Bit-Strobe Command",
            "Strobe response",
            "Bit-Strobe Response",
            "COS/cyclic inputs:",
            "Change of State or Cyclic Message",
            "Duplicate MAC ID check",
            "Duplicate MAC ID Check",
            "UCMM Open,",
            "Open Explicit");
    Set<String> met = new HashSet<>();
    for (int at = 0; at < theirs.size(); at++) {
      String[] fields = theirs.get(at).split("\t", -1);
      String summary = ours.get(at).get("summary").asText();
      assertThat(List.of(fields[0], fields[1]))
          .containsExactly(ours.get(at).get("id").asText(), ours.get(at).get("mac").asText());
      assertThat(summary).containsIgnoringCase(fields[2]);
      for (String kind : words.keySet().stream().filter(summary::contains).toList()) {
        assertThat(fields[3]).contains(words.get(kind));
        met.add(kind);
      }
    }
    assertThat(met).isEqualTo(words.keySet());
  }

  @Test
  void monitorRecordsPythonCanSendsNothingAndEndsCleanlyOnASignal() throws Exception {
    String script =
        """
        import can, sys
        bus = can.Bus(interface='slcan', channel=sys.argv[1], bitrate=125000, sleep_after_open=0)
        for frame in can.CanutilsLogReader(sys.argv[2]):
            bus.send(frame)
        print('heard', bus.recv(2))
        """;
    Path real = Outside.shared("captures/omron-exchanges.log");
    Path out = folder.resolve("out.json");
    Path pcap = folder.resolve("live.pcap");
    try (PtyPair cable = new PtyPair(folder)) {
      ProcessBuilder command =
          Programs.command(
              Outside.launcher(),
              "monitor",
              "--link",
              "slcan:" + cable.near(),
              "--json",
              "-o",
              pcap);
      command.environment().put("DROPLINE_HOME", folder.resolve("home").toString());
      Process monitor = command.redirectOutput(out.toFile()).start();
      try {
        assertThat(monitor.errorReader(StandardCharsets.UTF_8).readLine())
            .contains("cannot confirm listen-only mode");
        assertThat(monitor.errorReader(StandardCharsets.UTF_8).readLine())
            .startsWith("Listening on");
        assertThat(Programs.output(Programs.PYTHON, "-c", script, cable.far(), real))
            .contains("heard None");
        monitor.toHandle().destroy();
        assertThat(monitor.waitFor(30, TimeUnit.SECONDS)).isTrue();
      } finally {
        monitor.destroyForcibly();
      }
    }
    List<String> expected =
        dropline().ok("decode", real, "--json").json().findValuesAsText("summary");
    assertThat(new Dropline.Result(0, Files.readString(out), "").json().findValuesAsText("summary"))
        .isEqualTo(expected);
    assertThat(dropline().ok("decode", pcap, "--json").json().findValuesAsText("summary"))
        .isEqualTo(expected);
  }
}

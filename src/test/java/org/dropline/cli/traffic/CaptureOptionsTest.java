package org.dropline.cli.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dropline.link.capture.CaptureFormat;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What decode makes of a capture's times, channels and marks. */
class CaptureOptionsTest {
  private static final Path CASES = Path.of("src/test/resources/captures");
  @TempDir Path folder;

  private Dropline.Result run(Object... args) {
    return new Dropline(folder.resolve("home")).run(args);
  }

  private JsonNode summary(Path capture) {
    return run("decode", capture, "--summary", "--json").expect(0).json();
  }

  @Test
  void aShortCaptureHasItsTrueLoad() {
    JsonNode half = summary(CASES.resolve("half-second.log"));
    assertThat(half.get("loadPercent").asDouble()).isEqualTo(11.6);
    assertThat(half.get("peakLoadPercent").asDouble()).isEqualTo(11.6);
    assertThat(half.at("/nodes/0/framesPerSecond").asDouble()).isEqualTo(203.7);
  }

  @Test
  void deltaTimesGiveTheTrueDurationAndRate() {
    JsonNode deltas = summary(CASES.resolve("delta-times.log"));
    assertThat(deltas.get("seconds").asDouble()).isEqualTo(3.0);
    assertThat(deltas.get("loadPercent").asDouble()).isEqualTo(1.1);
    assertThat(deltas.at("/slaves/0/connections/0/intervalMs").asInt()).isEqualTo(100);
  }

  @Test
  void withNoTimesNoRateIsClaimedAlsoAfterConverting() throws IOException {
    Path screen = CASES.resolve("twenty-candump-screen.txt");
    Path copy = folder.resolve("copy.asc");
    assertThat(run("decode", screen, "--json", "-o", copy).expect(0).out())
        .doesNotContain("time\"");
    for (Path capture : new Path[] {screen, copy}) {
      assertThat(summary(capture).toString())
          .contains("\"frames\":20", "\"problems\":0", "\"inputBytes\":4")
          .doesNotContain("seconds", "Percent", "PerSecond", "intervalMs");
    }
    String changes = "can0 345 [1] 01\ncan0 345 [1] 02\n".repeat(5);
    assertThat(summary(Files.writeString(copy, changes)).toString()).contains("\"cos\"");
  }

  @Test
  void noNodeIsBlamedForALostAnswerAndAGapIsNoTime() throws IOException {
    String log =
        """
        (1.0) can0 42D#01
        (1.1) can0 20000004#0001000000000000
        (1.2) can0 42D#01
        (1.3) can0 20000080#0000000000000000
        (9.0) can0 20000100#0000000000000000
        (9.0) can0 42D#01
        """;
    JsonNode summary = summary(Files.writeString(folder.resolve("a"), log));
    assertThat(summary.get("problems").asInt()).isZero();
    assertThat(summary.get("errorFrames").asInt()).isOne();
    assertThat(summary.get("seconds").asDouble()).isEqualTo(0.2);
  }

  @Test
  void theUserChoosesAChannelAndAWrongOneWritesNothing() throws IOException {
    Path two = Files.writeString(folder.resolve("a"), "(1.0) can0 42D#01\n(1.1) can1 3C1#02\n");
    Dropline.Result first = run("decode", two).expect(0);
    assertThat(first.out()).contains("42D#01").doesNotContain("3C1#");
    assertThat(first.err()).contains("can0 (1 frame), can1 (1 frame)", "--channel NAME");
    assertThat(run("decode", two, "--channel", "can1").out())
        .contains("3C1#")
        .doesNotContain("42D#");
    run("decode", two, "--channel", "2", "-o", folder.resolve("b.trc")).expect(2);
    assertThat(run("decode", two, "-o", folder.resolve("b.blf")).expect(2).err()).contains(".asc");
    assertThat(folder).isDirectoryNotContaining("glob:**/b.*");
  }

  @Test
  void theHelpFollowsTheTableOfFormats() {
    assertThat(run("decode", "--help").out().replaceAll("\\s+", ""))
        .contains(CaptureFormat.labels().replace(" ", ""))
        .contains(CaptureFormat.writtenEndings().replace(" ", ""));
  }
}

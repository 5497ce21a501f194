package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.dropline.link.serial.Xmodem.Check;
import org.dropline.support.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GreetingTest {
  private final ScriptedLine line = new ScriptedLine();
  private final Dialogue dialogue = Dialogue.ofTool(line, Progress.NONE);
  private final Greeting greeting = new Greeting(dialogue);

  private Optional<Check> await() {
    return greeting.awaitStart(dialogue.in(Duration.ofSeconds(20)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Copyright\r\nCRC OK\r\n",
        "GE FANUC",
        "Boot code rev C",
        "CCCC Controls\n",
        "x\nC\n"
      })
  void noTextPassesForTheStartByteEvenWhenPrintedSlowly(String text) {
    for (int at = 0; at < text.length(); at++) {
      line.say(100L * at, text.charAt(at));
    }
    line.say(100L * text.length() + 3000, Xmodem.NAK);
    assertThat(await()).contains(Check.SUM);
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "CCC", "Copyright\r\nC", "Send now: C"})
  void aCThatSilenceFollowsStartsCrc(String text) {
    line.say(0, text);
    assertThat(await()).contains(Check.CRC);
  }

  @Test
  void aCAtTheEndOfAWordWaitsForItsRepeat() {
    line.say(0, "readyC");
    line.say(14_000, "C");
    assertThat(await()).contains(Check.CRC);
    assertThat(line.millis()).isGreaterThan(14_000);
    assertThat(greeting.lines()).containsExactly("ready");
  }

  @Test
  void aReceiverThatNeverPausesIsStillHeard() {
    for (int at = 0; at < 500; at++) {
      line.say(50L * at, 'C');
    }
    assertThat(await()).contains(Check.CRC);
    assertThat(line.millis()).isLessThan(1500);
  }

  @Test
  void noiseAndEchoAreNoAnswer() {
    byte[] noise = new byte[5000];
    new Random(5).nextBytes(noise);
    line.say(0, noise);
    line.say(1, "\r\r\n");
    assertThat(await()).isEmpty();
    assertThat(greeting.answered()).isFalse();
    assertThat(greeting.unanswered("")).hasMessageContaining("Only noise");
  }

  @Test
  void aCAfterAPauseInTheTextStartsCrc() {
    line.say(0, "ready");
    line.say(1000, "C");
    assertThat(await()).contains(Check.CRC);
    assertThat(line.millis()).isBetween(1300L, 1400L);
  }

  @Test
  void aStartByteAfterNoiseIsAnAnswer() {
    line.say(0, new byte[] {-1, -2, -3, -4, -5, Xmodem.NAK});
    assertThat(await()).contains(Check.SUM);
    assertThat(greeting.answered()).isTrue();
  }

  @Test
  void ofEndlessTextOnlyTheEndIsKept() {
    line.say(0, "first\n" + "x".repeat(9000) + "\nlast\n");
    assertThat(await()).isEmpty();
    assertThat(greeting.contains("first")).isFalse();
    assertThat(greeting.lines()).endsWith("last");
  }

  @Test
  void aPromptTooShortToKnowAgainIsNeverARepeat() {
    line.say(0, ">\n");
    assertThat(await()).isEmpty();
    assertThat(greeting.repeats(greeting)).isFalse();
  }

  @Test
  void aLineIsCutAtItsLimitAndEndlessTextEndsAtTheDeadline() {
    line.say(0, "x".repeat(500) + "\r\n");
    assertThat(dialogue.readLine(dialogue.in(Duration.ofSeconds(1)))).contains("x".repeat(400));
    IntStream.range(0, 500).forEach(at -> line.say(10L * at, 'x'));
    assertThat(dialogue.readLine(dialogue.in(Duration.ofSeconds(1)))).isEmpty();
    assertThat(line.millis()).isEqualTo(1000);
  }
}

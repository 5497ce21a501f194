package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.dropline.cip.Baud;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The soft module's RS-232 port, with a terminal program that is a script on virtual time. */
class SerialConsoleTest {
  private final InitFile old = Networks.init(Networks.polled(1));
  private final ModuleMemory memory = ModuleMemory.holding(old);
  private final Loader loader = new Loader(memory, line -> {});
  private final ScriptedLine line = new ScriptedLine();

  /** Runs the console for so many seconds, and returns all that it wrote. */
  private String run(int seconds) {
    line.loseWhen(() -> line.millis() > 1000L * seconds);
    assertThatThrownBy(new SerialConsole(line, loader, Progress.NONE)::run)
        .isInstanceOf(LinkException.class);
    return line.written().stream()
        .map(bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
        .collect(Collectors.joining());
  }

  /** Block 1 with a checksum: 128 bytes of 1. */
  private static byte[] block() {
    byte[] block = new byte[132];
    Arrays.fill(block, (byte) 1);
    block[2] = (byte) 0xFE;
    block[131] = (byte) 128;
    return block;
  }

  private void sendFirmwareAt35Seconds() {
    line.say(0, '\r');
    line.say(35_000, block());
    line.say(35_500, Xmodem.EOT);
  }

  @Test
  void oneEnterGetsOneGreetingAndAMinuteOfOffers() {
    line.say(0, "\r\n");

    assertThat(run(90))
        .containsOnlyOnce(InitFile.ANNOUNCEMENT)
        .endsWith("\r\n" + "C".repeat(10) + "\u0015".repeat(10));
  }

  @Test
  void noiseIsNotTakenForAKey() {
    line.say(0, "DUF");
    line.say(1000, 'x');
    line.say(2000, Xmodem.EOT);

    assertThat(run(5)).isEmpty();
  }

  @Test
  void aSenderThatMissedTheLastAckGetsItAndTheVerdictAgain() {
    sendFirmwareAt35Seconds();
    line.say(39_000, Xmodem.EOT);

    assertThat(run(40)).endsWith("STORED firmware\r\n\u0006STORED firmware\r\n");
    assertThat(memory.read(ModuleMemory.Item.FIRMWARE).orElseThrow()).hasSize(128).containsOnly(1);
  }

  @Test
  void anEmptyFileFromALaterSenderDoesNotGetThatVerdict() {
    sendFirmwareAt35Seconds();
    line.say(39_000, '\r');
    line.say(40_000, Xmodem.EOT);

    assertThat(run(41)).containsOnlyOnce("STORED");
  }

  @Test
  void aTransferWithNoWholeBlockLeavesTheFirmware() {
    memory.write(ModuleMemory.Item.FIRMWARE, new byte[] {7});
    line.say(0, '\r');
    line.say(1000, Xmodem.SOH);
    line.say(4000, Xmodem.EOT);

    assertThat(run(5)).contains("REFUSED The file is empty.");
    assertThat(memory.read(ModuleMemory.Item.FIRMWARE).orElseThrow()).containsExactly(7);
  }

  @Test
  void aDownloadOverCanKeepsThisOneOut() {
    loader.begin();
    line.say(0, 'd');

    assertThat(run(5)).isEqualTo("\u0018\u0018\r\nREFUSED another download is running\r\n");
    assertThat(loader.begin()).as("the other download goes on").isFalse();
  }

  @Test
  void theFirmwareKeySaysEmptyOrSendsTheImage() {
    line.say(0, 'F');
    line.say(1000, '\r');
    line.say(36_000, block());
    line.say(36_500, Xmodem.EOT);
    line.say(38_000, 'F');
    line.say(39_000, Xmodem.NAK);
    line.say(39_500, Xmodem.ACK);
    line.say(40_000, Xmodem.ACK);

    assertThat(run(41)).startsWith("\r\nEMPTY\r\n").endsWith("\u0004");
    assertThat(line.blocks()).containsExactly(block());
  }

  @ParameterizedTest
  @CsvSource({"0d, Dropline soft module", "1818, REFUSED The device", "'', REFUSED No answer"})
  void anUploadThatIsCutOffIsNoReadBackAndMovesNothing(String cut, String said) {
    loader.begin();
    loader.store(InitFile.bytes(Networks.moved(Networks.polled(1), 20, Baud.K500), 0));
    line.say(0, 'U');
    line.say(1000, 'C');
    line.say(1500, Numbers.parseHex(cut));

    assertThat(run(20)).contains(said);
    assertThat(loader.inForce()).contains(old);
  }
}

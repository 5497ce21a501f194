package org.dropline.online.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlashTest {
  private static final String GREETING =
      "\r\nACME Controls\r\nBoot Code 1.2, send by XMODEM-CRC\r\n";

  @TempDir Path folder;
  private final ScriptedLine line = new ScriptedLine();
  private boolean greeted;

  private Firmware firmware(String name, byte[] bytes) throws IOException {
    return Firmware.read(Files.write(folder.resolve(name), bytes));
  }

  private List<String> flash(boolean longBlocks) throws IOException {
    return new Flash(firmware("fw.bin", new byte[2500]), longBlocks, Duration.ofSeconds(20))
        .run(line, Progress.NONE);
  }

  /** Deaf until it is powered up at 3 s, with a glitch; knows only checksums. */
  private void bootCode(int afterMs, String afterTransfer) {
    line.say(3000, 0xFF);
    line.onWrite(
        bytes -> {
          if (bytes[0] == '\r') {
            if (line.millis() > 3100 && !greeted) {
              greeted = true;
              line.say(10, GREETING);
              line.say(1500, Xmodem.NAK);
            }
            return;
          }
          line.say(5, Xmodem.ACK);
          if (bytes[0] == Xmodem.EOT) {
            line.say(afterMs, afterTransfer);
          }
        });
  }

  @Test
  void pressesEnterUntilTheGreetingAndThenSends() throws IOException {
    bootCode(300, "ACME Controls\r\nFirmware 2.0 running\r\n");
    assertThat(flash(true)).contains("Firmware 2.0 running");
    assertThat(line.blocks())
        .extracting(block -> block.length)
        .containsExactly(1028, 1028, 132, 132, 132, 132);
    assertThat(line.written().stream().filter(bytes -> bytes[0] == '\r').count())
        .isBetween(55L, 70L);
  }

  @ParameterizedTest
  @ValueSource(strings = {GREETING, "C"})
  void aGreetingThatComesBackIsAFailure(String again) {
    bootCode(1900, again);
    assertThatThrownBy(() -> flash(false))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("greeting came back");
  }

  @Test
  void silenceEndsWithTheRemedyAndNoBlock() {
    assertThatThrownBy(() -> flash(false))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("cycle the rack's power");
    assertThat(line.blocks()).isEmpty();
    assertThat(line.millis()).isBetween(20_000L, 23_000L);
  }

  @Test
  void aConfigurationIsNoFirmwareWhateverItsName() {
    Project project = Networks.polled(1);
    for (byte[] bytes :
        List.of(
            InitFile.bytes(project, 0),
            ProjectFile.text(project).getBytes(StandardCharsets.UTF_8),
            ProjectFile.text(project).getBytes(StandardCharsets.UTF_16))) {
      assertThatThrownBy(() -> firmware("fw.bin", bytes))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("not firmware");
    }
  }
}

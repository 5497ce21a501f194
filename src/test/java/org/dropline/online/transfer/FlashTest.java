package org.dropline.online.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.online.links.Adapters;
import org.dropline.online.session.WriteLog;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlashTest {
  private static final String GREETING =
      "\r\nACME Controls\r\nBoot Code 1.2, send by XMODEM-CRC\r\n";

  @TempDir Path folder;
  private final ScriptedLine line = new ScriptedLine();
  private final List<String> steps = new ArrayList<>();
  private boolean greeted;
  private IntUnaryOperator answerMs = packet -> 5;
  private int packets;
  private long cancelAtMs = Long.MAX_VALUE;
  private final Progress progress =
      new Progress() {
        @Override
        public void step(String text) {
          steps.add(text);
        }

        @Override
        public boolean cancelled() {
          return line.millis() > cancelAtMs;
        }
      };

  private Firmware firmware(String name, byte[] bytes) throws IOException {
    return Firmware.read(Files.write(folder.resolve(name), bytes));
  }

  private List<String> flash(boolean longBlocks) throws IOException {
    return new Flash(firmware("fw.bin", new byte[2500]), longBlocks, Duration.ofSeconds(20))
        .run(line, progress)
        .said();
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
          line.say(answerMs.applyAsInt(++packets), Xmodem.ACK);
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
    bootCode(4900, again);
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

  /** Packet 21 is the end of the file. */
  @ParameterizedTest
  @ValueSource(ints = {1, 9, 21})
  void waitsOutAnEraseWithACountdownAndSendsNothingMeanwhile(int slow) throws IOException {
    answerMs = packet -> packet == slow ? 55_000 : 5;
    bootCode(0, "");
    flash(false);
    assertThat(packets).isEqualTo(21);
    assertThat(steps)
        .anyMatch(step -> step.endsWith("57 s more."))
        .anyMatch(step -> step.endsWith(" 6 s more."));
  }

  @Test
  void aModuleThatStaysSilentGetsTenTriesOfAMinute() {
    answerMs = packet -> 9_000_000;
    bootCode(0, "");
    assertThatThrownBy(() -> flash(false))
        .isInstanceOf(LinkException.class)
        .hasMessageContainingAll("block 1", "flash it again");
    assertThat(line.blocks()).hasSize(10);
    assertThat(line.millis()).isBetween(600_000L, 610_000L);
  }

  @Test
  void cancelEndsTheWaitAndSaysThatTheFirmwareIsIncomplete() {
    answerMs = packet -> 50_000;
    cancelAtMs = 20_000;
    bootCode(0, "");
    assertThatThrownBy(() -> flash(false))
        .isInstanceOf(CancelledException.class)
        .hasMessageContaining("incomplete");
    assertThat(line.millis()).isLessThan(20_500);
    assertThat(line.written()).last().satisfies(last -> assertThat(last).containsOnly(Xmodem.CAN));
  }

  @Test
  void successSaysWhatItDoesNotProve() throws IOException {
    Firmware firmware = firmware("fw.bin", new byte[1]);
    assertThat(new Flash.Outcome(firmware, List.of(), true).report())
        .contains("within 5 s", "does not prove");
    assertThat(new Flash.Outcome(firmware, List.of(), false).report())
        .contains("could not see")
        .doesNotContain("within");
  }

  @Test
  void aDeviceThatTalksButStartsNoXmodemGetsNoBlock() {
    line.onWrite(bytes -> line.say(10, "Barcode reader ready\r\n"));
    assertThatThrownBy(() -> flash(false))
        .isInstanceOf(LinkException.class)
        .hasMessageContainingAll("did not start Xmodem", "Nothing was sent");
    assertThat(line.written()).allSatisfy(bytes -> assertThat(bytes).containsExactly('\r'));
  }

  @Test
  void aBlockThatIsRejectedTenTimesEndsTheFlash() {
    line.onWrite(bytes -> line.say(20, bytes[0] == '\r' ? 'C' : Xmodem.NAK));
    assertThatThrownBy(() -> flash(false))
        .isInstanceOf(LinkException.class)
        .hasMessageContainingAll("rejected block 1 10 times", "flash it again");
    assertThat(line.blocks()).hasSize(10);
  }

  @Test
  void anEmptyFileIsNoFirmware() {
    assertThatThrownBy(() -> firmware("fw.bin", new byte[0])).hasMessageContaining("is empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"line.INIT", "line.dnet", "manual.pdf"})
  void aFileThatIsNamedAsSomethingElseIsNoFirmware(String name) {
    assertThatThrownBy(() -> firmware(name, new byte[300])).hasMessageContaining("not firmware");
  }

  @Test
  void aModuleThatCancelsTheTransferMayHaveIncompleteFirmware() {
    line.onWrite(
        bytes -> {
          if (bytes[0] == '\r') {
            line.say(20, 'C');
          } else if (line.blocks().size() < 3) {
            line.say(20, Xmodem.ACK);
          } else {
            line.say(20, new byte[] {Xmodem.CAN, Xmodem.CAN});
          }
        });

    assertThatThrownBy(() -> flash(false))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("cancelled the transfer", "may be incomplete");
  }

  @Test
  void cancelAfterTheLastBlockSaysThatTheFileWasSent() {
    bootCode(0, "");
    cancelAtMs = 8000;

    assertThatThrownBy(() -> flash(false))
        .isInstanceOf(CancelledException.class)
        .hasMessageContainingAll("acknowledged every block", "did not see");
    assertThat(packets).isEqualTo(21);
  }

  @Test
  void aPortThatIsLostAfterTheLastBlockIsNoFailureButIsLoggedAndReported() throws IOException {
    bootCode(0, "");
    line.loseWhen(() -> packets == 21 && line.millis() > 7000);
    UserFolder home = new UserFolder(folder);
    Flash flash = new Flash(firmware("fw.bin", new byte[2500]), false, Duration.ofSeconds(20));

    Flash.Outcome outcome =
        flash.run(new Adapters(home, (port, rate) -> line), "COM7", new WriteLog(home), progress);

    assertThat(outcome.report()).contains("The port was then lost");
    assertThat(new WriteLog(home).newest())
        .map(entry -> entry.link() + " " + entry.what())
        .containsExactly("serial:COM7 flash " + flash.firmware());
  }
}

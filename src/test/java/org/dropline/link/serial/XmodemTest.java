package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.dropline.link.serial.Xmodem.Check;
import org.dropline.support.CancelledException;
import org.dropline.support.ExitTasks;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.junit.jupiter.api.Test;

class XmodemTest {
  private final ScriptedLine line = new ScriptedLine();
  private final Dialogue dialogue = Dialogue.ofTool(line, Progress.NONE);
  private final byte[] file = new byte[300];

  XmodemTest() {
    new Random(3).nextBytes(file);
  }

  private void answerInTurn(Integer... answers) {
    Iterator<Integer> next = List.of(answers).iterator();
    line.onWrite(
        bytes -> {
          int answer = next.hasNext() ? next.next() : Xmodem.ACK;
          if (answer != Dialogue.SILENCE) {
            line.say(5, answer);
          }
        });
  }

  private List<Integer> numbersSent() {
    return line.blocks().stream().map(block -> block[1] & 0xFF).toList();
  }

  private void send() {
    new XmodemSender(dialogue, Check.CRC).send(file, false);
  }

  private byte[] block(int number, Check check) {
    return Xmodem.block(number, file, 128 * (number - 1), 128, check);
  }

  @Test
  void theCrcHasItsPublishedCheckValue() {
    assertThat(Xmodem.crc("123456789".getBytes(StandardCharsets.US_ASCII), 0, 9)).isEqualTo(0x31C3);
  }

  @Test
  void resendsAfterNakAndSilenceAndRepeatsARejectedEot() {
    answerInTurn(Xmodem.ACK, Xmodem.NAK, Xmodem.ACK, Dialogue.SILENCE, Xmodem.ACK, Xmodem.NAK);
    send();
    assertThat(numbersSent()).containsExactly(1, 2, 2, 3, 3);
    assertThat(line.written()).endsWith(new byte[] {Xmodem.EOT}, new byte[] {Xmodem.EOT});
  }

  @Test
  void aLateAckDoesNotCountForTheNextBlock() {
    line.onWrite(
        bytes -> {
          switch (line.written().size()) {
            case 1 -> line.say(3100, Xmodem.ACK);
            case 2 -> line.say(200, Xmodem.ACK);
            case 3 -> line.say(500, Xmodem.NAK);
            default -> line.say(5, Xmodem.ACK);
          }
        });
    send();
    assertThat(numbersSent()).containsExactly(1, 1, 2, 2, 3);
  }

  @Test
  void silenceEndsTheSendWithinSecondsAndCancelsTheReceiver() {
    assertThatThrownBy(this::send)
        .isInstanceOf(LinkException.class)
        .hasMessageContainingAll("COM7", "block 1");
    assertThat(line.millis()).isLessThan(15_000);
    assertThat(line.written()).last().satisfies(last -> assertThat(last).containsOnly(Xmodem.CAN));
  }

  @Test
  void twoCansEndTheSendButOneIsNoise() {
    line.onWrite(
        bytes -> line.say(5, line.written().size() == 1 ? "\u0018\u0006" : "\u0018\u0018"));
    assertThatThrownBy(this::send).isInstanceOf(RefusedException.class);
    assertThat(numbersSent()).containsExactly(1, 2);
  }

  @Test
  void cancelStopsAWaitAndTellsTheFarEnd() {
    Progress cancelling =
        new Progress() {
          @Override
          public boolean cancelled() {
            return line.millis() > 500;
          }
        };
    XmodemSender sender = new XmodemSender(Dialogue.ofTool(line, cancelling), Check.SUM);
    assertThatThrownBy(() -> sender.send(file, false)).isInstanceOf(CancelledException.class);
    assertThat(line.millis()).isLessThan(700);
    assertThat(line.written()).last().satisfies(last -> assertThat(last).containsOnly(Xmodem.CAN));
  }

  @Test
  void receivesThroughDamageARepeatAndALostFirstByte() {
    byte[] damaged = block(2, Check.CRC);
    damaged[40] ^= 1;
    byte[] fourth = Xmodem.block(4, file, 0, 128, Check.CRC);
    Iterator<byte[]> sent =
        List.of(
                block(1, Check.CRC),
                block(1, Check.CRC),
                damaged,
                block(2, Check.CRC),
                block(3, Check.CRC),
                Arrays.copyOfRange(fourth, 1, fourth.length),
                fourth,
                new byte[] {Xmodem.EOT},
                new byte[0])
            .iterator();
    line.onWrite(bytes -> line.say(5, sent.next()));
    byte[] got = new XmodemReceiver(dialogue, Check.CRC, 1000).receive();
    assertThat(got).hasSize(512).startsWith(file);
    assertThat(line.written().stream().map(bytes -> (int) bytes[0]))
        .containsExactly(0x43, 6, 6, 0x15, 6, 6, 0x15, 6, 6);
  }

  @Test
  void offersChecksumsToASenderThatIgnoresC() {
    line.onWrite(
        bytes -> {
          if (bytes[0] == Xmodem.NAK) {
            line.say(5, block(1, Check.SUM));
          } else if (bytes[0] == Xmodem.ACK) {
            line.say(5, Xmodem.EOT);
          }
        });
    assertThat(new XmodemReceiver(dialogue, Check.CRC, 1000).receive())
        .isEqualTo(Arrays.copyOf(file, 128));
  }

  @Test
  void aSkippedBlockFailsTheReceive() {
    Iterator<Integer> numbers = List.of(1, 3, 3).iterator();
    line.onWrite(bytes -> line.say(5, block(numbers.next(), Check.CRC)));
    assertThatThrownBy(() -> new XmodemReceiver(dialogue, Check.CRC, 1000).receive())
        .hasMessageContaining("lost the block order after block 1");
  }

  @Test
  void endlessNoiseEndsBothWaysWithinSeconds() {
    Random random = new Random(8);
    for (int at = 0; at < 60_000; at++) {
      line.say(at, 0x80 | random.nextInt(128));
    }
    assertThatThrownBy(() -> new XmodemReceiver(dialogue, Check.CRC, 1000).receive())
        .hasMessageContaining("noisy");
    assertThatThrownBy(this::send).isInstanceOf(LinkException.class);
    assertThat(line.millis()).isLessThan(25_000);
  }

  @Test
  void aRepeatedStartByteAsksForTheFirstBlockAgainAndForNoOther() {
    line.onWrite(
        bytes -> {
          switch (line.written().size()) {
            case 1 -> line.say(5, "C");
            // The C of a text, then both copies' ACKs.
            case 2 -> line.say(5, "CRC\r\n\u0006\u0006");
            case 3 -> {
              line.say(5, "C");
              line.say(1000, Xmodem.NAK);
            }
            default -> line.say(5, Xmodem.ACK);
          }
        });
    send();
    assertThat(numbersSent()).containsExactly(1, 1, 2, 2, 3);
    assertThat(line.millis())
        .as("no time-out, and the second C asked for nothing")
        .isBetween(1900L, 2900L);
  }

  private void endsTheReceive(int maxBytes, String words, byte[]... sent) {
    Iterator<byte[]> next = List.of(sent).iterator();
    line.onWrite(bytes -> line.say(5, next.hasNext() ? next.next() : new byte[0]));
    assertThatThrownBy(() -> new XmodemReceiver(dialogue, Check.CRC, maxBytes).receive())
        .hasMessageContaining(words);
    assertThat(line.written()).last().satisfies(last -> assertThat(last).containsOnly(Xmodem.CAN));
  }

  @Test
  void aFileOverTheLimitIsRefusedAndTheSenderCancelled() {
    endsTheReceive(128, "over the limit of 128 bytes", block(1, Check.CRC), block(2, Check.CRC));
  }

  @Test
  void aFirstBlockWithNumberZeroIsNoRepeat() {
    endsTheReceive(1000, "lost the block order", Xmodem.block(0, file, 0, 128, Check.CRC));
  }

  @Test
  void aSenderThatFallsSilentIsAskedAgainWithTheSameCheckAndThenGivenUp() {
    byte[] none = new byte[0];
    endsTheReceive(
        1000, "got no answer", block(1, Check.CRC), none, none, none, block(2, Check.CRC));
    assertThat(line.written().stream().map(bytes -> (int) bytes[0]))
        .containsExactly(0x43, 6, 0x15, 0x15, 0x15, 6, 0x15, 0x15, 0x15, 0x15, Xmodem.CAN);
  }

  @Test
  void onlyEnterAloneEndsAConsolesTransferAndItSendsNoCancel() {
    Iterator<String> typed = List.of("x", "\rx", "\r").iterator();
    line.onWrite(bytes -> line.say(5, typed.next()));
    Dialogue console = Dialogue.ofConsole(line, Progress.NONE);
    assertThatThrownBy(() -> new XmodemReceiver(console, Check.CRC, 1000).receive())
        .isInstanceOf(Dialogue.EnterPressed.class);
    assertThat(line.written()).hasSize(3).allMatch(bytes -> bytes[0] == 'C');
  }

  @Test
  void theEndOfTheProcessCancelsTheReceiverAndIsNoLinkFailure() {
    line.onWrite(
        bytes -> {
          if (bytes[0] == Xmodem.SOH) {
            ExitTasks.runAll();
            line.unplug();
          }
        });
    assertThatThrownBy(this::send).isInstanceOf(CancelledException.class);
    assertThat(line.written()).hasSize(2).last().isEqualTo(new byte[] {0x18, 0x18, 0x18, 0x18});
  }
}

package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.can.LinkPort;
import org.dropline.link.serial.MemoryCable;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.link.serial.SerialLine;
import org.junit.jupiter.api.Test;

class UsbCanLinkTest {
  private final ScriptedLine line = new ScriptedLine();
  private final UsbCanLink link = (UsbCanLink) UsbCanLink.KIND.open("COM7", (port, rate) -> line);

  private List<String> settings() {
    return line.written().stream()
        .filter(bytes -> bytes.length == 20 && bytes[2] == 0x12)
        .map(bytes -> "rate " + bytes[3] + " mode " + bytes[13])
        .toList();
  }

  @Test
  void framesAreAsInWavesharesExamples() {
    assertThat(HexFormat.of().formatHex(UsbCanPackets.of(CanFrame.parse("123#1122334455667788"))))
        .isEqualTo("aac82301112233445566778855");
    assertThat(HexFormat.of().formatHex(UsbCanPackets.of(CanFrame.parse("103#1122"))))
        .isEqualTo("aac20301112255");
  }

  @Test
  void itListensOnlyWhileItAnswersAndDropsWhatCameBeforeTheAnswer() {
    line.onWrite(
        bytes -> {
          if (bytes[2] == 0x04) {
            line.say(1, UsbCanPackets.of(CanFrame.parse("001#")));
            line.say(2, bytes);
          }
        });
    assertThat(link.listen(Baud.K250)).isTrue();
    line.say(1, UsbCanPackets.of(CanFrame.parse("002#")));
    assertThat(link.read()).isEqualTo(CanFrame.parse("002#"));
    link.join(Baud.K250, CanLink.Mode.ACTIVE);
    line.onWrite(bytes -> {});
    assertThatThrownBy(() -> link.join(Baud.K500, CanLink.Mode.ACTIVE))
        .hasMessageContaining("is gone");
    link.close();
    assertThat(settings())
        .containsExactly("rate 5 mode 2", "rate 5 mode 0", "rate 3 mode 0", "rate 3 mode 2");
  }

  @Test
  void oneThatDoesNotAnswerIsLeftAsItWas() {
    assertThat(link.listen(Baud.K125)).isFalse();
    assertThat(link.whyNotListening()).contains("does not answer a status request");
    link.close();
    assertThat(settings()).isEmpty();
  }

  @Test
  void framesSurviveAnySplitAndAnyNoiseBetweenThem() {
    Random random = new Random(1);
    List<CanFrame> sent = new ArrayList<>();
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    for (int round = 0; round < 5000; round++) {
      byte[] data = new byte[random.nextInt(9)];
      for (int at = 0; at < data.length; at++) {
        data[at] = (byte) new int[] {0xAA, 0x55, 0xC0, random.nextInt(256)}[random.nextInt(4)];
      }
      sent.add(new CanFrame(random.nextInt(0x800), data));
      wire.writeBytes(UsbCanPackets.of(sent.get(round)));
      List<String> noise = List.of("", "", "00", "55", "aa", "aacf", "aae00102030455");
      wire.writeBytes(HexFormat.of().parseHex(noise.get(random.nextInt(noise.size()))));
    }
    byte[] bytes = wire.toByteArray();
    UsbCanPackets packets = new UsbCanPackets();
    List<CanFrame> read = new ArrayList<>();
    for (int at = 0; at < bytes.length; ) {
      int count = Math.min(bytes.length - at, random.nextInt(30));
      packets.add(Arrays.copyOfRange(bytes, at, at + count), count);
      at += count;
      for (UsbCanPackets.Packet next = packets.next(); next != null; next = packets.next()) {
        if (next instanceof UsbCanPackets.Frame frame) {
          read.add(frame.frame());
        }
      }
    }
    assertThat(read).isEqualTo(sent);
  }

  private void answerStatusAfter(long millis) {
    line.onWrite(
        bytes -> {
          if (bytes.length == 20 && bytes[2] == 0x04) {
            line.say(millis, bytes);
          }
        });
  }

  private static byte[] status(int receiveErrors, int transmitErrors) {
    byte[] bytes = UsbCanPackets.statusRequest();
    bytes[3] = (byte) receiveErrors;
    bytes[4] = (byte) transmitErrors;
    bytes[19] += (byte) (receiveErrors + transmitErrors);
    return bytes;
  }

  @Test
  void aLateAnswerDoesNotLetAFrameOfTheOldRateProveTheNewOne() {
    // The adapter is slow once, and then answers both requests. It was left at the bus's rate.
    line.onWrite(
        bytes -> {
          if (line.written().size() == 2) {
            line.say(1, status(0, 0));
            line.say(3, status(0, 0));
            line.say(4, UsbCanPackets.of(CanFrame.parse("001#")));
          } else if (line.written().size() > 2 && bytes[2] == 0x04) {
            line.say(10, bytes);
          }
        });
    assertThat(link.listen(Baud.K125)).isTrue();
    assertThat(link.read()).isNull();
  }

  @Test
  void theAnswerToTheRegularRequestDoesNotConfirmNewSettings() {
    answerStatusAfter(50);
    link.listen(Baud.K125);
    for (int sent = line.written().size(); line.written().size() == sent; ) {
      assertThat(link.read()).isNull();
    }
    line.onWrite(bytes -> {});
    assertThat(link.listen(Baud.K250)).isFalse();
    assertThat(settings()).containsExactly("rate 7 mode 2", "rate 5 mode 2");
  }

  @Test
  void oneThatNeverAnswersIsSetWithoutAQuestion() {
    link.join(Baud.K125, CanLink.Mode.LISTEN_ONLY);
    while (line.millis() < 3000) {
      assertThat(link.read()).isNull();
    }
    assertThat(line.written()).hasSize(1);
    assertThat(settings()).containsExactly("rate 7 mode 2");
  }

  @Test
  void noiseAndHighErrorCountersAreReportedAndOtherPacketsPassedOver() throws Exception {
    MemoryCable cable = new MemoryCable();
    byte[] wrongSum = status(200, 0);
    wrongSum[19]++;
    try (PortProbe port =
        PortProbe.on(new UsbCanLink(cable.near()), Baud.K125, CanLink.Mode.ACTIVE)) {
      SerialLine far = cable.far();
      far.write(status(95, 95));
      far.write(UsbCanPackets.settings(Baud.K125, false));
      far.write(wrongSum);
      // No end byte, an identifier of 12 bits, an extended frame, and a remote one.
      far.write(HexFormat.of().parseHex("aac0010000" + "aac0000855" + "aae00102030455aad0010055"));
      far.write(status(0, 96));
      far.write(UsbCanPackets.of(CanFrame.parse("002#")));
      assertThat(List.of(port.trouble(), port.trouble()))
          .containsExactly("LOST_FRAMES", "ERROR_STATE");
      assertThat(port.frame()).isEqualTo("002#");
    }
  }

  @Test
  void aFullPortIsANoticeAndALostOneAFailure() {
    link.join(Baud.K125, CanLink.Mode.ACTIVE);
    try (LinkPort port = LinkPort.over(link)) {
      link.write(CanFrame.parse("103#1122"));
      line.setFull(true);
      link.write(CanFrame.parse("001#"));
      assertThat(line.written()).last().isEqualTo(HexFormat.of().parseHex("aac20301112255"));
      assertThat(port.notices().toString()).contains("some were not sent");
      line.unplug();
      assertThatThrownBy(link::read).hasMessageContaining("usbcan:COM7 is gone");
      assertThatThrownBy(() -> link.write(CanFrame.parse("001#"))).hasMessageContaining("is gone");
    }
  }

  @Test
  void aRequestThatTheAdapterMissedIsNotWaitedForForEver() {
    line.onWrite(bytes -> answerStatusAfter(1));
    assertThat(link.listen(Baud.K125)).isTrue();
    assertThat(line.millis()).isBetween(200L, 300L);
  }
}

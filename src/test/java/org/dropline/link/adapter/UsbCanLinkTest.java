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
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.link.serial.ScriptedLine;
import org.junit.jupiter.api.Test;

class UsbCanLinkTest {
  private final ScriptedLine line = new ScriptedLine();
  private final UsbCanLink link = new UsbCanLink(line);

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
}

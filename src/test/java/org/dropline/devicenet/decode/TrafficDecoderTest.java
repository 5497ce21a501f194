package org.dropline.devicenet.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.dropline.cip.Baud;
import org.dropline.cip.Identity;
import org.dropline.devicenet.IoFragments;
import org.dropline.devicenet.decode.HeardScanList.Ground;
import org.dropline.devicenet.decode.HeardScanList.Value;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.support.Numbers;
import org.junit.jupiter.api.Test;

class TrafficDecoderTest {
  private final TrafficDecoder decoder = new TrafficDecoder();
  private long micros;

  /** Decodes frames a millisecond apart, and gives the last one's meaning. */
  private DecodedFrame hear(String frames) {
    return Arrays.stream(frames.split(" "))
        .map(CanFrame::parse)
        .map(this::hear)
        .reduce((a, b) -> b)
        .orElseThrow();
  }

  private DecodedFrame hear(CanFrame frame) {
    micros += 1000;
    return decoder.decode(new CapturedFrame(micros, frame));
  }

  private void scans(int count, int everyMs, String frames) {
    for (int scan = 0; scan < count; scan++) {
      long start = micros;
      hear(frames);
      micros = start + everyMs * 1000L;
    }
  }

  private String slave(int mac) {
    return decoder.scanList(-1).slave(mac).orElseThrow().summary();
  }

  @Test
  void aUcmmConversationIsFollowedInItsBodyFormat() {
    assertThat(hear("7BE#054B0234").summary())
        .isEqualTo("62 to 05: UCMM Open, group 3, asks for body format 16/16");
    assertThat(hear("745#3ECB03030A00").summary()).endsWith("connection 10, body format 16/8");
    assertThat(hear("73E#051003000101" + "0A").summary())
        .isEqualTo(
            "62 to 05: Set_Attribute_Single DeviceNet, instance 1, attribute 1 (MAC ID), data 0a");
    DecodedFrame refusal = hear("6C5#3E940EFF");
    assertThat(refusal.summary())
        .startsWith("05 to 62: Set_Attribute_Single refused")
        .contains("0x0E");
    assertThat(refusal.problem()).isTrue();
    assertThat(hear("7BE#054C0A00").summary()).endsWith("UCMM Close, connection 10");
  }

  @Test
  void aConnectionOpenedInGroup1IsNotTakenForIo() {
    hear("7BE#054B0002 745#3ECB00030A00 0BE#050E010101");
    assertThat(hear("0C5#3E8E2F00").summary()).endsWith("2f 00 (Vendor ID 47)");
  }

  @Test
  void fragmentsAreJoinedOnceAndAShortNameIsTolerated() {
    hear(
        "42C#3E0E010107 42B#BE008E2041424344 42C#BEC000 42B#BE41454647484A4B 42B#BE41454647484A4B");
    assertThat(hear("42B#BE821B4D").summary())
        .endsWith("(Product name \"ABCDEFGHJK M\"), reassembled");
    hear("42C#3E0E010107 42B#BE008E2041424344");
    assertThat(hear("42B#BE824D").summary()).isEqualTo("Explicit fragment 2, out of sequence");
  }

  @Test
  void networkMessagesAreNamed() {
    assertThat(hear("42F#002F0078563412").summary())
        .endsWith("vendor 47, serial number 0x12345678");
    assertThat(hear("42F#802F0078563412").problem()).isTrue();
    assertThat(hear("745#05CD010003003412").summary()).isEqualTo("Heartbeat: state 3");
    assertThat(hear("7ED#3F4B02").summary()).startsWith("Communication-faulted request");
    assertThat(hear("7F0#").problem()).isTrue();
  }

  @Test
  void aRunningNetworkGivesItsScanListMarkedAsInferred() {
    scans(
        10,
        20,
        "3C1#0102 40D#AA 415#0001020304050607 415#8108090A 3C2#0001020304050607"
            + " 3C2#4108090A0B0C0D0E 3C2#820F 438#0000000000000000 383#010203 425# 3C4#01");
    assertThat(decoder.scanList(-1).master()).isEqualTo(new Value(7, Ground.STATED));
    assertThat(slave(1)).isEqualTo("Polled* 2* in, 1* out, every 20* ms");
    assertThat(slave(2)).isEqualTo("Polled* 15* in, 10* out, every 20* ms");
    assertThat(slave(3)).isEqualTo("Strobed* 3* in, 1* out, every 20* ms");
    assertThat(slave(4)).isEqualTo("Polled* 1* in, 0* out, every 20* ms");
    assertThat(decoder.figures().problems()).isZero();
  }

  @Test
  void dataThatLooksLikeFragmentsIsNot() {
    scans(10, 20, "40D#01 3C1#0001020304050607 40D#01 3C1#8101020304050607");
    assertThat(slave(1)).startsWith("Polled* 8* in");
  }

  @Test
  void everySizeIsRecoveredFromTheMiddleOfAMessageAndThroughLoss() {
    Random random = new Random(5);
    for (int size = 1; size <= 255; size++) {
      TrafficDecoder fresh = new TrafficDecoder();
      int skip = random.nextInt(3);
      for (int scan = 0; scan < 20; scan++) {
        byte[] data = new byte[size];
        random.nextBytes(data);
        fresh.decode(new CapturedFrame(micros += 10_000, CanFrame.parse("42D#01")));
        for (CanFrame frame : IoFragments.split(0x3C5, data, size)) {
          if (skip-- <= 0 && random.nextInt(200) > 0) {
            fresh.decode(new CapturedFrame(micros += 300, frame));
          }
        }
      }
      assertThat(fresh.scanList(-1).slaves().get(0).connections().get(0).inputBytes())
          .isEqualTo(new Value(size, Ground.INFERRED));
    }
  }

  @Test
  void cosAndCyclicAreToldApartByRhythmAndKeepTheirOutputs() {
    for (int count = 0; count < 10; count++) {
      scans(1, 100, "341#0" + count + " 40A# 40D#0102 3C1#");
    }
    for (int gap : new int[] {30, 250, 90, 10, 250, 40}) {
      scans(1, gap, "342#" + Numbers.hex(new byte[] {(byte) gap}));
    }
    assertThat(slave(1)).isEqualTo("Cyclic* 1* in, 2* out, every 100* ms");
    assertThat(slave(2)).isEqualTo("COS* 1* in, ? out");
    assertThat(decoder.scanList(-1).slaves())
        .extracting(slave -> slave.connections().get(0).ackSuppress())
        .containsExactly(false, true);
  }

  @Test
  void anOverheardSetUpIsStatedAndSurvivesAnIdleMaster() {
    hear("42E#094B03010309 42B#09CB00 42C#090E010101 42B#098E0100 42C#090E010102 42B#098E0700");
    hear("42C#090E010103 42B#098E0C00 42C#090E050207 42B#098E0200 42C#090E050208 42B#098E0400");
    hear("42C#09100502094B00 42B#09904C00 436#094B03010309");
    assertThat(hear("42D#").summary()).isEqualTo("Poll command: idle");
    HeardScanList list = decoder.scanList(-1);
    assertThat(list.master()).isEqualTo(new Value(9, Ground.STATED));
    assertThat(list.slaves().get(0).identity()).isEqualTo(new Identity(1, 7, 12, 0, 0));
    assertThat(slave(5)).isEqualTo("Polled 2 in, 4 out");
    assertThat(slave(6)).isEqualTo("Called by the master, but does not answer");
  }

  @Test
  void anIdleMasterLeavesOutputSizesUnknownAndSaysSo() {
    scans(3, 20, "42D# 3C5#01");
    assertThat(slave(5)).startsWith("Polled* 1* in, ? out");
    assertThat(decoder.scanList(-1).notes().toString()).contains("PLC may be stopped");
  }

  @Test
  void aToolThatOnlyReadsSizesIsNoMaster() {
    hear("42E#3E4B0301033E 42B#3ECB00 42C#3E0E050207 42B#3E8E0200 42E#3E4C030103 42B#3ECC");
    assertThat(decoder.scanList(-1).slaves()).isEmpty();
  }

  @Test
  void unansweredPollsAndStrobesAreTimeOutsAndLoadIsOfTheWire() {
    scans(100, 10, "40D#01 3C1#01 400#0000000000000000 382#01");
    scans(100, 10, "40D#01 400#0000000000000000");
    TrafficFigures figures = decoder.figures();
    assertThat(figures.nodes())
        .extracting(TrafficFigures.Node::timeouts)
        .containsExactly(0L, 99L, 99L);
    // 100 scans a second of three 55-bit frames and one of 111 bits.
    assertThat(TrafficFigures.load(figures.peakBitsPerSecond(), Baud.K125)).isEqualTo(22.08);
    assertThat(decoder.figures(micros + 100_000_000).recentBitsPerSecond()).isLessThan(200);
  }

  @Test
  void anyFramesInAnyOrderAreDescribed() {
    Random random = new Random(6);
    int[] likely = {
      0, 1, 2, 3, 5, 7, 9, 0x0E, 0x10, 0x3F, 0x41, 0x4B, 0x4C, 0x80, 0x81, 0x8E, 0x90, 0x94, 0xCB,
      0xCC, 0xCD
    };
    for (int count = 0; count < 300_000; count++) {
      byte[] data = new byte[random.nextInt(9)];
      for (int at = 0; at < data.length; at++) {
        data[at] =
            (byte)
                (random.nextInt(8) == 0 ? random.nextInt() : likely[random.nextInt(likely.length)]);
      }
      micros = Math.max(0, micros + random.nextInt(2000) - 1900);
      int id =
          random.nextInt(0x800) & (count % 4 == 0 ? 0x7FF : random.nextBoolean() ? 0x7C1 : 0x40F);
      assertThat(hear(new CanFrame(id, data)).summary()).isNotBlank();
    }
    assertThat(decoder.scanList(0).slaves()).allMatch(slave -> !slave.summary().isBlank());
    assertThat(decoder.figures().frames()).isEqualTo(300_000);
  }

  @Test
  void aSlaveThatSendsOnlyEmptyFramesMayBeIdleAndTheListSaysSo() {
    hear("43E#094B03010309 43B#09CB00 43C#090E050207 43B#098E0000");
    scans(3, 20, "42D#01 3C5# 435#01 3C6#01 43D#01 3C7#");
    assertThat(slave(5)).startsWith("Polled* 0* in, 1* out");
    assertThat(slave(7)).as("its size was heard").startsWith("Polled 0 in");
    assertThat(decoder.scanList(-1).notes())
        .singleElement()
        .asString()
        .contains("Node 05", "no inputs", "idle");

    scans(1, 20, "42D#01 3C5#0102");
    assertThat(decoder.scanList(-1).notes()).isEmpty();
  }
}

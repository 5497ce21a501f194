package org.dropline.ladder;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.dropline.support.Numbers;
import org.dropline.testing.Dropline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples of the GE, Horner, Control Station and Omron manuals, typed as commands. */
class ManualExamplesTest {
  @TempDir Path home;

  private JsonNode ladder(String line) {
    return new Dropline(home).ok((Object[]) ("ladder " + line + " --json").split(" ")).json();
  }

  private static String list(JsonNode numbers) {
    return numbers.toString().replaceAll("[\\[\\]]", "").replace(',', ' ');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --command 9 --reply-size 65          | 4 0 8 9 0 0 9 8 250 65
          --command 4 --reply-size 9 --mac 4   | 5 0 8 9 0 0 4 8 250 9 4
          --command 5 --reply-size 9           | 4 0 8 9 0 0 5 8 250 9
          --command 6 --reply-size 8           | 4 0 8 9 0 0 6 8 250 8
          --command 2 --reply-size 10          | 4 0 8 9 0 0 2 8 250 10
          --command 1 --reply-size 6 --mac 4 --service 0x10 --class 0x0A --instance 1 --attribute 7 --data 03 --skip 1 | 12 0 8 9 0 0 1 8 250 6 4 2 16 10 1 1 1792 3
          """)
  void geCommreqs(String options, String words) {
    assertThat(list(ladder("commreq --status %R10 --reply %R251 " + options).get("words")))
        .isEqualTo(words);
  }

  @Test
  void geSendsThirtyTwoDintsToAMotionController() {
    JsonNode block =
        ladder(
            "commreq --command 7 --status R10 --reply R251 --reply-size 5 --data-at R301 --mac 4"
                + " --service 0x10 --class 4 --instance 0x300 --attribute 3 --skip 1 --data "
                + "78563412".repeat(32));
    assertThat(list(block.get("words"))).isEqualTo("7 0 8 9 0 0 7 8 250 5 8 300 71");
    assertThat(list(block.get("dataWords")))
        .isEqualTo("4 129 16 4 768 1 768" + " 22136 4660".repeat(32));
  }

  /** GE gives these two as field definitions, with five bytes of data as the case. */
  @Test
  void geAnswersAClient() {
    String answer = " --status R10 --connection-id 6 --service 0x0E --data 0102030405";
    assertThat(list(ladder("commreq --command 3" + answer).get("words")))
        .isEqualTo("8 0 8 9 0 0 3 6 5 14 0 513 1027 5");
    JsonNode extended = ladder("commreq --command 8 --data-at R301" + answer);
    assertThat(list(extended.get("words"))).isEqualTo("4 0 8 9 0 0 8 8 300 7");
    assertThat(list(extended.get("dataWords"))).isEqualTo("6 5 14 0 513 1027 5");
  }

  @ParameterizedTest
  @CsvSource({"0.4,0x0004", "2.9,0x0209"})
  void geSysid(String slot, String sysid) {
    assertThat(
            ladder("commreq --command 6 --status R10 --reply R251 --module " + slot)
                .get("sysid")
                .asInt())
        .isEqualTo(Numbers.parseInt(sysid));
  }

  /**
   * Horner calls attribute 7 the consumed size and then the packet rate; it is the produced size,
   * and the bytes here are as printed. Its legacy write puts the value in one register, but by its
   * own byte numbers the value straddles two.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --service 14                    | 3 14 5 2 7           | 101 5 51 20
          --service 14 --ucmm             | 3 14 5 0 2 0 7       | 101 7 51 20
          --service 16 --data e803        | 3 16 5 2 7 232 3     | 101 7 51 20
          --service 16 --data e803 --ucmm | 3 16 5 0 2 0 7 232 3 | 101 9 51 20
          """)
  void hornerBuffers(String options, String bytes, String aq) {
    JsonNode block =
        ladder(
            "dnt250 --mac 3 --class 5 --instance 2 --attribute 7 --transmit-at R101 --receive-at"
                + " R51 --receive-size 20 "
                + options);
    assertThat(list(block.get("bytes"))).isEqualTo(bytes);
    assertThat(list(block.get("aqWords"))).isEqualTo(aq);
  }

  /**
   * The manual's last table skips byte 7 and repeats low bytes as high ones; its definitions rule.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --mac 3 --read %R28                          | 3 14 100 14 27
          --mac 7 --write %AQ5 --values 51             | 7 16 100 13 4 51 0
          --mac 22 --read %R28 --count 8               | 22 50 100 14 27 0 16
          --mac 7 --write %AQ10 --values 15,82,2153    | 7 51 100 13 9 0 6 15 0 82 0 105 8
          --mac 1 --read %I49 --count 16               | 1 50 100 8 48 0 2
          --mac 1 --write %Q1 --values 1,0,0,0,0,0,0,0,0,1,0,0,0,0,0,0 | 1 51 100 9 0 0 2 1 2
          --mac 1 --read %R257                         | 1 14 100 15 0
          --mac 1 --read %AI300                        | 1 50 100 12 43 1 2
          """)
  void controlStationRegisters(String options, String bytes) {
    assertThat(list(ladder("ocs " + options).get("bytes"))).isEqualTo(bytes);
  }

  @Test
  void omronReadsTheRunningTime() {
    JsonNode block =
        ladder(
            "omron --master-mac 5 --mac 11 --service 0x0E --class 0x95 --instance 1 --attribute"
                + " 0x71");
    assertThat(block.get("words"))
        .map(JsonNode::asInt)
        .containsExactly(0x2801, 0x0B0E, 0x0095, 0x0001, 0x7100);
    assertThat(block.get("controlWords"))
        .map(JsonNode::asInt)
        .containsExactly(0x0009, 0x000C, 0x0000, 0x05FE, 0x0000, 0x003C);
  }

  /** Omron prints a byte count of 2 beside four data bytes; by its definition the count is 6. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          device-bits 0xFEFE 0x01FF 0 0                 | Active: 01, 02, 03, 04, 05, 06, 07, 09, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24
          status-words 0 0x9209 0x0110                  | Firmware 1.10
          commreq-reply 5 0xE001 0 0x0301               | A master is scanning;EX: ;P: ;G3: ;IDLE1: ;IDLE2: ;response has been sent
          dnt250-reply 6 0x9401 0xFF14                  | Node 01 refused;0x14
          dnt250-reply 6 0x9001 1000                    | Node 01 accepted Set_Attribute_Single: e8 03
          omron-reply --hex 2801 0000 0006 0B8E 0A00 0000 | Node 11 accepted Get_Attribute_Single: 0a 00 00 00 (10 unsigned)
          """)
  void printedReplies(String line, String phrases) {
    assertThat(new Dropline(home).ok((Object[]) ("explain " + line).split(" ")).out())
        .containsSubsequence(phrases.split(";"));
  }
}

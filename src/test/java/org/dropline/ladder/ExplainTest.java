package org.dropline.ladder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.dropline.support.BadInputException;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainTest {
  private static String read(Explain kind, String pasted) {
    return kind.read(pasted, false, Optional.of(Projects.typical().module(0))).stream()
        .map(Reading::toString)
        .collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          status-words   | 0, 16#0205, 110h          | BO: Bus off;terminators
          status-words   | 0 -28151                  | O1: Online at 125;SA:
          status-words   | 0 0                       | No bus power;not online
          device-bits    | 0x021A 0 0 0              | 01 Valve island, 03 Photo eye;02 Drive is not active;05 Operator panel is not active;MAC ID 9 is active but not in
          commreq-status | 8 7 1 64                  | command 7 was lost;buffer of 64 bytes
          commreq-status | 7                         | reply area is too small
          commreq-reply  | 1 0 2 2 0x8E 326          | 02 Drive accepted Get_Attribute_Single: 46 01 (326
          commreq-reply  | 7 2 2 40 0x8E 1           | cut to fit the reply area;50 bytes;only 2 are here
          commreq-reply  | 1 0 5 2 0x94 0x091F       | refused;not in RUN mode
          commreq-reply  | 1 0 2 0 0x0102            | cannot carry this instance
          commreq-reply  | 4 0x200D                  | Wrong input size on connection 1;Input area 1 receives idle
          commreq-reply  | 2 0 6 1 14 101 1 3        | connection 6;attribute 3
          commreq-reply  | 6 62 0 0 0 0 0xC209 0x110 | 05 Operator panel;500 kbit/s;Firmware 1.10
          runtime-error  | 2 5                       | INIT file error;invalid block checksum
          runtime-error  | 4 0x13                    | no node acknowledged
          fatal-error    | -1 27                     | stack overflow
          fatal-error    | 12 345                    | source file 12, line 345
          dnt250-status  | 0x0805 2 0 0 0            | %I1: A configured node;%I3: ;%I12: The reply did not fit;02 Drive is not active
          sr4            | 0x0410                    | %SR4.5: Another node;%SR4.11: The master
          grt1-alarms    | 0x2001 0x0030             | Slice 1: warning;Slice 4: alarm;Slice 6: alarm and warning
          cip-error      | 0x16                      | 0x16;class and the instance
          """)
  void saysWhatItMeansAndWhatToCheck(String kind, String values, String phrases) {
    assertThat(read(Explain.parse(kind), values)).containsSubsequence(phrases.split(";"));
  }

  /** A failed module's header, laid out by GE's table of the reply's words 2 to 65. */
  private static ByteBuffer header() {
    ByteBuffer header = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
    Map.of(2, 0x4552, 7, 0x17, 8, 0x0110, 9, 0x5678, 10, 0x1234, 25, 0xFFFF, 30, 3, 33, 7)
        .forEach((word, value) -> header.putChar(2 * (word - 2), (char) value.intValue()));
    Map.of(11, "IC693DNM200", 19, "9409001", 34, "CAN test")
        .forEach(
            (word, text) -> header.put(2 * (word - 2), text.getBytes(StandardCharsets.US_ASCII)));
    return header;
  }

  @Test
  void aHeaderReadsTheSameFromTheReplyAndFromTheSerialStream() {
    String words =
        header()
            .asCharBuffer()
            .chars()
            .mapToObj(word -> String.format("%04X", word))
            .collect(Collectors.joining(" "));
    String bytes = HexFormat.ofDelimiter(" ").formatHex(header().array());
    String expected = read(Explain.SERIAL_DUMP, words);
    assertThat(expected)
        .containsSubsequence(
            "Fatal error 7: CAN data test failed",
            "repair",
            "IC693DNM200, firmware 1.10, serial number 9409001",
            "0x12345678",
            "CAN test",
            "3 frame errors");
    assertThat(
            read(
                Explain.SERIAL_DUMP,
                bytes.substring(100) + "\r\nCAN test\r\n" + bytes + "\r\nCAN te"))
        .isEqualTo(expected);
    assertThat(read(Explain.COMMREQ_REPLY, "9 0x" + words.replace(" ", " 0x"))).endsWith(expected);
    assertThatThrownBy(() -> read(Explain.SERIAL_DUMP, bytes.substring(3)))
        .hasMessageContaining("no whole module header");
  }

  @Test
  void anyValuesGiveAReadingOrAClearError() {
    Random random = new Random(3);
    int read = 0;
    for (int round = 0; round < 6000; round++) {
      Explain kind = Projects.pick(random, List.of(Explain.values()));
      String values =
          random
              .ints(random.nextInt(random.nextBoolean() ? 6 : 70))
              .map(value -> value & Projects.pick(random, List.of(7, 0xFF, 0xFFFF)))
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(" "));
      try {
        assertThat(kind.read(values, false, Optional.empty())).isNotEmpty();
        read++;
      } catch (BadInputException refused) {
        assertThat(refused.getMessage()).endsWith(".");
      }
    }
    assertThat(read).isGreaterThan(1000);
  }
}

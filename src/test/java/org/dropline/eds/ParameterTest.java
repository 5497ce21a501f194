package org.dropline.eds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.testing.SampleSheets.drive;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.dropline.cip.CipPath;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterTest {
  private static Parameter of(int number, String... pairs) {
    return EdsReader.parse(drive(pairs)).parameter(number).orElseThrow();
  }

  /** A parameter from its descriptor, type, and the fields from the minimum on. */
  private static Parameter made(String descriptor, String type, String rest) {
    return of(
        9,
        "[EnumPar]",
        "Param9 = 0,,," + descriptor + "," + type + ",,\"P\",,," + rest + "; [EnumPar]");
  }

  @Test
  void pathsAreDirectOrThroughTheParameterObject() {
    assertThat(of(1).path()).contains(new CipPath(0x2A, 1, 0x14));
    assertThat(of(2).path()).contains(new CipPath(0x0F, 2, 1));
    assertThat(of(2, "Descriptor = 0x0005", "Descriptor = 0").path()).isEmpty();
    assertThat(of(3).path()).contains(new CipPath(0x300, 1, 2));
    assertThat(of(3, "21 00 03", "21 00 00 03").path()).contains(new CipPath(0x300, 1, 2));
  }

  @Test
  void scaledValuesGoBothWays() {
    Parameter speed = of(1);
    assertThat(speed.display("600")).isEqualTo("60.0 Hz");
    assertThat(speed.range()).isEqualTo("0.0 to 400.0 Hz");
    assertThat(speed.parse("50.5 Hz")).isEqualTo("505");
    assertThatThrownBy(() -> speed.parse("400.1"))
        .hasMessageContaining("400.1 is out of range. Use 0.0 to 400.0 Hz.");
    assertThatThrownBy(() -> speed.parse("50,5")).hasMessageContaining("is not a number");
    assertThat(made("4", "0xC3", ",,0, 3,2,5,-10, ,,,, 1").display("14")).isEqualTo("30.0");
    assertThat(made("0", "0xC3", ",,0, 0,0,0,0, 0,0,0,0, 2").display("14")).isEqualTo("14");
  }

  @Test
  void linkedScalingFollowsTheOtherParameter() {
    DataSheet sheet =
        EdsReader.parse(drive("0x0044", "0x004C", "0, 0, 0, 0, 0, 1;", "0, 2, 0, 0, 0, 1;"));
    Parameter speed = sheet.parameter(1).orElseThrow();
    assertThat(speed.display("600")).isEqualTo("60.0 Hz");
    assertThat(sheet.scaledFor(speed, Map.of(2, "3")).display("600")).isEqualTo("180.0 Hz");
  }

  @Test
  void oldEnumerationsStartAtTheMinimumAndSkipPlaceholders() {
    Parameter mode = of(2);
    assertThat(mode.choices()).containsExactly(Map.entry(1L, "Ramp"), Map.entry(3L, "Coast"));
    assertThat(mode.parse("coast")).isEqualTo("3");
    assertThat(mode.problem("2")).isPresent();
    assertThat(of(2, "0x0002, 8", "0x0102, 8").problem("2")).isEmpty();
  }

  @Test
  void bitTypesNameBitsInBothForms() {
    assertThat(of(3).display("513")).isEqualTo("0x0201 (Reverse, Auto restart)");
    assertThat(of(3).choices()).isEmpty();
    assertThat(of(2, "0x0002, 8", "0x0002, 24").bitNames())
        .containsExactly(Map.entry(0L, "Ramp"), Map.entry(2L, "Coast"));
  }

  @Test
  void limitsAndDefaultsAreReadInTheirType() {
    assertThat(of(5).range()).isEqualTo("-32768 to 32767 rpm");
    assertThat(made("0", "0xC3", "0x8000, 0x7FFF, 0xFFFF").defaultValue()).isEqualTo("-1");
    assertThat(made("0", "0xCA", "-3.0E+38, .1, .004").problem("0.1")).isEmpty();
    assertThat(made("0", "0xCA", ",, .004").isDefault("4E-3")).isTrue();
    assertThat(of(6).problem("too long a label"))
        .contains("The length is 16. Use 0 to 8 characters.");
    assertThat(of(6).problem("阀")).isPresent();
    assertThat(of(1).problem("1.5")).isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "4, 0xC1, 1, 01",
    "5, 0xC2, -2, fe",
    "3, 0xC3, -300, d4fe",
    "6, 0xC4, -1, ffffffff",
    "7, 0xC5, -2, feffffffffffffff",
    "8, 198, 200, c8",
    "2, 0xC7, 513, 0102",
    "9, 0xC8, 4294967295, ffffffff",
    "10, 0xC9, 18446744073709551615, ffffffffffffffff",
    "11, 0xCA, 1.5, 0000c03f",
    "12, 0xCB, -2, 00000000000000c0",
    "24, 0xD1, 129, 81",
    "1, 0xD2, 258, 0201",
    "25, 0xD3, 1, 01000000",
    "20, 0xD0, ab, 02006162",
    "21, 0xD5, ab, 020061006200",
    "22, 0xD9, ab, 010002006162",
    "23, 0xDA, ab, 026162",
    "13, 0xD8, -1, ffff",
    "0xDC, 0xDE, 2004, 2004"
  })
  void oldAndNewTypeCodesGiveTheSameBytes(String oldCode, String code, String raw, String hex) {
    for (String type : List.of(oldCode, code)) {
      Parameter parameter = made("0", type, "");
      assertThat(Numbers.hex(parameter.encode(raw))).isEqualTo(hex);
      assertThat(parameter.decode(Numbers.parseHex(hex))).isEqualTo(raw);
    }
  }

  @Test
  void wrongValuesAndRepliesAreRefused() {
    assertThatThrownBy(() -> of(1).encode("4001")).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> of(1).decode(new byte[3])).isInstanceOf(RefusedException.class);
    assertThatThrownBy(() -> of(6).decode(new byte[] {5, 'a'}))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void whatIsShownReadsBackAsTheSameRawValue() {
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      String factors =
          (1 + random.nextInt(999))
              + ","
              + (1 + random.nextInt(65535))
              + ","
              + (1 + random.nextInt(9))
              + ","
              + (random.nextInt(99) - 50);
      Parameter parameter =
          made(
              random.nextBoolean() ? "4" : "0x44",
              "0xC4",
              ",,0," + factors + ",,,,," + random.nextInt(4));
      String raw = Integer.toString(random.nextInt());
      assertThat(parameter.fromEditable(parameter.editable(raw))).as(factors).isEqualTo(raw);
      assertThat(parameter.decode(parameter.encode(raw))).isEqualTo(raw);
    }
  }

  @Test
  void anEmptyPathIsNoAddressAndAnEmptyStringIsTheParameterObject() {
    DataSheet sheet =
        EdsReader.parse(
            """
            [Device] VendCode = 1;
            [ParamClass] Descriptor = 1;
            [Params]
            Param1 = 0, , , 0, 0xC6, 1, "Pad";
            Param2 = 0, 0, "", 0, 0xC6, 1, "Gain";
            """);
    assertThat(sheet.parameters())
        .map(Parameter::path)
        .containsExactly(Optional.empty(), Optional.of(new CipPath(0x0F, 2, 1)));
  }
}

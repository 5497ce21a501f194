package org.dropline.online.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.dropline.link.serial.SerialLine;
import org.dropline.support.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlcNameTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SRTP: plc-7 | srtp:plc-7",
        "srtp:plc:18245 | srtp:plc",
        "srtp:[::1]:99 | srtp:[::1]:99",
        "snp:COM3,19200,8o1 | snp:COM3",
        "snp:COM3, id=33101A ,8e2,300 | snp:COM3,300,8E2,id=33101A",
        "virtual:a.dnet | virtual:a.dnet",
        "Simulated | simulated"
      })
  void readsALinkAndWritesItBack(String typed, String plain) {
    assertThat(PlcName.parse(typed)).hasToString(plain).isEqualTo(PlcName.parse(plain));
  }

  @Test
  void snpIs19200BaudWithOddParityUnlessTold() {
    assertThat(PlcName.parse("snp:COM1"))
        .isEqualTo(new PlcName.Snp("COM1", 19_200, SerialLine.Parity.ODD, 1, ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "COM1",
        "slcan:COM1",
        "srtp:",
        "srtp:plc:0",
        "srtp:plc:65536",
        "srtp:a b",
        "srtp:plc/24",
        "snp:,9600",
        "snp:COM1,",
        "snp:COM1,115200",
        "snp:COM1,7E1",
        "snp:COM1,id=TOOLONGID"
      })
  void refusesAnythingElseAndShowsTheForm(String typed) {
    assertThatThrownBy(() -> PlcName.parse(typed))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(".*(srtp:HOST|snp:COM1).*");
  }

  @Test
  void aServerIsOnLoopbackUnlessAHostIsGiven() {
    assertThat(SrtpAddress.parse("2000")).isEqualTo(new SrtpAddress("127.0.0.1", 2000));
    assertThat(SrtpAddress.parse("bench")).isEqualTo(new SrtpAddress("bench", 18_245));
    assertThatThrownBy(() -> SrtpAddress.parse("70000")).isInstanceOf(BadInputException.class);
  }
}

package org.dropline.link.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CanFrameTest {
  @ParameterizedTest
  @ValueSource(strings = {"800#", "-1#", "001#000102030405060708", "001"})
  void whatDeviceNetCannotCarryIsNoFrame(String text) {
    assertThatThrownBy(() -> CanFrame.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("Not a CAN frame");
  }

  @Test
  void framesAreEqualByIdentifierAndData() {
    assertThat(CanFrame.parse("7ff#01"))
        .isEqualTo(CanFrame.parse("7FF#01"))
        .isNotEqualTo(CanFrame.parse("7FE#01"))
        .isNotEqualTo(CanFrame.parse("7FF#0100"))
        .isNotEqualTo("7FF#01");
  }

  private static ByteBuffer kernel(String hex) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  @Test
  void theKernelsFormHasTheIdentifierTheLengthAndEightBytes() {
    ByteBuffer written = ByteBuffer.allocate(KernelFrame.SIZE);
    KernelFrame.write(CanFrame.parse("42C#3E0E"), written);
    assertThat(written.flip()).isEqualTo(kernel("0000042C 02000000 3E0E000000000000"));
    assertThat(KernelFrame.read(written)).hasToString("42C#3E0E");
  }

  @ParameterizedTest
  @CsvSource({
    "cut in the header, 0000042C 00",
    "cut in the data, 0000042C 02000000 3E",
    "too long, 0000042C 02000000 3E0E00000000000000",
    "extended, 8000042C 00000000",
    "remote, 4000042C 00000000",
    "an error, 20000040 00000000",
    "nine bytes, 0000042C 09000000 0000000000000000",
    "CAN FD, 0000042C 00040000"
  })
  void otherKernelFramesArePassedOver(String what, String hex) {
    assertThat(KernelFrame.read(kernel(hex))).as(what).isNull();
  }
}

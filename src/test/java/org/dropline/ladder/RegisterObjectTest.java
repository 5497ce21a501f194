package org.dropline.ladder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.ladder.RegisterObject.OCS;
import static org.dropline.ladder.RegisterObject.PLC;

import java.math.BigDecimal;
import java.util.List;
import org.dropline.cip.ExplicitRequest;
import org.dropline.devicenet.BodyFormat;
import org.dropline.support.BadInputException;
import org.junit.jupiter.api.Test;

class RegisterObjectTest {
  private static byte[] body(ExplicitRequest request) {
    return BodyFormat.CLASS_8_INSTANCE_8.encode(request);
  }

  @Test
  void buildsTheFourExamplesOfTheControlStationManual() {
    assertThat(body(OCS.readOne(OCS.register("%R28")))).containsExactly(14, 100, 14, 27);
    assertThat(body(OCS.writeOne(OCS.register("%AQ5"), 51))).containsExactly(16, 100, 13, 4, 51, 0);
    assertThat(body(OCS.read(OCS.register("r28"), 8))).containsExactly(50, 100, 14, 27, 0, 16);
    assertThat(body(OCS.write(OCS.register("%AQ10"), List.of(15, 82, 2153))))
        .containsExactly(51, 100, 13, 9, 0, 6, 15, 0, 82, 0, 0x69, 0x08);
  }

  @Test
  void countsStationBitsFromZeroAndSpreadsRegistersOverInstances() {
    assertThat(body(OCS.read(OCS.register("%I49"), 16))).containsExactly(50, 100, 8, 48, 0, 2);
    assertThat(body(OCS.readOne(OCS.register("%R257")))).containsExactly(14, 100, 15, 0);
    assertThat(body(OCS.readOne(OCS.register("%R2048")))).containsExactly(14, 100, 21, 255);
    assertThat(body(OCS.writeOne(OCS.register("%M3"), 1))).containsExactly(16, 100, 11, 2, 1);
    assertThat(OCS.reachesSingly(OCS.register("%M257"))).isFalse();
    assertThat(OCS.reachesSingly(OCS.register("%SR65"))).isFalse();
  }

  @Test
  void countsPlcWordsAndBytesFromOne() {
    assertThat(body(PLC.read(PLC.register("%R300"), 3)))
        .containsExactly(0x32, 0x64, 8, 0x2C, 1, 3, 0);
    assertThat(body(PLC.write(PLC.register("%Q17"), List.of(1, 0, 0, 0, 0, 0, 1, 0))))
        .containsExactly(0x33, 0x64, 18, 3, 0, 1, 0, 0x41);
    assertThat(body(PLC.write(PLC.register("%AQ1"), List.of(-1))))
        .containsExactly(0x33, 0x64, 12, 1, 0, 1, 0, 255, 255);
  }

  @Test
  void refusesWhatWouldTouchOtherMemory() {
    assertThatThrownBy(() -> PLC.write(PLC.register("%Q1"), List.of(1)))
        .hasMessageContaining("neighbours");
    assertThatThrownBy(() -> PLC.read(PLC.register("%Q2"), 8))
        .hasMessageContaining("Start at %Q00001");
    assertThatThrownBy(() -> OCS.read(OCS.register("%R2048"), 2)).hasMessageContaining("outside");
    assertThatThrownBy(() -> OCS.read(OCS.register("%R1"), 128)).hasMessageContaining("256 bytes");
    assertThatThrownBy(() -> OCS.writeOne(OCS.register("%SR1"), 1))
        .hasMessageContaining("only be read");
    assertThatThrownBy(() -> PLC.write(PLC.register("%R1"), List.of(65536)))
        .hasMessageContaining("cannot hold");
    assertThatThrownBy(() -> PLC.register("%G1")).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> PLC.register("%R0")).isInstanceOf(BadInputException.class);
  }

  @Test
  void decodesGrt1AlarmsAndTimes() {
    byte[] data = new byte[32];
    data[0] = 0x2D;
    data[31] = 0x30;
    assertThat(Grt1.alarms(data))
        .map(Object::toString)
        .containsExactly("Slice 1: warning", "Slice 2: alarm", "Slice 64: alarm and warning");
    assertThat(Grt1.hours(new byte[] {-1, -1, -1, -1})).isEqualTo("429496729.5");
    assertThat(Grt1.setMaintenanceLimit(new BigDecimal("25.6")).value())
        .containsExactly(0, 1, 0, 0);
    assertThatThrownBy(() -> Grt1.setMaintenanceLimit(new BigDecimal("0.05")))
        .isInstanceOf(BadInputException.class);
  }
}

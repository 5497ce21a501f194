package org.dropline.ladder;

import static org.assertj.core.api.Assertions.assertThat;

import org.dropline.cip.Direction;
import org.junit.jupiter.api.Test;

class StatusCodesTest {
  @Test
  void deviceStatusCodesAreTheManuals() {
    assertThat(DeviceStatus.ofCode(0x02)).contains(DeviceStatus.SCANNED);
    assertThat(DeviceStatus.ofCode(0x0B)).contains(DeviceStatus.WRONG_PRODUCT_CODE);
    assertThat(DeviceStatus.wrongSize(1, Direction.INPUT).code()).isEqualTo(0x0D);
    assertThat(DeviceStatus.unreadableSize(2, Direction.OUTPUT).code()).isEqualTo(0x14);
    assertThat(DeviceStatus.INHIBIT_ERROR.code()).isEqualTo(0x18);
    assertThat(DeviceStatus.ofCode(0x19)).isEmpty();
  }

  @Test
  void statusWordsSplitIntoTheirBits() {
    assertThat(StatusBit.setIn(1, 0x020B))
        .containsExactly(StatusBit.EX, StatusBit.P, StatusBit.IDLE1);
    assertThat(StatusBit.setIn(2, 0xC209))
        .containsExactly(StatusBit.OL, StatusBit.A, StatusBit.BP, StatusBit.O5, StatusBit.SA);
  }
}

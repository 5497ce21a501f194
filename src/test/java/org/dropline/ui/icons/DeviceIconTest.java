package org.dropline.ui.icons;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DeviceIconTest {
  @Test
  void everyIconHasABundledSourceWithBothPaths() {
    for (DeviceIcon icon : DeviceIcon.values()) {
      assertThat(icon.outline().body()).startsWith("M").endsWith("z");
      assertThat(icon.outline().detail()).startsWith("M");
    }
  }

  @Test
  void aVendorSpecificTypeIsGeneric() {
    assertThat(DeviceIcon.ofDeviceType(2)).isEqualTo(DeviceIcon.DRIVE);
    assertThat(DeviceIcon.ofDeviceType(115)).isEqualTo(DeviceIcon.GENERIC);
  }
}

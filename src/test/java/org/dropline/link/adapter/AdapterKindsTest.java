package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdapterKindsTest {
  @Test
  void pcanChannelsAreNamedAsPeakNamesThem() {
    assertThat(
            Stream.of("1", "usb8", "PCAN_USBBUS9", "pci2", "pci16", "LAN1").map(PcanLink::handle))
        .containsExactly(
            (short) 0x51, (short) 0x58, (short) 0x509, (short) 0x42, (short) 0x410, (short) 0x801);
    assertThatThrownBy(() -> PcanLink.handle("usb17")).isInstanceOf(BadInputException.class);
  }

  @Test
  void aMissingPcanLibrarySaysWhatToInstall(@TempDir Path folder) {
    assertThatThrownBy(() -> PcanDriver.load(folder.resolve("absent.so").toString()))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("Install PEAK's device driver");
  }

  @Test
  void onlyCanInterfacesAreListed(@TempDir Path folder) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("can0")).resolve("type"), "280\n");
    Files.writeString(Files.createDirectory(folder.resolve("eth0")).resolve("type"), "1\n");
    assertThat(SocketCanLink.interfaces(folder)).containsExactly("can0");
  }
}

package org.dropline.link.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.link.serial.SerialLine;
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
    Files.createFile(folder.resolve("bonding_masters"));
    assertThat(SocketCanLink.interfaces(folder)).containsExactly("can0");
    assertThat(SocketCanLink.interfaces(folder.resolve("absent"))).isEmpty();
  }

  @Test
  void aKvaserChannelIsANumber() {
    assertThat(KvaserLink.KIND.identity("007")).isEqualTo("7");
    assertThatThrownBy(() -> KvaserLink.KIND.identity("usb1"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("as in kvaser:0");
  }

  @Test
  void anotherProductOfAKnownMakerIsNotRecognized() {
    assertThat(SlcanLink.KIND.find(List.of(new SerialLine.Port("COM3", "FT232R", 0x0403, 0x6001))))
        .containsExactly(new AdapterKind.Found("COM3", "FT232R", false));
  }
}

package org.dropline.link.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.dropline.link.PortProbe;
import org.dropline.link.adapter.PcanDriver;
import org.dropline.link.adapter.PcanLink;
import org.dropline.link.adapter.SocketCanLink;
import org.dropline.support.BadInputException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkPortTest {
  /** An unplugged adapter whose every call hangs. */
  private static final class Hung extends CanLink {
    final Semaphore never = new Semaphore(0);

    Hung() {
      super("hung", Mode.ACTIVE);
    }

    @Override
    public @Nullable CanFrame read() {
      never.acquireUninterruptibly();
      return null;
    }

    @Override
    public void write(CanFrame frame) {
      never.acquireUninterruptibly();
    }

    @Override
    public void close() {
      never.acquireUninterruptibly();
    }
  }

  @Test
  @org.junit.jupiter.api.Timeout(60)
  void aHungDriverNeitherFillsTheHeapNorHoldsUpClosing() throws Exception {
    Hung link = new Hung();
    try (PortProbe port = new PortProbe(link.start())) {
      Collections.nCopies(20_000, "001#").forEach(port::send);
      assertThat(port.failure()).contains("cannot send");
    } finally {
      link.never.release(100_000);
    }
  }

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

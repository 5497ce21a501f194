package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.dropline.support.LinkException;
import org.dropline.testing.Programs;
import org.dropline.testing.PtyPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class SerialLineIT {
  @TempDir Path folder;

  @Test
  void carriesEveryByteValueEvenWhenClosedAtOnce() throws Exception {
    byte[] sent = new byte[20_000];
    new Random(1).nextBytes(sent);
    try (PtyPair cable = new PtyPair(folder);
        SerialLine far = SerialLine.open(cable.far(), 19_200)) {
      try (SerialLine near = SerialLine.open(cable.near(), 19_200)) {
        near.write(sent);
      }
      ByteArrayOutputStream got = new ByteArrayOutputStream();
      byte[] buffer = new byte[500];
      for (int count; (count = far.read(buffer, Duration.ofSeconds(1))) > 0; ) {
        got.write(buffer, 0, count);
      }
      assertThat(got.toByteArray()).isEqualTo(sent);
    }
  }

  @Test
  void aBusyPortIsNamedAndIsFreeAfterClose() throws Exception {
    try (PtyPair cable = new PtyPair(folder)) {
      for (int round = 0; round < 3; round++) {
        try (SerialLine line = SerialLine.open(cable.near(), 19_200)) {
          assertThatThrownBy(() -> SerialLine.open(line.name(), 19_200))
              .isInstanceOf(LinkException.class)
              .hasMessageContainingAll(cable.near(), "already using");
        }
      }
    }
  }

  @Test
  void anUnpluggedPortFailsTheRead() throws Exception {
    try (PtyPair cable = new PtyPair(folder);
        SerialLine line = SerialLine.open(cable.near(), 19_200)) {
      cable.unplug();
      assertThatThrownBy(() -> line.read(new byte[1], Duration.ofSeconds(10)))
          .isInstanceOf(LinkException.class)
          .hasMessageContaining("was lost");
    }
  }

  @Test
  void aDeviceThatIsNoSerialPortIsNamedAndNotHeld() throws Exception {
    Path pipe = folder.resolve("pipe");
    Programs.output("mkfifo", pipe);
    for (SerialLine.Parity parity : SerialLine.Parity.values()) {
      assertThatThrownBy(() -> SerialLine.open(pipe.toString(), 19_200, parity, 2))
          .isInstanceOf(LinkException.class)
          .hasMessageContaining("Cannot open " + pipe + ": it is not a serial port");
    }
  }
}

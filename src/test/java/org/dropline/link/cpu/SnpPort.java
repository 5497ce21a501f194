package org.dropline.link.cpu;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.LinkException;
import org.dropline.testing.PtyPair;

/**
 * A pseudo-terminal with an {@link SnpCpu} behind it, paced to 19,200 baud. For *IT tests and
 * benchmarks.
 */
public final class SnpPort implements AutoCloseable {
  private final PtyPair cable;
  private final SerialLine far;
  private final SnpCpu cpu;

  public SnpPort(Path folder, CpuImage image) throws IOException, InterruptedException {
    cable = new PtyPair(folder);
    far = SerialLine.open(cable.far(), 19_200);
    cpu = new SnpCpu(image, 19_200, true);
    // A pseudo-terminal carries no break.
    cpu.sendBreak(Duration.ofMillis(5));
    Thread thread = new Thread(this::serve, "snp-cpu");
    thread.setDaemon(true);
    thread.start();
  }

  public String link() {
    return "snp:" + cable.near();
  }

  private void serve() {
    byte[] buffer = new byte[512];
    try {
      while (true) {
        if (cpu.talking()) {
          far.write(Arrays.copyOf(buffer, cpu.read(buffer, Duration.ofSeconds(1))));
        } else {
          byte[] start = take(2);
          byte[] rest = take(start[0] != 0x1B ? 0 : start[1] == 'A' ? 22 : 38);
          cpu.write(ByteBuffer.allocate(2 + rest.length).put(start).put(rest).array());
        }
      }
    } catch (LinkException unplugged) {
      // The test is over.
    }
  }

  private byte[] take(int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    while (bytes.hasRemaining()) {
      byte[] part = new byte[bytes.remaining()];
      bytes.put(part, 0, far.read(part, Duration.ofSeconds(1)));
    }
    return bytes.array();
  }

  public void unplug() {
    cable.unplug();
  }

  @Override
  public void close() {
    far.close();
    cable.close();
  }
}

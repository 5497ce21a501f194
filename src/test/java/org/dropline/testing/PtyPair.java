package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Two serial ports joined like a null-modem cable, by socat. For *IT tests. */
public final class PtyPair implements AutoCloseable {
  private final Process socat;
  private final Path near;
  private final Path far;

  public PtyPair(Path folder) throws IOException, InterruptedException {
    Path own = Files.createTempDirectory(folder, "pty");
    near = own.resolve("near");
    far = own.resolve("far");
    socat =
        new ProcessBuilder(
                Outside.tool("socat"), "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far)
            .redirectErrorStream(true)
            .redirectOutput(own.resolve("socat.log").toFile())
            .start();
    while (!Files.exists(near) || !Files.exists(far)) {
      assertThat(socat.waitFor(10, TimeUnit.MILLISECONDS)).as("socat ended early").isFalse();
    }
  }

  public String near() {
    return near.toString();
  }

  public String far() {
    return far.toString();
  }

  /** Ends both ports at once, as unplugging a USB adapter does. */
  public void unplug() {
    socat.destroy();
    socat.onExit().join();
  }

  @Override
  public void close() {
    unplug();
  }
}

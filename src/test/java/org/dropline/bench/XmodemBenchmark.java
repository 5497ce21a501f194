package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.dropline.testing.PtyPair;
import org.dropline.testing.SerialPeer;
import org.dropline.testing.SerialPeer.Wire;

/**
 * "dropline flash" beside lrzsz's sx. Each is started as a process and sends the same 64 KiB, in
 * short CRC blocks, through a pty pair to rx, with both directions paced to 19,200 baud. Like a
 * module that is powered up late, rx starts when the sender is already waiting, and ENTER does not
 * reach it. The time runs from rx's start byte until the end-of-file byte has crossed the line. It
 * leaves out Java's start-up, and the two seconds in which flash then watches for the greeting.
 */
public final class XmodemBenchmark implements Benchmark {
  private static final int BYTES = 64 * 1024;
  private static final int BIT_RATE = 19_200;
  private static final int BLOCKS = BYTES / 128;
  private static final int BLOCK_BYTES = 133;

  @Override
  public List<Figure> run() throws Exception {
    Path folder = Files.createTempDirectory("xmodem");
    byte[] image = new byte[BYTES];
    new Random(1).nextBytes(image);
    Path file = Files.write(folder.resolve("firmware.bin"), image);
    try {
      double ours =
          seconds(
              file,
              port ->
                  Programs.command(
                          Outside.launcher(), "flash", file, "--link", "serial:" + port, "--yes")
                      .redirectOutput(ProcessBuilder.Redirect.DISCARD));
      double sx =
          seconds(
              file,
              port ->
                  Programs.command(Outside.tool("sx"), "-b", file)
                      .redirectInput(new File(port))
                      .redirectOutput(new File(port)));
      double wire = BLOCKS * (BLOCK_BYTES + 1) * 10.0 / BIT_RATE;
      String name = "Flash 64 KiB at 19,200 baud";
      return List.of(
          Figure.atMost(1.03, name, ours, "sx", sx, "s"),
          Figure.beside(name, ours, "the line's own time", wire, "s"));
    } finally {
      org.assertj.core.util.Files.delete(folder.toFile());
    }
  }

  private static double seconds(Path file, Function<String, ProcessBuilder> sender)
      throws Exception {
    Path folder = file.getParent();
    Files.deleteIfExists(folder.resolve("received.bin"));
    ProcessBuilder rx =
        Programs.command("sh", "-c", "sleep 5; exec \"$0\" -bc received.bin", Outside.tool("rx"))
            .directory(folder.toFile());
    Wire paced = Wire.paced(BIT_RATE);
    AtomicLong lastByteAt = new AtomicLong();
    AtomicLong startByteAt = new AtomicLong();
    Wire pacedBack = Wire.paced(BIT_RATE);
    Wire answers =
        (position, value) -> {
          startByteAt.compareAndSet(0, System.nanoTime());
          return pacedBack.carry(position, value);
        };
    Wire timed =
        (position, value) -> {
          if (value == '\r' && lastByteAt.get() == 0) {
            return Wire.LOST;
          }
          int carried = paced.carry(position, value);
          lastByteAt.set(System.nanoTime());
          return carried;
        };
    try (PtyPair cable = new PtyPair(folder);
        SerialPeer peer = new SerialPeer(cable.far(), rx, timed, answers)) {
      ProcessBuilder command =
          sender.apply(cable.near()).redirectError(ProcessBuilder.Redirect.DISCARD);
      command.environment().put("DROPLINE_HOME", folder.resolve("home").toString());

      assertThat(command.start().waitFor()).isZero();
      assertThat(peer.exitCode()).isZero();
      assertThat(folder.resolve("received.bin")).hasSameBinaryContentAs(file);
      return (lastByteAt.get() - startByteAt.get()) / 1e9;
    }
  }
}

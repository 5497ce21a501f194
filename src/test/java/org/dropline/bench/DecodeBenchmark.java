package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.module.RecordedBench;
import org.dropline.project.Project;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;
import org.dropline.testing.Projects;
import org.dropline.testing.Traffic;

/**
 * Times "dropline decode" in a 128 MB heap and tshark with its DeviceNet dissector, each as a
 * process that prints one line for each frame of the same pcap file into the null device. The file
 * holds four million frames, a quarter of an hour at 500 kbit/s, of Dropline's scanner with 63
 * slaves. The median of three runs counts, start-up included.
 */
final class DecodeBenchmark implements Benchmark {
  private static final int FRAMES = 4_000_000;

  @Override
  public List<Figure> run() throws Exception {
    Path pcap = Files.createTempFile("decode", ".pcap");
    try {
      Project project = Projects.full().withModule(0, module -> module.withBaud(Baud.K500));
      Traffic.write(
          pcap, RecordedBench.fromPowerUp(project, Duration.ofSeconds(1040)).subList(0, FRAMES));
      ProcessBuilder ours = Programs.command(Outside.launcher(), "decode", pcap);
      ours.environment().put("DROPLINE_OPTS", "-Xmx128m");
      ProcessBuilder tshark =
          Programs.command(
              Outside.tool("tshark"), "-n", "-r", pcap, "-d", "can.subdissector,devicenet");
      return List.of(
          Figure.atLeast(
              3,
              "Decoding a capture",
              framesPerSecond(ours),
              "tshark",
              framesPerSecond(tshark),
              "frames/s"));
    } finally {
      Files.delete(pcap);
    }
  }

  private static double framesPerSecond(ProcessBuilder command) throws Exception {
    command
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD);
    double[] rates = new double[3];
    for (int run = 0; run < rates.length; run++) {
      long start = System.nanoTime();
      assertThat(command.start().waitFor()).as("%s", command.command()).isZero();
      rates[run] = FRAMES * 1e9 / (double) (System.nanoTime() - start);
    }
    return Benchmark.percentile(rates, 0.5);
  }
}

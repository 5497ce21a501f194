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
 * Times "dropline decode" in a 128 MB heap on a capture of the usual size, 500,000 frames, where
 * start-up counts. The peers are tshark on pcap, and python-can on the ASC and BLF files that it
 * wrote itself. Each is a whole process that prints one line for each frame into the null device;
 * python-can does not decode DeviceNet. The two run in turn, and the medians count.
 */
final class ShortDecodeBenchmark implements Benchmark {
  private static final int FRAMES = 500_000;
  private static final String PRINT =
      "import can, sys\nfor message in can.LogReader(sys.argv[1]): print(message)";
  private static final String CONVERT =
      """
      import can, sys
      with can.Logger(sys.argv[2]) as asc, can.Logger(sys.argv[3]) as blf:
          for message in can.LogReader(sys.argv[1]):
              asc(message)
              blf(message)
      """;

  @Override
  public List<Figure> run() throws Exception {
    Path folder = Files.createTempDirectory("decode");
    List<Path> files =
        List.of("a.pcap", "a.log", "a.asc", "a.blf").stream().map(folder::resolve).toList();
    try {
      write(files);
      return List.of(
          figure(3, "pcap", files.get(0), "tshark", 5, tshark(files.get(0))),
          figure(5, "ASC", files.get(2), "python-can", 3, pythonCan(files.get(2))),
          figure(5, "BLF", files.get(3), "python-can", 3, pythonCan(files.get(3))));
    } finally {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      Files.delete(folder);
    }
  }

  private static void write(List<Path> files) throws Exception {
    Project project = Projects.full().withModule(0, module -> module.withBaud(Baud.K500));
    var frames = RecordedBench.fromPowerUp(project, Duration.ofSeconds(140)).subList(0, FRAMES);
    Traffic.write(files.get(0), frames);
    Traffic.write(files.get(1), frames);
    Programs.output(Programs.PYTHON, "-c", CONVERT, files.get(1), files.get(2), files.get(3));
  }

  private static ProcessBuilder tshark(Path file) {
    return Programs.command(
        Outside.tool("tshark"), "-n", "-r", file, "-d", "can.subdissector,devicenet");
  }

  private static ProcessBuilder pythonCan(Path file) {
    return Programs.command(Programs.PYTHON, "-c", PRINT, file);
  }

  private static Figure figure(
      int target, String format, Path file, String peerName, int runs, ProcessBuilder peer)
      throws Exception {
    ProcessBuilder ours = Programs.command(Outside.launcher(), "decode", file);
    ours.environment().put("DROPLINE_OPTS", "-Xmx128m");
    // The launcher's first run makes its class-data archive.
    framesPerSecond(ours);
    double[] ourRates = new double[runs];
    double[] peerRates = new double[runs];
    for (int run = 0; run < runs; run++) {
      ourRates[run] = framesPerSecond(ours);
      peerRates[run] = framesPerSecond(peer);
    }
    return Figure.atLeast(
        target,
        "Decoding 500,000 frames of " + format + ", whole process",
        Benchmark.percentile(ourRates, 0.5),
        peerName,
        Benchmark.percentile(peerRates, 0.5),
        "frames/s");
  }

  private static double framesPerSecond(ProcessBuilder command) throws Exception {
    command
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD);
    long start = System.nanoTime();
    assertThat(command.start().waitFor()).as("%s", command.command()).isZero();
    return FRAMES * 1e9 / (double) (System.nanoTime() - start);
  }
}

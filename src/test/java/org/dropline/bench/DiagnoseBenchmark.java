package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.dropline.diagnosis.ScriptedPlant;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.testing.Outside;
import org.dropline.testing.Programs;

/**
 * Times "dropline diagnose" and "dropline decode --summary", each as a process in a 128 MB heap, on
 * the same pcap file of ten million frames: 60 slaves of all kinds, a third of them with faults.
 * The median of three runs counts, start-up included.
 */
final class DiagnoseBenchmark implements Benchmark {
  static final int FRAMES = 10_000_000;

  /** Hands over exactly {@link #FRAMES} frames. */
  static void traffic(Consumer<CaptureEvent> into) {
    Random random = new Random(7);
    ScriptedPlant plant = new ScriptedPlant(7, 0);
    for (int mac = 1; mac <= 60; mac++) {
      ScriptedPlant.Io io =
          mac % 4 == 0 ? ScriptedPlant.Io.values()[1 + mac / 4 % 3] : ScriptedPlant.Io.POLLED;
      ScriptedPlant.Slave slave =
          plant.add(
              mac,
              io,
              io == ScriptedPlant.Io.POLLED ? 30 : 250,
              mac % 7 == 0 && io == ScriptedPlant.Io.POLLED ? 20 : 4,
              io == ScriptedPlant.Io.POLLED ? 2 : 0);
      slave.missRate = mac % 6 == 1 ? 0.003 : 0;
      for (int outage = 0; mac % 6 == 2 && outage < 10; outage++) {
        int at = 20_000 + 250_000 * outage + random.nextInt(200_000);
        slave.powerOff(at, at + 500);
      }
    }
    AtomicInteger count = new AtomicInteger();
    plant.run(
        3000,
        event -> {
          if (count.incrementAndGet() <= FRAMES) {
            into.accept(event);
          }
        });
    assertThat(count).hasValueGreaterThanOrEqualTo(FRAMES);
  }

  @Override
  public List<Figure> run() throws Exception {
    Path pcap = Files.createTempFile("diagnose", ".pcap");
    try {
      try (CaptureWriter writer = CaptureWriter.create(pcap)) {
        traffic(writer::write);
      }
      double[] ours = new double[3];
      double[] summary = new double[3];
      for (int run = 0; run < ours.length; run++) {
        ours[run] = seconds(1, Outside.launcher(), "diagnose", pcap);
        summary[run] = seconds(0, Outside.launcher(), "decode", pcap, "--summary");
      }
      return List.of(
          Figure.atMost(
              1.5,
              "`diagnose` on 10 million frames",
              Benchmark.percentile(ours, 0.5),
              "`decode --summary`",
              Benchmark.percentile(summary, 0.5),
              "s"));
    } finally {
      Files.delete(pcap);
    }
  }

  private static double seconds(int exit, Object... words) throws Exception {
    ProcessBuilder command = Programs.command(words).redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("DROPLINE_OPTS", "-Xmx128m");
    long start = System.nanoTime();
    Process process = command.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s", command.command()).isEqualTo(exit);
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    assertThat(out).contains("10,000,000 frames");
    return seconds;
  }
}

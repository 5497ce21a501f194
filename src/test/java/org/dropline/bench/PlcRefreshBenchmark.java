package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.SnpPort;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.online.cpu.PlcLinks;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.cpu.PlcSample;
import org.dropline.online.cpu.PlcSampler;
import org.dropline.online.links.Adapters;
import org.dropline.project.Project;
import org.dropline.support.UserFolder;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;

/**
 * One refresh of a full network's inputs and status over SNP, through a pty pair to a simulated CPU
 * that paces both directions to 19,200 baud and keeps GE's pause before each message. The limits
 * are worked out from the project alone.
 */
public final class PlcRefreshBenchmark implements Benchmark {
  private static final int ROUNDS = 5;
  private static final double BYTE_SECONDS = 11 / 19_200.0;
  private static final double PAUSE_SECONDS = 0.010;

  @Override
  public List<Figure> run() throws Exception {
    Project project = Projects.full();
    List<Area> read = AddressMap.of(project).areas().stream().filter(Area::plcReads).toList();
    int fewest = 0;
    double least = 0;
    for (int bytes :
        read.stream()
            .collect(
                Collectors.groupingBy(
                    area -> area.address().table(), Collectors.summingInt(Area::bytes)))
            .values()) {
      int requests = (bytes + 255) / 256;
      fewest += requests;
      // Request, reply and text, each with its acknowledgement.
      least +=
          (bytes + requests * (40 + 40 + 8 + 3 * 2)) * BYTE_SECONDS + requests * 6 * PAUSE_SECONDS;
    }
    Path folder = Files.createTempDirectory("snp");
    try (SnpPort port = new SnpPort(folder, new FakeCpu(project.cpu()).running(project));
        Adapters adapters = new Adapters(new UserFolder(folder));
        CpuClient client = PlcLinks.open(PlcName.parse(port.link()), adapters, "benchmark")) {
      PlcSampler sampler =
          new PlcSampler(
              client, project, read.stream().flatMap(area -> area.span().stream()).toList());
      double[] seconds = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        long start = System.nanoTime();
        PlcSample sample = sampler.sample();
        seconds[round] = (System.nanoTime() - start) / 1e9;
        assertThat(sample.allOnline()).isTrue();
        assertThat(read)
            .allMatch(area -> sample.image().bytes(area.address(), area.bytes()).isPresent());
      }
      String name = "Refresh a full network's inputs and status";
      return List.of(
          Figure.atMost(
              1,
              name,
              client.requests() / (double) ROUNDS,
              "fewest of 256 bytes",
              fewest,
              "requests"),
          Figure.atMost(
              1.15,
              "The same over SNP at 19,200 baud",
              Benchmark.percentile(seconds, 0.5),
              "wire time and pauses",
              least,
              "s"));
    } finally {
      org.assertj.core.util.Files.delete(folder.toFile());
    }
  }
}

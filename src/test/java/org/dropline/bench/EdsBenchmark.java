package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.eds.EdsReader;
import org.dropline.eds.EdsText;
import org.dropline.testing.Outside;

/**
 * Bytes to data sheet on one thread, with the launcher's JVM options: detecting the encoding,
 * parsing, checking and hashing. The files are the real vendor sheets of the reference material;
 * the figure is the median of 15 passes after 5 to warm up.
 */
public final class EdsBenchmark implements Benchmark {
  private static final double TARGET_MB_PER_S = 30;

  @Override
  public List<String> jvmOptions() {
    return CatalogBenchmark.LAUNCHER_OPTIONS;
  }

  @Override
  public List<Figure> run() throws IOException {
    return List.of(
        rate("DeviceNet", "eds/devicenet", 40), rate("EtherNet/IP", "eds/ethernetip", 1));
  }

  private static Figure rate(String name, String folder, int copies) throws IOException {
    List<byte[]> files = new ArrayList<>();
    try (Stream<Path> listed = Files.list(Outside.shared(folder))) {
      for (Path file : listed.filter(path -> !path.toString().endsWith(".ico")).toList()) {
        files.addAll(Collections.nCopies(copies, Files.readAllBytes(file)));
      }
    }
    double[] rates = new double[20];
    for (int pass = 0; pass < rates.length; pass++) {
      long start = System.nanoTime();
      long bytes = 0;
      for (byte[] file : files) {
        assertThat(EdsReader.parse(EdsText.decode(file, null).text()).identity()).isNotNull();
        bytes += file.length;
      }
      rates[pass] = 1e3 * bytes / (System.nanoTime() - start);
    }
    double median = Benchmark.percentile(Arrays.copyOfRange(rates, 5, rates.length), 0.5);
    return Figure.atLeast(
        1, "Parse real " + name + " EDS files", median, "target", TARGET_MB_PER_S, "MB/s");
  }
}

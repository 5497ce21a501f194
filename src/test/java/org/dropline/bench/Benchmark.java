package org.dropline.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * One measurement. {@link Benchmarks} runs each *Benchmark class of this package in a JVM of its
 * own.
 */
public interface Benchmark {
  /**
   * Dropline's figure beside its peer or target, from the same run, and the bound on their ratio.
   */
  record Figure(
      String name,
      double ours,
      String peerName,
      double peer,
      String unit,
      double bound,
      boolean atMost) {
    public static Figure atMost(
        double ratio, String name, double ours, String peerName, double peer, String unit) {
      return new Figure(name, ours, peerName, peer, unit, ratio, true);
    }

    public static Figure atLeast(
        double ratio, String name, double ours, String peerName, double peer, String unit) {
      return new Figure(name, ours, peerName, peer, unit, ratio, false);
    }

    /** A figure that is reported and has no target. */
    public static Figure beside(
        String name, double ours, String peerName, double peer, String unit) {
      return new Figure(name, ours, peerName, peer, unit, Double.NaN, true);
    }

    String row() {
      double ratio = ours / peer;
      boolean met = atMost ? ratio <= bound : ratio >= bound;
      String target =
          Double.isNaN(bound)
              ? "none"
              : String.format(
                  Locale.ROOT,
                  "%s %.2f, %s",
                  atMost ? "at most" : "at least",
                  bound,
                  met ? "met" : "MISSED");
      return String.format(
          Locale.ROOT,
          "| %s | %,.2f %s | %s: %,.2f %s | %.2f | %s |",
          name,
          ours,
          unit,
          peerName,
          peer,
          unit,
          ratio,
          target);
    }
  }

  List<Figure> run() throws Exception;

  default List<String> jvmOptions() {
    return List.of();
  }

  /** The value below which that share of the samples lies; 0.5 is the median. */
  static double percentile(double[] samples, double share) {
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }
}

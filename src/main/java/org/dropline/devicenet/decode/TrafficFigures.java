package org.dropline.devicenet.decode;

import java.util.Arrays;
import java.util.List;
import org.dropline.cip.Baud;

/** How busy a bus and its nodes are. Bits are counted without stuffing. */
public record TrafficFigures(
    long frames,
    long problems,
    long errorFrames,
    double seconds,
    long bits,
    double recentBitsPerSecond,
    double peakBitsPerSecond,
    List<Node> nodes) {
  /**
   * A node, with the frames whose identifier holds its MAC ID. {@code timeouts} counts the polls,
   * strobes and requests that it left unanswered; {@code quietSeconds} is infinite if it never
   * spoke.
   */
  public record Node(
      int mac,
      String productName,
      long frames,
      double recentPerSecond,
      long timeouts,
      double quietSeconds) {}

  /** A few frames can come in one burst, so no shorter time than this gives a rate. */
  private static final double SHORTEST_SECONDS = 0.05;

  /** False where the frames have no times, or all the same one. No rate is known then. */
  public boolean timed() {
    return seconds > 0 || frames == 0;
  }

  /** A count as an average per second. */
  public double perSecond(long count) {
    return perSecond(count, seconds);
  }

  static double perSecond(long count, double seconds) {
    return (double) count / Math.max(SHORTEST_SECONDS, seconds);
  }

  /** A bit rate as a percentage of the bus. */
  public static double load(double bitsPerSecond, Baud baud) {
    return bitsPerSecond / (10.0 * baud.kbps());
  }

  /** The slowest rate that could have carried this traffic. With no times, any could. */
  public Baud slowestBaud() {
    return Arrays.stream(Baud.values())
        .filter(baud -> !timed() || load(peakBitsPerSecond, baud) <= 100)
        .findFirst()
        .orElse(Baud.K500);
  }
}

package org.dropline.devicenet.decode;

import java.util.Arrays;
import java.util.List;
import org.dropline.cip.Baud;

/** How busy a bus and its nodes are. Bits are counted without stuffing. */
public record TrafficFigures(
    long frames,
    long problems,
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

  /** A count as an average per second. Less than a second of traffic counts as one. */
  public double perSecond(long count) {
    return count / Math.max(1, seconds);
  }

  /** A bit rate as a percentage of the bus. */
  public static double load(double bitsPerSecond, Baud baud) {
    return bitsPerSecond / (10.0 * baud.kbps());
  }

  /** The slowest rate that could have carried this traffic. */
  public Baud slowestBaud() {
    return Arrays.stream(Baud.values())
        .filter(baud -> load(peakBitsPerSecond, baud) <= 100)
        .findFirst()
        .orElse(Baud.K500);
  }
}

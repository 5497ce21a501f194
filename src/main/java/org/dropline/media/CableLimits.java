package org.dropline.media;

import org.dropline.cip.Baud;
import org.dropline.project.Cable;

/** The published limits of DeviceNet cable; docs/cable.md names the source of each. */
public final class CableLimits {
  public static final double DROP_METERS = 6;
  public static final double VOLTS = 4.65;
  public static final double CLASS_2_AMPS = 4;
  static final double TAP_OHMS = 0.005;

  private CableLimits() {}

  /** The longest trunk that is all of one type. */
  public static double trunkMeters(Cable.Type type, Baud baud) {
    return switch (type) {
      case THICK -> byBaud(baud, 500, 250, 100);
      case THIN -> 100;
      case FLAT -> byBaud(baud, 420, 200, 75);
    };
  }

  public static double allDropsMeters(Baud baud) {
    return byBaud(baud, 156, 78, 39);
  }

  private static double byBaud(Baud baud, double... limits) {
    return limits[baud.code()];
  }

  static double trunkAmps(Cable.Type type) {
    return switch (type) {
      case THICK -> 8;
      case THIN -> 3;
      case FLAT -> 5;
    };
  }

  /** Nodes on the trunk itself have no drop to overload. */
  static double dropAmps(double meters) {
    return meters > 0 ? Math.min(3, 4.57 / meters) : Double.POSITIVE_INFINITY;
  }

  static double ohmsPerMeter(Cable.Type type) {
    return switch (type) {
      case THICK -> 0.015;
      case THIN -> 0.069;
      case FLAT -> 0.019;
    };
  }

  /** The drop must stay under its limit, so the limit itself is too much. */
  static boolean tooManyVolts(double drop) {
    return !over(VOLTS, drop);
  }

  /** A sum of decimals that lands on its limit is within it. */
  public static boolean over(double value, double limit) {
    return value > limit + 1e-9;
  }
}

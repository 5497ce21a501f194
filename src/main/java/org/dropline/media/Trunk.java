package org.dropline.media;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dropline.project.Cable;

/** The geometry of a trunk. A length that is out of range, which is a finding, counts as 0. */
public final class Trunk {
  /** Far beyond any network; it keeps the arithmetic and the drawings finite. */
  public static final double MAX_METERS = 100_000;

  private final List<Cable.Segment> segments;
  private final double[] starts;

  public Trunk(Cable cable) {
    segments = cable.trunk();
    starts = new double[segments.size() + 1];
    for (int at = 0; at < segments.size(); at++) {
      starts[at + 1] = starts[at] + usable(segments.get(at).meters());
    }
  }

  public static double usable(double meters) {
    return meters > 0 ? Math.min(meters, MAX_METERS) : 0;
  }

  public double meters() {
    return starts[segments.size()];
  }

  /** Where a segment starts; the one after the last starts at the trunk's end. */
  public double start(int segment) {
    return starts[segment];
  }

  /** The nearest position that is on the trunk. */
  public double clamp(double atMeters) {
    return atMeters > 0 ? Math.min(atMeters, meters()) : 0;
  }

  Cable.Type typeAt(double atMeters) {
    for (int at = 0; at < segments.size(); at++) {
      if (atMeters <= starts[at + 1] || at == segments.size() - 1) {
        return segments.get(at).type();
      }
    }
    return Cable.Type.THICK;
  }

  /** The sum between two positions of something that each type has so much of in a metre. */
  double sum(double from, double to, ToDoubleFunction<Cable.Type> perMeter) {
    double sum = 0;
    for (int at = 0; at < segments.size(); at++) {
      sum += shared(at, from, to) * perMeter.applyAsDouble(segments.get(at).type());
    }
    return sum;
  }

  /** The type that carries least between two positions; empty when they are one. */
  Optional<Cable.Type> weakest(double from, double to) {
    Cable.Type weakest = null;
    for (int at = 0; at < segments.size(); at++) {
      Cable.Type type = segments.get(at).type();
      if (CableLimits.over(shared(at, from, to), 0)
          && (weakest == null || CableLimits.trunkAmps(type) < CableLimits.trunkAmps(weakest))) {
        weakest = type;
      }
    }
    return Optional.ofNullable(weakest);
  }

  private double shared(int segment, double from, double to) {
    return Math.max(
        0,
        Math.min(starts[segment + 1], Math.max(from, to))
            - Math.max(starts[segment], Math.min(from, to)));
  }
}

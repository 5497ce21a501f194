package org.dropline.media;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.project.Cable;

/**
 * A plan's lengths against the limits of one baud rate.
 *
 * @param farthestMeters the cable between the two points that are farthest apart
 * @param trunkShare how much of the limit that path uses; each type counts against its own limit
 */
public record CableLengths(
    Baud baud, double farthestMeters, double trunkShare, double longestDrop, double allDrops) {
  /** An end of the trunk, or the tip of a drop. Shares are of the trunk limit. */
  private record Tip(double at, double meters, double shareAt, double share) {}

  public static CableLengths of(Cable cable, Baud baud) {
    Trunk trunk = new Trunk(cable);
    List<Tip> tips = new ArrayList<>(List.of(tip(trunk, 0, 0, baud)));
    cable.drops().forEach(drop -> tips.add(tip(trunk, drop.atMeters(), drop.meters(), baud)));
    tips.add(tip(trunk, trunk.meters(), 0, baud));
    tips.sort(Comparator.comparingDouble(Tip::at));
    Tip near = tips.get(0);
    double share = 0;
    double meters = 0;
    for (Tip far : tips.subList(1, tips.size())) {
      double path = near.share() + (far.shareAt() - near.shareAt()) + far.share();
      if (path > share) {
        share = path;
        meters = near.meters() + (far.at() - near.at()) + far.meters();
      }
      if (far.share() - far.shareAt() > near.share() - near.shareAt()) {
        near = far;
      }
    }
    DoubleSummaryStatistics drops = tips.stream().mapToDouble(Tip::meters).summaryStatistics();
    return new CableLengths(baud, meters, share, drops.getMax(), drops.getSum());
  }

  /** A drop stands in for the trunk beyond its tap, so it counts as that type of cable. */
  private static Tip tip(Trunk trunk, double atMeters, double dropMeters, Baud baud) {
    double at = trunk.clamp(atMeters);
    double meters = Trunk.usable(dropMeters);
    return new Tip(
        at,
        meters,
        trunk.sum(0, at, type -> 1 / CableLimits.trunkMeters(type, baud)),
        meters / CableLimits.trunkMeters(trunk.typeAt(at), baud));
  }

  /** Empty when the plan is too long for every rate. */
  public static Optional<Baud> fastest(Cable cable) {
    return Stream.of(Baud.K500, Baud.K250, Baud.K125)
        .filter(baud -> of(cable, baud).legal())
        .findFirst();
  }

  /** The longest path that this mix of cable types may have. */
  public double trunkLimit() {
    return trunkShare > 0
        ? farthestMeters / trunkShare
        : CableLimits.trunkMeters(Cable.Type.THICK, baud);
  }

  public boolean trunkTooLong() {
    return CableLimits.over(trunkShare, 1);
  }

  public boolean dropTooLong() {
    return CableLimits.over(longestDrop, CableLimits.DROP_METERS);
  }

  public boolean allDropsTooLong() {
    return CableLimits.over(allDrops, CableLimits.allDropsMeters(baud));
  }

  public boolean legal() {
    return !trunkTooLong() && !dropTooLong() && !allDropsTooLong();
  }
}

package org.dropline.check;

import java.util.Optional;
import org.dropline.media.CableLengths;
import org.dropline.media.CableLimits;
import org.dropline.media.Figures;
import org.dropline.media.LengthUnit;
import org.dropline.project.Cable;
import org.dropline.project.NodeRef;
import org.dropline.project.RackModule;

/**
 * Horner's manual rounds some cable limits down. A plan between its limit and GE's is warned of.
 */
final class HornerCableRules {
  private static final double FOOT = 0.3048;

  /** For thin cable at every rate, and for thick cable at 500 kbit/s. GE has 100 m. */
  private static final double SHORT_TRUNK = 320 * FOOT;

  private static final double GE_SHORT_TRUNK = 100;

  private HornerCableRules() {}

  static void check(RackModule module, NodeRef master, LengthUnit unit, Findings findings) {
    CableLengths lengths = CableLengths.of(module.cable(), module.baud());
    double thin =
        module.cable().trunk().stream()
            .filter(segment -> segment.type() == Cable.Type.THIN)
            .mapToDouble(Cable.Segment::meters)
            .sum();
    boolean allShort = !CableLimits.over(lengths.trunkLimit(), GE_SHORT_TRUNK);
    double drops =
        switch (module.baud()) {
          case K125 -> 500 * FOOT;
          case K250 -> 250 * FOOT;
          case K500 -> 120 * FOOT;
        };
    if (!lengths.trunkTooLong()) {
      over(
              allShort ? "The two farthest points are %s apart" : "The thin trunk is %s long",
              allShort ? lengths.farthestMeters() : thin,
              SHORT_TRUNK,
              unit)
          .ifPresent(text -> findings.warning("horner-trunk-length", master, "cable", text));
    }
    if (!lengths.allDropsTooLong()) {
      over("The drops add up to %s", lengths.allDrops(), drops, unit)
          .ifPresent(text -> findings.warning("horner-drop-total", master, "cable", text));
    }
  }

  private static Optional<String> over(String fact, double meters, double limit, LengthUnit unit) {
    if (!CableLimits.over(meters, limit)) {
      return Optional.empty();
    }
    Figures.Pair length = unit.against(meters, limit);
    return Optional.of(
        fact.replace("%s", length.value())
            + ". GE's manual allows that, but Horner's manual allows only "
            + length.limit()
            + ". Use less cable if you can.");
  }
}

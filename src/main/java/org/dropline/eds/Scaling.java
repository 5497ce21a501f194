package org.dropline.eds;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.dropline.eds.syntax.Literals;

/**
 * How a raw value becomes the one shown: (raw + offset) × multiplier × base / divisor, and with
 * extended precision also divided by ten for each decimal place.
 *
 * @param factors multiplier, divisor, base and offset
 * @param links for each factor, the parameter whose value replaces it, or 0
 */
record Scaling(List<BigDecimal> factors, List<Integer> links, int places, boolean extended) {
  /** False when a zero factor would make the conversion one-way or impossible. */
  boolean usable() {
    return numerator().signum() != 0 && factors.get(1).signum() != 0;
  }

  /** Takes the linked factors from the raw values of their parameters. */
  Scaling linked(IntFunction<String> rawValueOf) {
    List<BigDecimal> current = new ArrayList<>(factors);
    for (int at = 0; at < links.size(); at++) {
      BigDecimal value =
          links.get(at) == 0 ? null : Literals.number(rawValueOf.apply(links.get(at)));
      if (value != null) {
        current.set(at, value);
      }
    }
    return new Scaling(current, links, places, extended);
  }

  /**
   * Adds decimal places to the EDS file's until the text stands for this raw value and no other.
   */
  BigDecimal shown(BigDecimal raw) {
    BigDecimal exact =
        raw.add(factors.get(3)).multiply(numerator()).divide(denominator(), MathContext.DECIMAL128);
    for (int scale = places; scale < places + 12; scale++) {
      BigDecimal rounded = exact.setScale(scale, RoundingMode.HALF_UP);
      if (raw(rounded).setScale(Math.max(0, raw.scale()), RoundingMode.HALF_UP).compareTo(raw)
          == 0) {
        return rounded;
      }
    }
    return exact;
  }

  BigDecimal raw(BigDecimal shown) {
    return shown
        .multiply(denominator())
        .divide(numerator(), MathContext.DECIMAL128)
        .subtract(factors.get(3));
  }

  private BigDecimal numerator() {
    return factors.get(0).multiply(factors.get(2));
  }

  private BigDecimal denominator() {
    return factors.get(1).movePointRight(extended ? places : 0);
  }
}

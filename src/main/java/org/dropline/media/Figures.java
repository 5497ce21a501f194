package org.dropline.media;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.dropline.support.BadInputException;

/** Measured quantities as people read and type them, the same in every locale. */
public final class Figures {
  private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d{1,9}([.,]\\d*)?|[.,]\\d+)");

  private static final int MAX_DECIMALS = 6;

  /** A figure and its limit, each with its unit. */
  public record Pair(String value, String limit) {}

  private Figures() {}

  /** Reads "2.5" or "2,5". {@code what} completes "is not ...". */
  static double parse(String text, String what) {
    String number = text.strip();
    // "1,200" is a thousand times more in Chicago than in Cologne.
    if (!DECIMAL.matcher(number).matches() || number.matches("[+-]?[1-9]\\d*,\\d{3}")) {
      throw new BadInputException(
          "\"" + text + "\" is not " + what + ". Write a number such as 2.5 or 1200.");
    }
    return Double.parseDouble(number.replace(',', '.'));
  }

  /** Reads "8" or "8 A". */
  public static double parseAmps(String text) {
    return parse(text.replaceFirst("(?i)a\\s*$", ""), "a current");
  }

  /** With up to so many decimals and no trailing zeros. */
  public static String plain(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(decimals, RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString()
        : Double.toString(value);
  }

  /** Adds decimals where a figure that is over its limit would otherwise read the same. */
  static Pair against(double value, double limit, int decimals, String unit) {
    int shown = decimals;
    while (shown < MAX_DECIMALS
        && CableLimits.over(value, limit)
        && plain(value, shown).equals(plain(limit, shown))) {
      shown++;
    }
    return new Pair(plain(value, shown) + " " + unit, plain(limit, shown) + " " + unit);
  }

  public static Pair ampsAgainst(double amps, double limit) {
    return against(amps, limit, 3, "A");
  }

  /** For JSON and project files: without the noise of binary fractions. */
  public static double rounded(double value) {
    return Math.rint(value * 10_000) / 10_000;
  }

  public static String amps(double amps) {
    return plain(amps, 3) + " A";
  }

  public static String volts(double volts) {
    return plain(volts, 3) + " V";
  }

  public static String millis(long micros) {
    return plain(micros / 1000.0, micros < 10_000 ? 2 : 1) + " ms";
  }

  public static String percent(double share) {
    return plain(share * 100, 1) + " %";
  }
}

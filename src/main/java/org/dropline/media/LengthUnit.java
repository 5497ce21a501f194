package org.dropline.media;

import java.util.Locale;

/** How lengths are shown and typed. Project files always hold metres. */
public enum LengthUnit {
  METERS("m", 1),
  FEET("ft", 0.3048);

  private final String symbol;
  private final double meters;

  LengthUnit(String symbol, double meters) {
    this.symbol = symbol;
    this.meters = meters;
  }

  public static LengthUnit of(boolean feet) {
    return feet ? FEET : METERS;
  }

  public String symbol() {
    return symbol;
  }

  public double fromMeters(double length) {
    return length / meters;
  }

  public double toMeters(double length) {
    return Figures.rounded(length * meters);
  }

  /** Reads "12", "12 m" or "40ft" as metres. A bare number is in this unit. */
  public double parse(String text) {
    String typed = text.strip().toLowerCase(Locale.ROOT);
    for (LengthUnit unit : values()) {
      if (typed.endsWith(unit.symbol)) {
        String number = typed.substring(0, typed.length() - unit.symbol.length());
        return unit.toMeters(Figures.parse(number, "a length"));
      }
    }
    return toMeters(Figures.parse(text, "a length"));
  }

  /** "12.5 m". */
  public String show(double length) {
    return Figures.plain(fromMeters(length), 2) + " " + symbol;
  }

  public Figures.Pair against(double length, double limit) {
    return Figures.against(fromMeters(length), fromMeters(limit), 2, symbol);
  }

  /** A round distance in this unit, in metres, that cuts a length into at most so many parts. */
  public double step(double length, int parts) {
    double least = Math.max(fromMeters(length) / parts, 0.01);
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double factor = least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10;
    return factor * power * meters;
  }
}

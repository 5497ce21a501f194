package org.dropline.report.document;

import java.util.Locale;
import java.util.Set;

/** The paper sizes of a PDF. */
public enum Paper {
  A4("A4", 595.28f, 841.89f),
  LETTER("Letter", 612, 792);

  private final String label;
  private final float width;
  private final float height;

  Paper(String label, float width, float height) {
    this.label = label;
    this.width = width;
    this.height = height;
  }

  /** What the printers of the computer's country are loaded with. */
  public static Paper local() {
    String country = Locale.getDefault(Locale.Category.FORMAT).getCountry();
    return Set.of("US", "CA", "MX", "CL", "CO", "PH", "VE").contains(country) ? LETTER : A4;
  }

  /** In points. */
  public float width() {
    return width;
  }

  public float height() {
    return height;
  }

  @Override
  public String toString() {
    return label;
  }
}

package org.dropline.cip;

import java.util.Locale;

/** Always as the master sees it: input is what the slave produces. */
public enum Direction {
  INPUT,
  OUTPUT;

  /** "input" or "output". */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package org.dropline.plc;

import java.util.Locale;
import org.dropline.support.BadInputException;

/** A table of PLC memory. Discrete tables are numbered in bits, the others in 16-bit words. */
public enum Table {
  I(1),
  Q(1),
  M(1),
  G(1),
  T(1),
  AI(16),
  AQ(16),
  R(16);

  private final int unitBits;

  Table(int unitBits) {
    this.unitBits = unitBits;
  }

  public int unitBits() {
    return unitBits;
  }

  public boolean discrete() {
    return unitBits == 1;
  }

  /** "bit" or "word". */
  public String unit() {
    return discrete() ? "bit" : "word";
  }

  /** How many references it takes to hold so many bytes. */
  public long unitsFor(long bytes) {
    return discrete() ? bytes * 8 : (bytes + 1) / 2;
  }

  /** Reads "%AI" or "ai". */
  public static Table parse(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    for (Table table : values()) {
      if (name.equals(table.name()) || name.equals(table.toString())) {
        return table;
      }
    }
    throw new BadInputException(
        "\"" + text + "\" is not a PLC table. Use %I, %Q, %M, %G, %T, %AI, %AQ or %R.");
  }

  @Override
  public String toString() {
    return "%" + name();
  }
}

package org.dropline.link.cpu;

import java.util.Arrays;
import java.util.Optional;
import org.dropline.plc.Table;

/** A table of the CPU's memory, with GE's selectors for it. */
public enum Segment {
  I(0x46, 0x10),
  Q(0x48, 0x12),
  T(0x4A, 0x14),
  M(0x4C, 0x16),
  SA(0x4E, 0x18),
  SB(0x50, 0x1A),
  SC(0x52, 0x1C),
  S(0x54, 0x1E),
  G(0x56, 0x38),
  R(0x08, 0x08),
  AI(0x0A, 0x0A),
  AQ(0x0C, 0x0C);

  private final int unitSelector;
  private final int bulkSelector;

  Segment(int unitSelector, int bulkSelector) {
    this.unitSelector = unitSelector;
    this.bulkSelector = bulkSelector;
  }

  public static Segment of(Table table) {
    return valueOf(table.name());
  }

  /** Empty for the system bits, where no module's data can lie. */
  public Optional<Table> table() {
    return Arrays.stream(Table.values()).filter(table -> of(table) == this).findFirst();
  }

  public boolean discrete() {
    return unitSelector != bulkSelector;
  }

  public int unitBits() {
    return discrete() ? 1 : 16;
  }

  /** Counts in bits, or in words. */
  int unitSelector() {
    return unitSelector;
  }

  /** Counts in bytes, or in words. */
  int bulkSelector() {
    return bulkSelector;
  }

  @Override
  public String toString() {
    return "%" + name();
  }
}

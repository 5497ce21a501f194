package org.dropline.mapping;

import org.dropline.plc.Table;
import org.dropline.support.Numbers;

/**
 * An area that found no room. {@code freeBytes} is the most that its preferred table could give.
 */
public record Shortage(Area area, Table table, int freeBytes) {
  public int shortBytes() {
    return area.bytes() - freeBytes;
  }

  /** Which table ran out, by how much, and what to do. */
  public String explain() {
    String fact =
        table
            + " ran out by "
            + Numbers.count(shortBytes(), "byte")
            + " ("
            + Numbers.grouped(area.bytes())
            + " needed, "
            + Numbers.grouped(freeBytes)
            + " free in one piece";
    if (area.inBlock()) {
      return fact
          + " at its place in the module's block). Compact the map, or free the memory next to the"
          + " block.";
    }
    if (area.odd()) {
      return fact
          + "), and the other discrete tables are too full. Make the size even so that it can go in"
          + " word memory, or compact the map.";
    }
    return fact
        + "), and the other tables are too full. Compact the map, enlarge a table or choose a"
        + " larger CPU.";
  }
}

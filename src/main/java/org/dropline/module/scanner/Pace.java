package org.dropline.module.scanner;

/** How much of the bus the scanner's polls may take. */
public enum Pace {
  /** As fast as the wire and the slaves allow. */
  FULL,

  /**
   * At most half of the bus and 100 cycles a second. Slaves in the same process answer at once, so
   * nothing else keeps the scanner from flooding the adapter.
   */
  BESIDE_SIMULATED_SLAVES;

  long shortestCycleNanos(long wireNanos) {
    return this == FULL ? wireNanos : Math.max(2 * wireNanos, 10_000_000);
  }
}

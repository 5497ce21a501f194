package org.dropline.online.cpu;

import org.dropline.plc.Slot;
import org.dropline.support.Numbers;

/**
 * One slave of the project, by its status bit in the PLC, or a slave module by its status words.
 */
public record SlaveState(Slot module, int mac, String name, Presence presence) {
  /** What the bit says. */
  public enum Presence {
    ONLINE("Online"),
    OFFLINE("Offline"),
    /** The bit has no address, or the PLC refused it. */
    UNKNOWN("Unknown");

    private final String label;

    Presence(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  /** "05 Valve island". */
  public String label() {
    return Numbers.twoDigits(mac) + " " + name;
  }
}

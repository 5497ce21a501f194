package org.dropline.project;

import org.dropline.plc.PowerSupply;

/** A baseplate and its power supply. Rack 0 holds the CPU. */
public record Rack(int number, int slots, PowerSupply supply) {
  public Rack withSlots(int count) {
    return new Rack(number, count, supply);
  }

  public Rack withSupply(PowerSupply changed) {
    return new Rack(number, slots, changed);
  }
}

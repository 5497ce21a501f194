package org.dropline.plc;

import org.dropline.support.BadInputException;

/** A rack's power supply, by what it gives at 5 V. */
public enum PowerSupply {
  STANDARD("standard", 15_000),
  HIGH_CAPACITY("high-capacity", 30_000);

  private final String key;
  private final int milliwatts;

  PowerSupply(String key, int milliwatts) {
    this.key = key;
    this.milliwatts = milliwatts;
  }

  public static PowerSupply parse(String text) {
    for (PowerSupply supply : values()) {
      if (supply.key.equalsIgnoreCase(text.strip())) {
        return supply;
      }
    }
    throw new BadInputException(
        "\"" + text + "\" is not a power supply. Use standard or high-capacity.");
  }

  public String key() {
    return key;
  }

  public int milliwatts() {
    return milliwatts;
  }

  public String label() {
    return (this == STANDARD ? "Standard" : "High capacity") + ", " + milliwatts / 1000 + " W";
  }
}

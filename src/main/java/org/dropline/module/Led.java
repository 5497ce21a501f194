package org.dropline.module;

/** What one of the module's three LEDs shows. */
public enum Led {
  OFF("off"),
  GREEN("green"),
  FLASHING_GREEN("flashing green"),
  RED("red"),
  FLASHING_RED("flashing red"),
  FLASHING_RED_GREEN("red and green");

  private final String label;

  Led(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}

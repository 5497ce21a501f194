package org.dropline.module.memory;

/** The state of the PLC that the soft module stands in for. */
public enum Mode {
  STOP("Stop"),
  RUN("Run"),
  /** Whoever plays the CPU stopped reading inputs in Run. Only Run or Stop ends it. */
  FAULT("Fault state");

  private final String label;

  Mode(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}

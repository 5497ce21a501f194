package org.dropline.project.settings;

/** What a module sends while the PLC is stopped or faulted. */
public enum Transmission {
  IDLE,
  ZERO;

  @Override
  public String toString() {
    return this == IDLE ? "Send idle" : "Send zeros";
  }
}

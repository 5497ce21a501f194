package org.dropline.module.scanner;

import java.time.Instant;

/** An entry of the PLC's fault tables. {@code mac} is the node that it concerns. */
public record Fault(Instant time, Kind kind, int mac, String text) {
  /** The faults of GE's manual. All but the last go to the I/O fault table. */
  public enum Kind {
    LOSS_OF_DEVICE("Loss of device"),
    ADDITION_OF_DEVICE("Addition of device"),
    RUNTIME_ERROR("Runtime error"),
    SYSTEM_RESET("System reset");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  @Override
  public String toString() {
    return kind + ": " + text;
  }
}

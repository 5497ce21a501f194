package org.dropline.project.settings;

/** What becomes of the data from a node that is lost. */
public enum OnLoss {
  HOLD,
  CLEAR;

  @Override
  public String toString() {
    return this == HOLD ? "Hold last state" : "Clear";
  }
}

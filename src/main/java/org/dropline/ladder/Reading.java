package org.dropline.ladder;

/**
 * One thing that pasted values say, and the next thing to check; that is empty where all is well.
 */
public record Reading(String text, String check) {
  static Reading of(String text) {
    return new Reading(text, "");
  }

  @Override
  public String toString() {
    return check.isEmpty() ? text : text + "\n    Next: " + check;
  }
}

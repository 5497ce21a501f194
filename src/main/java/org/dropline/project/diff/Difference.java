package org.dropline.project.diff;

import org.jspecify.annotations.Nullable;

/** One thing that differs between two projects. A null side does not have it at all. */
public record Difference(
    String subject, String what, @Nullable String before, @Nullable String after) {
  @Override
  public String toString() {
    if (before == null) {
      return subject + ": " + what + " added (" + after + ")";
    }
    return subject
        + ": "
        + what
        + (after == null
            ? " removed (was " + before + ")"
            : " changed from " + before + " to " + after);
  }
}

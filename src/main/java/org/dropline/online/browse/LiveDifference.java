package org.dropline.online.browse;

import java.util.function.UnaryOperator;
import org.dropline.project.Project;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a live network differs from its project.
 *
 * @param adopt the edit that makes the compared project agree, where there is one
 */
public record LiveDifference(
    Kind kind, int mac, String message, @Nullable UnaryOperator<Project> adopt) {
  /** Only an error makes the comparison fail. */
  public enum Kind {
    MISSING("node-missing", "Missing", true),
    UNEXPECTED("node-unexpected", "Unexpected", true),
    IDENTITY("identity-mismatch", "Other device", true),
    SIZE("live-size-mismatch", "Other sizes", true),
    REVISION("identity-mismatch", "Other revision", false),
    UNREAD("node-unread", "Not checked", false);

    private final String rule;
    private final String label;
    private final boolean error;

    Kind(String rule, String label, boolean error) {
      this.rule = rule;
      this.label = label;
      this.error = error;
    }

    public String rule() {
      return rule;
    }

    public String label() {
      return label;
    }

    public boolean error() {
      return error;
    }
  }

  /** "error" or "warning". */
  public String severity() {
    return kind.error() ? "error" : "warning";
  }

  @Override
  public String toString() {
    return severity() + " [" + kind.rule() + "] " + message;
  }
}

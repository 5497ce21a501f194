package org.dropline.check;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.jspecify.annotations.Nullable;

/**
 * One broken rule. {@code node} is null for the PLC as a whole. {@code field} is the place in the
 * node as the project file names it ("mac", "connection1.input"), or empty.
 */
public record Finding(
    Severity severity,
    String rule,
    @Nullable NodeRef node,
    String field,
    String message,
    List<Fix> fixes) {
  /** Errors stop build and download; warnings do not. */
  public enum Severity {
    ERROR,
    WARNING;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An obvious remedy, for the project that was checked. It may refuse when it finds no room. */
  public record Fix(String label, UnaryOperator<Project> edit) {}

  /** A finding without its words, which stays the same while the project is edited. */
  record Place(String rule, @Nullable NodeRef node, String field) {
    boolean sameField(Place other) {
      return Objects.equals(node, other.node) && field.equals(other.field);
    }
  }

  Place place() {
    return new Place(rule, node, field);
  }

  public boolean error() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    return severity.key() + " [" + rule + "] " + message;
  }
}

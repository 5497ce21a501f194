package org.dropline.online.parameters;

import java.util.Optional;
import org.dropline.eds.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of a slave, in the project and on the device. Values are raw.
 *
 * @param parameter scaled as it is on the device
 * @param live null when it could not be read, and {@code problem} says why
 * @param kept whether the project decides this value, so that it is compared and written
 */
public record LiveValue(
    Parameter parameter, String stored, @Nullable String live, boolean kept, String problem) {
  public boolean differs() {
    return kept && live != null && !parameter.same(stored, live);
  }

  /** It should have been read or written, and was not. */
  public boolean failed() {
    return !problem.isEmpty();
  }

  /** Why the project's value may not be sent to the device. */
  Optional<String> invalid() {
    return parameter.problem(stored);
  }

  public String storedText() {
    return kept ? parameter.display(stored) : "";
  }

  public String liveText() {
    return live == null ? "" : parameter.display(live);
  }

  /** A word or two for a table, or the problem. */
  public String state() {
    if (failed()) {
      return problem;
    }
    if (!kept) {
      return parameter.readOnly() ? "read-only" : "left to the device";
    }
    if (live == null) {
      return "write-only";
    }
    return differs() ? "differs" : "same";
  }

  LiveValue withProblem(String why) {
    return new LiveValue(parameter, stored, live, kept, why);
  }
}

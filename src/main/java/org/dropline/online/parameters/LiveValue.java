package org.dropline.online.parameters;

import org.dropline.eds.Parameter;
import org.dropline.project.ChosenValues;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of a slave, in the project and on the device. Values are raw.
 *
 * @param parameter scaled as it is on the device
 * @param stored the project's value, or the default where none is {@code chosen}
 * @param live null when it could not be read, and {@code problem} says why
 */
public record LiveValue(
    Parameter parameter,
    Role role,
    boolean chosen,
    String stored,
    @Nullable String live,
    String problem) {
  static LiveValue unread(Parameter parameter, ChosenValues values) {
    return new LiveValue(
        parameter,
        Role.of(parameter),
        values.get(parameter).isPresent(),
        values.orDefault(parameter),
        null,
        "");
  }

  public int number() {
    return parameter.number();
  }

  /** Whether it is compared: with the project's value, or for a setting with its default. */
  public boolean kept() {
    return chosen ? role.writable() : role == Role.SETTING;
  }

  public boolean differs() {
    return kept() && live != null && !parameter.same(stored, live);
  }

  /** It should have been read or written, and was not. */
  public boolean failed() {
    return !problem.isEmpty();
  }

  public String storedText() {
    return kept() ? parameter.display(stored) : "";
  }

  public String liveText() {
    return live == null ? "" : parameter.display(live);
  }

  /** A few words for a table, or the problem. */
  public String state() {
    if (failed()) {
      return problem;
    }
    if (!kept()) {
      return role.reason();
    }
    if (live == null) {
      return "write-only";
    }
    if (!chosen) {
      return differs() ? "not the default; not in the project" : "default; not in the project";
    }
    return differs() ? "differs" : "same";
  }

  LiveValue withLive(String value) {
    return new LiveValue(parameter, role, chosen, stored, value, problem);
  }

  LiveValue withProblem(String why) {
    return new LiveValue(parameter, role, chosen, stored, live, why);
  }

  LiveValue scaled(Parameter scaled) {
    return new LiveValue(scaled, role, chosen, stored, live, problem);
  }

  LiveValue against(ChosenValues values) {
    return new LiveValue(
        parameter,
        role,
        values.get(parameter).isPresent(),
        values.orDefault(parameter),
        live,
        problem);
  }
}

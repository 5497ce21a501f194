package org.dropline.project;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;

/**
 * The raw parameter values that were chosen for a slave or read from it. Parameters that share a
 * path are one value, so they are set and removed together.
 */
public record ChosenValues(DataSheet sheet, Map<Integer, String> byNumber) {
  /** Empty when the project leaves the value to the device. */
  public Optional<String> get(Parameter parameter) {
    String own = byNumber.get(parameter.number());
    if (own != null) {
      return Optional.of(own);
    }
    // A table asks this for each cell, so it is a plain loop.
    for (Parameter each : sheet.sharing(parameter)) {
      String shared = byNumber.get(each.number());
      if (shared != null) {
        return Optional.of(shared);
      }
    }
    return Optional.empty();
  }

  public String orDefault(Parameter parameter) {
    return get(parameter).orElse(parameter.defaultValue());
  }

  /** Why the value cannot be written: another parameter of its path has a different one. */
  public Optional<String> conflict(Parameter parameter) {
    return sheet.sharing(parameter).stream()
        .filter(other -> !other.readOnly() && byNumber.containsKey(other.number()))
        .filter(other -> !parameter.same(orDefault(parameter), orDefault(other)))
        .findFirst()
        .map(
            other ->
                "It is the same value in the device as parameter "
                    + other.number()
                    + ", but the project has different values for them. Set one of them again.");
  }

  public ChosenValues with(Parameter parameter, String raw) {
    Map<Integer, String> changed = new HashMap<>(without(parameter).byNumber);
    for (Parameter each : sheet.sharing(parameter)) {
      if (!each.readOnly() && !each.monitor() && each.problem(raw).isEmpty()) {
        changed.put(each.number(), raw);
      }
    }
    changed.put(parameter.number(), raw);
    return new ChosenValues(sheet, changed);
  }

  public ChosenValues without(Parameter parameter) {
    Map<Integer, String> changed = new HashMap<>(byNumber);
    sheet.sharing(parameter).forEach(each -> changed.remove(each.number()));
    return new ChosenValues(sheet, changed);
  }
}

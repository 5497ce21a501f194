package org.dropline.online.parameters;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells which values a job did not touch, and why. */
final class LeftAlone {
  private LeftAlone() {}

  /**
   * One line for each reason: "05 Valve: left alone (a monitor value): 20 Pressure, 43 Position."
   */
  static List<String> lines(
      String heading, List<LiveValue> values, Function<LiveValue, String> reason) {
    Map<String, String> names =
        values.stream()
            .collect(
                Collectors.groupingBy(
                    reason,
                    LinkedHashMap::new,
                    Collectors.mapping(
                        value -> value.number() + " " + value.parameter().name(),
                        Collectors.joining(", "))));
    return names.entrySet().stream()
        .map(group -> heading + " (" + group.getKey() + "): " + group.getValue() + ".")
        .toList();
  }
}

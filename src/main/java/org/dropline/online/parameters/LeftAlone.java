package org.dropline.online.parameters;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells which values a job did not touch, and why. */
final class LeftAlone {
  /** A longer list gives numbers only. */
  private static final int MAX_NAMES = 12;

  private LeftAlone() {}

  /**
   * One line for each reason: "05 Valve: not written (a monitor value): 20 Pressure, 43 Position."
   */
  static List<String> lines(
      String heading, List<LiveValue> values, Function<LiveValue, String> reason) {
    Map<String, List<LiveValue>> groups =
        values.stream()
            .collect(Collectors.groupingBy(reason, LinkedHashMap::new, Collectors.toList()));
    return groups.entrySet().stream()
        .map(group -> heading + " (" + group.getKey() + "): " + names(group.getValue()) + ".")
        .toList();
  }

  private static String names(List<LiveValue> values) {
    if (values.size() <= MAX_NAMES) {
      return values.stream()
          .map(value -> value.number() + " " + value.parameter().name())
          .collect(Collectors.joining(", "));
    }
    List<String> runs = new ArrayList<>();
    int first = values.get(0).number();
    for (int at = 0; at < values.size(); at++) {
      int number = values.get(at).number();
      int next = at + 1 < values.size() ? values.get(at + 1).number() : -1;
      if (next != number + 1) {
        runs.add(first == number ? Integer.toString(number) : first + " to " + number);
        first = next;
      }
    }
    return "parameters " + String.join(", ", runs);
  }
}

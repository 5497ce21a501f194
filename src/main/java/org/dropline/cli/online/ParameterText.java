package org.dropline.cli.online;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.online.parameters.LiveValue;
import org.dropline.online.parameters.SlaveParameters;
import org.dropline.online.parameters.WritePlan;
import org.dropline.support.JsonText;

/** A slave's live parameters, for people and as JSON. */
final class ParameterText {
  private ParameterText() {}

  /** A summary, then every value or only those that need a look. */
  static String text(SlaveParameters read, boolean all) {
    Stream<String> lines =
        read.values().stream()
            .filter(value -> all || value.differs() || value.failed())
            .map(
                value ->
                    "  "
                        + reading(value)
                        + (value.differs()
                            ? (!value.chosen()
                                    ? "; the default is "
                                    : all ? "; the project had " : "; the project has ")
                                + value.storedText()
                            : ""));
    return Stream.concat(Stream.of(read.summary()), lines).collect(Collectors.joining("\n"));
  }

  /** After a write: what the device did not take, and what was left alone. */
  static String text(WritePlan plan) {
    Stream<String> failures =
        plan.notTaken().stream()
            .map(value -> "  " + reading(value) + "; it should be " + value.storedText());
    return Stream.of(Stream.of(plan.read().summary()), failures, plan.notes().stream())
        .flatMap(Function.identity())
        .collect(Collectors.joining("\n"));
  }

  static Map<String, Object> object(WritePlan plan) {
    Map<String, Object> document = object(plan.read());
    document.put("leftAlone", plan.leftAlone().stream().map(LiveValue::number).toList());
    document.put("notes", plan.notes());
    return document;
  }

  static List<String> readings(SlaveParameters read) {
    return read.problem().isEmpty()
        ? read.values().stream().map(ParameterText::reading).toList()
        : List.of(read.problem());
  }

  private static String reading(LiveValue value) {
    if (value.live() == null) {
      return value.parameter() + ": " + value.state();
    }
    return value.parameter()
        + ": "
        + value.liveText()
        + (value.failed() ? " (" + value.problem() + ")" : "");
  }

  static Map<String, Object> object(SlaveParameters read) {
    return JsonText.object(
        "mac",
        read.slave().mac(),
        "name",
        read.slave().title(),
        "problem",
        read.problem().isEmpty() ? null : read.problem(),
        "parameters",
        read.values().stream()
            .map(
                value ->
                    JsonText.object(
                        "number",
                        value.parameter().number(),
                        "name",
                        value.parameter().name(),
                        "project",
                        value.kept() ? value.stored() : null,
                        "chosen",
                        value.chosen(),
                        "device",
                        value.live(),
                        "shown",
                        value.live() == null ? null : value.liveText(),
                        "differs",
                        value.differs(),
                        "problem",
                        value.failed() ? value.problem() : null))
            .toList());
  }
}

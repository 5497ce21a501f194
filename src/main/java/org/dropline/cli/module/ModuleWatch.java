package org.dropline.cli.module;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.dropline.cli.shell.Terminal;
import org.dropline.module.ModuleStatus;
import org.dropline.module.memory.Point;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** The soft module's I/O on a terminal: outputs to set, changes as they come, and a last report. */
final class ModuleWatch {
  private final Terminal terminal;

  private final Map<Point, Long> shown = new HashMap<>();
  private @Nullable Project configuration;
  private List<Point> points = List.of();

  ModuleWatch(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Reads "%Q1=1" or "Fill valve=1". */
  static Map.Entry<Point, Long> assignment(RackModule module, String text) {
    int mark = text.lastIndexOf('=');
    if (mark < 0) {
      throw new BadInputException(
          "\"" + text + "\" sets nothing. Write OUTPUT=VALUE, such as %Q1=1.");
    }
    Point output = Point.output(module, text.substring(0, mark).strip());
    return Map.entry(output, output.parse(text.substring(mark + 1)));
  }

  /** One line for each point that differs from the last time; at first, from 0. */
  void printChanges(ModuleStatus status, boolean json) {
    for (Point point : points(status)) {
      long value = status.memory().get(point);
      if (value != Objects.requireNonNullElse(shown.put(point, value), 0L)) {
        String line =
            Numbers.twoDigits(point.mac())
                + " "
                + point.node()
                + ": "
                + point.label()
                + " = "
                + value;
        if (json) {
          terminal.note(line);
        } else {
          terminal.print(line);
        }
      }
    }
    terminal.out().flush();
  }

  static String summary(ModuleStatus status) {
    List<String> lines = new ArrayList<>();
    lines.add(
        status.problem().isEmpty() ? "The module was in " + status.mode() + "." : status.problem());
    status.nodes().forEach(node -> lines.add(node.toString()));
    return String.join("\n", lines);
  }

  Object json(ModuleStatus status) {
    ModuleStatus.Words words = status.words();
    return JsonText.object(
        "mode",
        status.mode().name().toLowerCase(Locale.ROOT),
        "problem",
        status.problem().isEmpty() ? null : status.problem(),
        "statusWords",
        List.of(words.server(), words.network(), words.firmware()),
        "nodes",
        status.nodes().stream()
            .map(
                node ->
                    JsonText.object(
                        "mac",
                        node.mac(),
                        "status",
                        node.status().code(),
                        "message",
                        node.describe()))
            .toList(),
        "points",
        points(status).stream()
            .map(
                point ->
                    JsonText.object(
                        "mac", point.mac(),
                        "reference", point.place().toString(),
                        "name", point.name().isEmpty() ? null : point.name(),
                        "value", status.memory().get(point)))
            .toList());
  }

  private List<Point> points(ModuleStatus status) {
    Project now = status.configuration();
    if (!Objects.equals(now, configuration)) {
      configuration = now;
      points = now == null ? List.of() : Point.of(now.module(0));
      shown.clear();
    }
    return points;
  }
}

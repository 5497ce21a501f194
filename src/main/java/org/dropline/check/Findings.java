package org.dropline.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Collects findings, and starts each message with the name of its node. */
final class Findings {
  private final Project project;
  private final List<Finding> found = new ArrayList<>();
  private final List<Finding> echoes = new ArrayList<>();
  private final Map<Finding.Place, UnaryOperator<Project>> trials = new LinkedHashMap<>();

  Findings(Project project) {
    this.project = project;
  }

  void error(String rule, @Nullable NodeRef node, String field, String text, Finding.Fix... fixes) {
    found.add(finding(Finding.Severity.ERROR, rule, node, field, text, fixes));
  }

  void warning(
      String rule, @Nullable NodeRef node, String field, String text, Finding.Fix... fixes) {
    found.add(finding(Finding.Severity.WARNING, rule, node, field, text, fixes));
  }

  /**
   * Says that the last finding can cause others. {@code correction} is any edit that removes it; it
   * is only tried on a copy, by {@link Causes}.
   */
  void canCauseOthers(UnaryOperator<Project> correction) {
    trials.put(found.get(found.size() - 1).place(), correction);
  }

  Map<Finding.Place, UnaryOperator<Project>> trials() {
    return trials;
  }

  /** An error between two nodes, as the one that it is not listed under sees it. */
  void echo(String rule, NodeRef node, String field, String text, Finding.Fix... fixes) {
    echoes.add(finding(Finding.Severity.ERROR, rule, node, field, text, fixes));
  }

  private Finding finding(
      Finding.Severity severity,
      String rule,
      @Nullable NodeRef node,
      String field,
      String text,
      Finding.Fix... fixes) {
    String where =
        node != null && !node.isModule() && project.modules().size() > 1
            ? " (slot " + project.module(node).slot() + ")"
            : "";
    return new Finding(
        severity,
        rule,
        node,
        field,
        node == null ? text : project.label(node) + where + ": " + text,
        List.of(fixes));
  }

  /** A value-range error for each setting that is out of range. */
  void ranges(@Nullable NodeRef node, String prefix, Settings settings, List<Setting<?>> declared) {
    for (Setting<?> setting : declared) {
      if (!settings.isDefault(setting)) {
        settings
            .problem(setting)
            .ifPresent(
                problem ->
                    error(
                        "value-range",
                        node,
                        prefix + setting.key(),
                        problem + " Enter a value in the range."));
      }
    }
  }

  List<Finding> list() {
    return errorsFirst(found.stream());
  }

  /** The list with its echoes. */
  List<Finding> marks() {
    return errorsFirst(Stream.concat(found.stream(), echoes.stream()));
  }

  private static List<Finding> errorsFirst(Stream<Finding> findings) {
    return findings.sorted(Comparator.comparing(Finding::severity)).toList();
  }
}

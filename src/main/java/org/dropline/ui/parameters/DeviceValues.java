package org.dropline.ui.parameters;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.eds.ParameterGroup;
import org.dropline.project.ChosenValues;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.ui.document.Document;
import org.dropline.ui.workbench.Workbench;

/** One slave's parameters and their values at one moment, and the edits of them. */
record DeviceValues(Document document, NodeRef node, DataSheet sheet, Map<Integer, String> values) {
  /** Of the selected slave. While no slave is selected, of the first one that has parameters. */
  static Optional<DeviceValues> ofSelection(Workbench workbench) {
    Optional<NodeRef> slave = workbench.selection().lead().filter(node -> !node.isModule());
    return (slave.isPresent() ? slave.stream() : workbench.project().nodes().stream())
        .flatMap(node -> of(workbench.document(), node).stream())
        .filter(values -> !values.sheet().parameters().isEmpty())
        .findFirst();
  }

  private static Optional<DeviceValues> of(Document document, NodeRef node) {
    if (node.isModule() || !document.project().contains(node)) {
      return Optional.empty();
    }
    Station slave = document.project().station(node);
    return Optional.ofNullable(slave.device().sheet())
        .map(sheet -> new DeviceValues(document, node, sheet, slave.parameters()));
  }

  /** The parameters of a group, or all, that fit every word of the query. */
  List<Parameter> find(Optional<ParameterGroup> group, String query, boolean changedOnly) {
    List<String> words = List.of(query.toLowerCase(Locale.ROOT).split("\\s+", -1));
    List<Parameter> all =
        group
            .map(
                chosen ->
                    chosen.members().stream()
                        .flatMap(number -> sheet.parameter(number).stream())
                        .toList())
            .orElse(sheet.parameters());
    return all.stream()
        .filter(parameter -> changed(parameter) || !(changedOnly || parameter.hidden()))
        .filter(parameter -> query.isBlank() || fits(parameter, words))
        .toList();
  }

  private static boolean fits(Parameter parameter, List<String> words) {
    String text = (parameter.name() + " " + parameter.help()).toLowerCase(Locale.ROOT);
    return words.stream()
        .allMatch(word -> text.contains(word) || word.equals(Integer.toString(parameter.number())));
  }

  Parameter scaled(Parameter parameter) {
    return sheet.scaledFor(parameter, values);
  }

  String raw(Parameter parameter) {
    return chosen().orDefault(parameter);
  }

  private ChosenValues chosen() {
    return new ChosenValues(sheet, values);
  }

  /** A read-only value lives in the device, and the default says nothing about it. */
  String display(Parameter parameter) {
    return parameter.readOnly() && !changed(parameter)
        ? ""
        : scaled(parameter).display(raw(parameter));
  }

  boolean changed(Parameter parameter) {
    return !parameter.readOnly()
        ? chosen().get(parameter).isPresent()
        : values.containsKey(parameter.number());
  }

  Optional<String> problem(Parameter parameter) {
    return changed(parameter)
        ? chosen().conflict(parameter).or(() -> outOfRange(parameter, raw(parameter)))
        : Optional.empty();
  }

  private Optional<String> outOfRange(Parameter parameter, String raw) {
    return parameter.isDefault(raw) ? Optional.empty() : scaled(parameter).problem(raw);
  }

  String status(Parameter parameter) {
    if (problem(parameter).isPresent()) {
      return "invalid";
    }
    if (changed(parameter)) {
      return parameter.isDefault(raw(parameter)) ? "chosen" : "changed";
    }
    return parameter.readOnly() ? "read-only" : parameter.monitor() ? "monitor" : "";
  }

  void set(Parameter parameter, String raw) {
    Optional<String> problem = outOfRange(parameter, raw);
    if (problem.isPresent()) {
      throw new BadInputException(problem.get());
    }
    edit("Set " + parameter.name(), chosen().with(parameter, raw).byNumber());
  }

  void reset(Parameter parameter) {
    edit("Clear " + parameter.name(), chosen().without(parameter).byNumber());
  }

  void resetAll() {
    edit("Clear Parameters", Map.of());
  }

  /** Does nothing once the slave has changed: a field that loses focus late must not undo that. */
  private void edit(String label, Map<Integer, String> changed) {
    if (!changed.equals(values) && of(document, node).equals(Optional.of(this))) {
      document.edit(
          label, project -> project.withStation(node, slave -> slave.withParameters(changed)));
    }
  }
}

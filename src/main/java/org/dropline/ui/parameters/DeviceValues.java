package org.dropline.ui.parameters;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.eds.ParameterGroup;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.ui.workbench.Document;
import org.dropline.ui.workbench.Workbench;

/** One slave's parameters and their values at one moment, and the edits of them. */
record DeviceValues(Document document, NodeRef node, DataSheet sheet, Map<Integer, String> values) {
  /** Empty unless a slave with a data sheet is selected. */
  static Optional<DeviceValues> ofSelection(Workbench workbench) {
    return workbench.selection().lead().flatMap(node -> of(workbench.document(), node));
  }

  private static Optional<DeviceValues> of(Document document, NodeRef node) {
    if (node.isModule() || !document.project().contains(node)) {
      return Optional.empty();
    }
    Station slave = document.project().station(node);
    return Optional.ofNullable(slave.device().sheet())
        .map(sheet -> new DeviceValues(document, node, sheet, slave.parameters()));
  }

  /** The parameters of a group, or of the whole sheet, that fit every word of the query. */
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
    return values.getOrDefault(parameter.number(), parameter.defaultValue());
  }

  /** A read-only value lives in the device, and the sheet's default says nothing about it. */
  String display(Parameter parameter) {
    return parameter.readOnly() && !changed(parameter)
        ? ""
        : scaled(parameter).display(raw(parameter));
  }

  boolean changed(Parameter parameter) {
    return values.containsKey(parameter.number());
  }

  Optional<String> problem(Parameter parameter) {
    return changed(parameter) ? scaled(parameter).problem(raw(parameter)) : Optional.empty();
  }

  String status(Parameter parameter) {
    if (problem(parameter).isPresent()) {
      return "invalid";
    }
    return changed(parameter) ? "changed" : parameter.readOnly() ? "read-only" : "";
  }

  void set(Parameter parameter, String raw) {
    if (parameter.isDefault(raw)) {
      reset(parameter);
      return;
    }
    Optional<String> problem = scaled(parameter).problem(raw);
    if (problem.isPresent()) {
      throw new BadInputException(problem.get());
    }
    edit("Set " + parameter.name(), changed -> changed.put(parameter.number(), raw));
  }

  void reset(Parameter parameter) {
    edit("Reset " + parameter.name(), changed -> changed.remove(parameter.number()));
  }

  void resetAll() {
    edit("Reset Parameters", Map::clear);
  }

  /** Does nothing once the slave has changed: a field that loses focus late must not undo that. */
  private void edit(String label, Consumer<Map<Integer, String>> change) {
    Map<Integer, String> changed = new HashMap<>(values);
    change.accept(changed);
    if (!changed.equals(values) && of(document, node).equals(Optional.of(this))) {
      document.edit(
          label, project -> project.withStation(node, slave -> slave.withParameters(changed)));
    }
  }
}

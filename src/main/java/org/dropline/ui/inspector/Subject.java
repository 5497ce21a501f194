package org.dropline.ui.inspector;

import java.util.List;
import java.util.Optional;
import org.dropline.check.Checked;
import org.dropline.check.Finding;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.Numbers;

/** What the Inspector shows: the PLC (no nodes), a module, a slave or several slaves. */
record Subject(List<NodeRef> nodes, String title, List<Section> sections) {
  enum Kind {
    PLC,
    MODULE,
    SLAVES
  }

  static Subject of(Checked checked, List<NodeRef> selected) {
    Project project = checked.project();
    if (selected.isEmpty()) {
      return new Subject(selected, "the PLC", PlcFields.sections(project));
    }
    if (selected.size() > 1 && selected.stream().noneMatch(NodeRef::isModule)) {
      return new Subject(
          selected, Numbers.count(selected.size(), "slave"), NodeFields.shared(project, selected));
    }
    NodeRef node = selected.get(selected.size() - 1);
    return new Subject(
        List.of(node), project.label(node), new NodeFields(checked, node).sections());
  }

  Kind kind() {
    if (nodes.isEmpty()) {
      return Kind.PLC;
    }
    return nodes.get(0).isModule() ? Kind.MODULE : Kind.SLAVES;
  }

  /** The sections of its one or two connections, if it has such fields. */
  List<Section> connections() {
    return sections.stream().filter(Section::isConnection).toList();
  }

  Optional<Field> field(String key) {
    return sections.stream()
        .flatMap(section -> section.fields().stream())
        .filter(field -> field.answersTo(key))
        .findFirst();
  }

  /** The findings that belong beside a field. */
  List<Finding> findings(Checked checked, Field field) {
    return checked.marks().stream()
        .filter(
            finding -> finding.node() == null ? nodes.isEmpty() : nodes.contains(finding.node()))
        .filter(finding -> field.answersTo(finding.field()))
        .toList();
  }

  /** The words after "Undo". */
  String editLabel(Field field) {
    return field.key().equals("name") ? "Rename " + title : "Set " + field.label() + " of " + title;
  }
}

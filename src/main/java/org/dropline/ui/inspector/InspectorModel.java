package org.dropline.ui.inspector;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.ui.workbench.Workbench;

/**
 * The Inspector without its controls: the fields of the selection, and the text being typed. Typed
 * text is applied, or stays in its field, or is reported as left out; it never just vanishes.
 */
final class InspectorModel {
  private final Workbench workbench;
  private final Map<String, Draft> drafts = new LinkedHashMap<>();
  private final StringProperty leftOut = new SimpleStringProperty("");
  private List<NodeRef> selected = List.of();
  private Subject subject;
  private Project shown;
  private boolean applying;

  InspectorModel(Workbench workbench) {
    this.workbench = workbench;
    shown = workbench.project();
    workbench.document().onReplaced(() -> leftOut.set(""));
    subject = new Subject(List.of(), "", List.of());
  }

  Subject subject() {
    return subject;
  }

  /** An edit that also selects is announced twice; the second time there is nothing to do. */
  boolean stale() {
    return subject.sections().isEmpty()
        || !selected.equals(workbench.selection().nodes())
        || !shown.equals(workbench.project());
  }

  /** Says which typed text was left out and why, until the user dismisses it. */
  StringProperty leftOut() {
    return leftOut;
  }

  /**
   * Follows the document and the selection. Text typed for what is no longer selected is settled.
   */
  void refresh() {
    if (applying) {
      return;
    }
    boolean moved = !workbench.selection().nodes().equals(selected);
    if (moved && shown.equals(workbench.project())) {
      applyAll();
    }
    // Once slaves have come or gone, the same position may hold another.
    boolean sameNodes = !moved && sizes(shown).equals(sizes(workbench.project()));
    selected = workbench.selection().nodes();
    subject = Subject.of(workbench.document().checked(), selected);
    leaveOut(
        drafts.values().stream()
            .filter(draft -> !sameNodes || subject.field(draft.field().key()).isEmpty())
            .toList());
    shown = workbench.project();
    drafts.replaceAll((key, draft) -> draft.on(subject));
  }

  private static List<Integer> sizes(Project project) {
    return project.modules().stream().map(module -> module.slaves().size()).toList();
  }

  /** The text that a field's editor should hold. */
  String text(Field field) {
    Draft draft = drafts.get(field.key());
    return draft == null ? field.value() : draft.text();
  }

  boolean hasDrafts() {
    return !drafts.isEmpty();
  }

  boolean typing(Field field) {
    return drafts.containsKey(field.key());
  }

  void type(Field field, String text) {
    if (text.equals(field.value())) {
      drafts.remove(field.key());
    } else {
      drafts.put(field.key(), Draft.of(workbench.project(), subject, field, text));
    }
  }

  /** What is wrong with a field's value, or what its typed text would bring about on any node. */
  Optional<Remark> remark(Field field) {
    Checked now = workbench.document().checked();
    Draft draft = drafts.get(field.key());
    if (draft == null) {
      return subject.findings(now, field).stream()
          .findFirst()
          .map(finding -> remark(now, finding, finding.fixes()));
    }
    if (!draft.unreadable().isEmpty()) {
      return Optional.of(Remark.unreadable(draft.unreadable()));
    }
    Checked then = Checker.check(draft.apply(now.project()));
    return Stream.concat(subject.findings(then, field).stream(), then.notIn(now).stream())
        .findFirst()
        .map(finding -> remark(then, finding, List.of()));
  }

  private Remark remark(Checked checked, Finding finding, List<Finding.Fix> fixes) {
    return Remark.of(finding, withoutNode(checked.project(), finding), fixes);
  }

  /** The message without the node's name, which the Inspector's title gives. */
  private String withoutNode(Project project, Finding finding) {
    NodeRef node = finding.node();
    String message = finding.message();
    if (node == null || !subject.nodes().equals(List.of(node))) {
      return message;
    }
    String rest = message.substring(message.indexOf(": ", project.label(node).length()) + 2);
    return rest.substring(0, 1).toUpperCase(Locale.ROOT) + rest.substring(1);
  }

  /** Applies a value that was picked from a list or a check box. */
  void pick(Field field, String value) {
    drafts.remove(field.key());
    workbench
        .document()
        .edit(subject.editLabel(field), project -> field.edit().apply(project, value));
  }

  /** Applies all typed text that can be read. True when none is left. */
  boolean commit() {
    if (!drafts.isEmpty() && !applying) {
      applyAll();
      refresh();
    }
    return drafts.isEmpty();
  }

  /** Before a save: what cannot be read is left out only if the user agrees. */
  boolean settle() {
    if (commit()) {
      return true;
    }
    if (!workbench
        .dialogs()
        .confirm(
            "A value in the Inspector cannot be used",
            explain(drafts.values()),
            "Ignore the Value")) {
      return false;
    }
    drafts.clear();
    return true;
  }

  private void applyAll() {
    applying = true;
    try {
      for (Draft draft : List.copyOf(drafts.values())) {
        if (draft.unreadable().isEmpty()) {
          drafts.remove(draft.field().key());
          workbench.document().edit(draft.subject().editLabel(draft.field()), draft::apply);
          shown = workbench.project();
        }
      }
    } finally {
      applying = false;
    }
  }

  private void leaveOut(List<Draft> lost) {
    if (!lost.isEmpty()) {
      leftOut.set(explain(lost));
      workbench.log().error(explain(lost));
      drafts.values().removeAll(lost);
    }
  }

  private static String explain(Collection<Draft> unapplied) {
    return unapplied.stream().map(Draft::explain).collect(Collectors.joining("\n"));
  }
}

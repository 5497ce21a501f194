package org.dropline.ui.inspector;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.dropline.check.Checked;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.DroplineException;
import org.dropline.ui.workbench.Workbench;

/**
 * The Inspector without its controls: the fields of the selection, and the text being typed. Typed
 * text is applied, or stays in its field, or is reported as left out; it never just vanishes.
 */
final class InspectorModel {
  /** What to say under a field. */
  record Remark(String text, boolean error, List<Finding.Fix> fixes) {}

  /** Text that has been typed but not applied. */
  record Draft(Subject subject, Field field, String text) {}

  private final Workbench workbench;
  private final Map<String, Draft> drafts = new LinkedHashMap<>();
  private final StringProperty leftOut = new SimpleStringProperty("");
  private Subject subject;
  private Project shown;
  private boolean applying;

  InspectorModel(Workbench workbench) {
    this.workbench = workbench;
    shown = workbench.project();
    subject = new Subject(List.of(), "", List.of());
  }

  Subject subject() {
    return subject;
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
    Subject next = Subject.of(workbench.document().checked(), workbench.selection().nodes());
    boolean edited = !shown.equals(workbench.project());
    // After another edit the same position may hold another node, or the field may be gone.
    if (!drafts.isEmpty()
        && (!next.nodes().equals(subject.nodes()) || (edited && !sameNode(next)))) {
      if (!edited) {
        applyAll();
      }
      dropAll();
      next = Subject.of(workbench.document().checked(), workbench.selection().nodes());
    }
    subject = next;
    shown = workbench.project();
    drafts.replaceAll(
        (key, draft) -> new Draft(subject, field(subject, key).orElseThrow(), draft.text()));
  }

  private boolean sameNode(Subject next) {
    return next.sections().size() == subject.sections().size()
        && (next.title().equals(subject.title()) || sizes(shown).equals(sizes(workbench.project())))
        && drafts.keySet().stream().allMatch(key -> field(next, key).isPresent());
  }

  private static List<Integer> sizes(Project project) {
    return project.modules().stream().map(module -> module.slaves().size()).toList();
  }

  static Optional<Field> field(Subject subject, String key) {
    return subject.sections().stream()
        .flatMap(section -> section.fields().stream())
        .filter(field -> field.answersTo(key))
        .findFirst();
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
      drafts.put(field.key(), new Draft(subject, field, text));
    }
  }

  /** What is wrong with a field: with its typed text if it has any, else with its value. */
  List<Remark> remarks(Field field) {
    Checked checked = workbench.document().checked();
    Draft draft = drafts.get(field.key());
    try {
      if (draft != null) {
        checked = Checker.check(field.edit().apply(workbench.project(), draft.text()));
      }
    } catch (DroplineException unreadable) {
      return List.of(new Remark(unreadable.getMessage(), true, List.of()));
    }
    Project project = checked.project();
    return subject.findings(checked, field).stream()
        .map(
            finding ->
                new Remark(
                    brief(project, finding),
                    finding.error(),
                    draft == null ? finding.fixes() : List.of()))
        .toList();
  }

  /** The message without the node's name, which the Inspector's title gives. */
  private String brief(Project project, Finding finding) {
    NodeRef node = finding.node();
    String message = finding.message();
    if (node == null || subject.nodes().size() > 1) {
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
        .confirm("A value in the Inspector cannot be used", unapplied(), "Leave It Out")) {
      return false;
    }
    drafts.clear();
    return true;
  }

  private void applyAll() {
    applying = true;
    try {
      for (Draft draft : List.copyOf(drafts.values())) {
        if (whyNot(draft).isEmpty()) {
          drafts.remove(draft.field().key());
          workbench
              .document()
              .edit(
                  draft.subject().editLabel(draft.field()),
                  project -> draft.field().edit().apply(project, draft.text()));
          shown = workbench.project();
        }
      }
    } finally {
      applying = false;
    }
  }

  private Optional<String> whyNot(Draft draft) {
    try {
      draft.field().check(shown, draft.text());
      return Optional.empty();
    } catch (DroplineException unreadable) {
      return Optional.of(unreadable.getMessage());
    }
  }

  private void dropAll() {
    if (!drafts.isEmpty()) {
      leftOut.set(unapplied());
      workbench.log().error(unapplied());
      drafts.clear();
    }
  }

  private String unapplied() {
    return drafts.values().stream()
        .map(
            draft ->
                draft.field().label()
                    + " of "
                    + draft.subject().title()
                    + " was not changed: "
                    + whyNot(draft)
                        .orElse(
                            "the project changed while \"" + draft.text() + "\" was being typed."))
        .collect(Collectors.joining("\n"));
  }
}

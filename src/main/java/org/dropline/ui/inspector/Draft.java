package org.dropline.ui.inspector;

import org.dropline.project.Project;
import org.dropline.support.DroplineException;

/** Text that has been typed but not applied. {@code unreadable} says why it cannot be, if so. */
record Draft(Subject subject, Field field, String text, String unreadable) {
  static Draft of(Project project, Subject subject, Field field, String text) {
    try {
      field.check(project, text);
      return new Draft(subject, field, text, "");
    } catch (DroplineException refused) {
      return new Draft(subject, field, text, refused.getMessage());
    }
  }

  /** The same text, in the fields of the project as it now is. */
  Draft on(Subject next) {
    return new Draft(next, next.field(field.key()).orElseThrow(), text, unreadable);
  }

  Project apply(Project project) {
    return field.edit().apply(project, text);
  }

  /** Why it was left out. */
  String explain() {
    return field.label()
        + " of "
        + subject.title()
        + " was not changed: "
        + (unreadable.isEmpty()
            ? "the project changed while \"" + text + "\" was being typed."
            : unreadable);
  }
}

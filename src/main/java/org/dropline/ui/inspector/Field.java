package org.dropline.ui.inspector;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dropline.project.Project;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.project.settings.ValueKind;

/**
 * One line of the Inspector. {@code key} is the place that findings name, {@code value} the text in
 * the editor, and {@code edit} applies new text or throws a DroplineException that says why not.
 */
record Field(
    String key,
    String label,
    Editor editor,
    String value,
    String unit,
    String help,
    Supplier<List<Choice>> choices,
    BiFunction<Project, String, Project> edit,
    String lockedBecause) {
  enum Editor {
    TEXT,
    /** Text that can also be picked from a list. */
    SUGGESTED,
    CHOICE,
    FLAG,
    READ_ONLY
  }

  /** {@code forbidden} is the reason why it cannot be picked, or empty. */
  record Choice(String value, String label, String forbidden) {
    Choice(String value, String label) {
      this(value, label, "");
    }
  }

  static Field text(
      String key,
      String label,
      String value,
      String help,
      BiFunction<Project, String, Project> edit) {
    return new Field(key, label, Editor.TEXT, value, "", help, List::of, edit, "");
  }

  static Field readOnly(String key, String label, String value, String help) {
    return text(key, label, value, help, (project, text) -> project).as(Editor.READ_ONLY, List::of);
  }

  /** The field of a declared setting, with the editor that suits its kind. */
  static <T> Field of(
      String prefix,
      Setting<T> setting,
      Settings values,
      BiFunction<Project, String, Project> edit) {
    ValueKind<T> kind = setting.kind();
    T value = values.get(setting);
    String key = prefix + setting.key();
    String usual = setting.show(setting.defaultValue());
    String help = setting.help() + (usual.isEmpty() ? "" : " Default: " + usual + ".");
    if (kind.choices().isEmpty()) {
      // Values are shown as 2,000 elsewhere, so they may be typed so.
      boolean number = kind.type() != String.class;
      return text(
              key,
              setting.label(),
              kind.format(value),
              help + " Range: " + kind.range() + ".",
              (project, text) -> edit.apply(project, number ? ungrouped(text) : text))
          .withUnit(kind.unit());
    }
    if (kind.type() == Boolean.class) {
      return text(key, setting.label(), kind.format(value), help, edit).as(Editor.FLAG, List::of);
    }
    return text(key, setting.label(), setting.show(value), help, edit)
        .as(
            Editor.CHOICE,
            () ->
                kind.choices().stream()
                    .map(each -> new Choice(kind.format(each), setting.show(each)))
                    .toList());
  }

  /** Throws what the edit would throw. */
  void check(Project project, String text) {
    Objects.requireNonNull(edit.apply(project, text));
  }

  private static String ungrouped(String text) {
    return text.strip().matches("[0-9]{1,3}(,[0-9]{3})+") ? text.replace(",", "") : text;
  }

  Field as(Editor kind, Supplier<List<Choice>> offered) {
    return new Field(key, label, kind, value, unit, help, offered, edit, lockedBecause);
  }

  /** The same choices, each with the reason against it, if there is one. */
  Field forbidding(Function<String, Optional<String>> whyNot) {
    return as(
        editor,
        () ->
            choices.get().stream()
                .map(
                    each ->
                        new Choice(
                            each.value(), each.label(), whyNot.apply(each.value()).orElse("")))
                .toList());
  }

  Field withUnit(String text) {
    return new Field(key, label, editor, value, text, help, choices, edit, lockedBecause);
  }

  Field withValue(String text) {
    return new Field(key, label, editor, text, unit, help, choices, edit, lockedBecause);
  }

  Field lockedIf(boolean locked, String reason) {
    return new Field(key, label, editor, value, unit, help, choices, edit, locked ? reason : "");
  }

  /** Whether a finding's field is this one, or a group that holds it. */
  boolean answersTo(String field) {
    return key.equals(field) || (field.startsWith("racks.") && key.startsWith(field + "."));
  }
}

package org.dropline.project.settings;

import java.util.Optional;
import org.dropline.support.Numbers;

/**
 * A property, declared once for the file, the Inspector, the range rule, the report and diff.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  /** Which record holds the value. */
  public enum Scope {
    PROJECT,
    MODULE,
    STATION,
    CONNECTION
  }

  private final Scope scope;
  private final String key;
  private final String label;
  private final ValueKind<T> kind;
  private final T defaultValue;
  private final String help;

  Setting(Scope scope, String key, String label, ValueKind<T> kind, T defaultValue, String help) {
    this.scope = scope;
    this.key = key;
    this.label = label;
    this.kind = kind;
    this.defaultValue = defaultValue;
    this.help = help;
  }

  public Scope scope() {
    return scope;
  }

  /** The field's name in the project file. */
  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  public ValueKind<T> kind() {
    return kind;
  }

  public T defaultValue() {
    return defaultValue;
  }

  public String help() {
    return help;
  }

  /** The value with its unit, for people. */
  public String show(T value) {
    String text = kind.show(value);
    return kind.unit().isEmpty() || kind.format(value).isEmpty() ? text : text + " " + kind.unit();
  }

  /** A full sentence when the value is outside the range. */
  public Optional<String> problem(T value) {
    return kind.allows(value)
        ? Optional.empty()
        : Optional.of(
            label
                + " is "
                + (value instanceof String text
                    ? Numbers.count(text.length(), "character") + " long"
                    : show(value))
                + "; the range is "
                + kind.range()
                + ".");
  }

  @Override
  public String toString() {
    return key;
  }
}

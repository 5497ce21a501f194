package org.dropline.project.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the values of a setting are typed, shown and bounded.
 *
 * @param <T> the type of the value
 */
public interface ValueKind<T> {
  Class<T> type();

  /** Reads what a user typed. A value out of range is read too, and becomes a finding. */
  T parse(String text);

  /** The text that {@link #parse} reads back. */
  default String format(T value) {
    return value.toString();
  }

  /** The value for people, without its unit. */
  default String show(T value) {
    return format(value);
  }

  /** The value in a project file: a number, a boolean, text, or null to leave it out. */
  default @Nullable Object toJson(T value) {
    return value;
  }

  default boolean allows(T value) {
    return true;
  }

  /** What is allowed, in words. */
  String range();

  default String unit() {
    return "";
  }

  /** Every allowed value where there are few enough for a drop-down; otherwise empty. */
  default List<T> choices() {
    return List.of();
  }
}

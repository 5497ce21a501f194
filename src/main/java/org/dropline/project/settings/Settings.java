package org.dropline.project.settings;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Immutable values of settings. Defaults are not stored, so equal settings compare equal. */
public final class Settings {
  public static final Settings DEFAULTS = new Settings(Map.of());

  private final Map<Setting<?>, Object> values;

  private Settings(Map<Setting<?>, Object> values) {
    this.values = values;
  }

  public <T> T get(Setting<T> setting) {
    Object value = values.get(setting);
    return value == null ? setting.defaultValue() : setting.kind().type().cast(value);
  }

  public <T> Settings with(Setting<T> setting, T value) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    if (value.equals(setting.defaultValue())) {
      changed.remove(setting);
    } else {
      changed.put(setting, value);
    }
    return new Settings(Map.copyOf(changed));
  }

  /** Sets a value as a user typed it. */
  public <T> Settings withText(Setting<T> setting, String text) {
    return with(setting, setting.kind().parse(text));
  }

  /** Returns every setting but these to its default. */
  public Settings only(Collection<Setting<?>> kept) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.keySet().retainAll(kept);
    return new Settings(Map.copyOf(changed));
  }

  public boolean isDefault(Setting<?> setting) {
    return !values.containsKey(setting);
  }

  /** The value with its unit, for people. */
  public <T> String show(Setting<T> setting) {
    return setting.show(get(setting));
  }

  /** The value as a user would type it. */
  public <T> String format(Setting<T> setting) {
    return setting.kind().format(get(setting));
  }

  public <T> Optional<String> problem(Setting<T> setting) {
    return setting.problem(get(setting));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}

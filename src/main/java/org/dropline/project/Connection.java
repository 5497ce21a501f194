package org.dropline.project;

import java.util.function.UnaryOperator;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;

/** One of a node's two I/O connections. */
public record Connection(ConnectionType type, DataArea input, DataArea output, Settings settings) {
  public static final Connection DISABLED = of(ConnectionType.DISABLED, 0, 0);

  /** A strobe response is one CAN frame. */
  public static final int MAX_STROBE_INPUT = 8;

  /** GE maps one byte for the slave's bit of the strobe, whatever its data sheet says. */
  public static final int STROBE_OUTPUT = 1;

  public static Connection of(ConnectionType type, int inputBytes, int outputBytes) {
    return new Connection(
        type, DataArea.of(inputBytes), DataArea.of(outputBytes), Settings.DEFAULTS);
  }

  public boolean enabled() {
    return type != ConnectionType.DISABLED;
  }

  public DataArea area(Direction direction) {
    return direction == Direction.INPUT ? input : output;
  }

  /** The bytes that it moves: none while it is disabled. */
  public int bytes(Direction direction) {
    return enabled() ? Math.max(0, area(direction).bytes()) : 0;
  }

  /** A setting that this type does not have reads as its default. */
  public <T> T get(Setting<T> setting) {
    return ConnectionSettings.of(type).contains(setting)
        ? settings.get(setting)
        : setting.defaultValue();
  }

  public <T> Connection with(Setting<T> setting, T value) {
    return withSettings(settings.with(setting, value));
  }

  public Connection withSettings(Settings changed) {
    return new Connection(type, input, output, changed);
  }

  public Connection withType(ConnectionType changed) {
    return new Connection(changed, input, output, settings);
  }

  public Connection withArea(Direction direction, UnaryOperator<DataArea> edit) {
    return direction == Direction.INPUT
        ? new Connection(type, edit.apply(input), output, settings)
        : new Connection(type, input, edit.apply(output), settings);
  }

  public Connection withAreas(UnaryOperator<DataArea> edit) {
    return new Connection(type, edit.apply(input), edit.apply(output), settings);
  }

  /** "Polled 4/2": input bytes, then output bytes. */
  public String summary() {
    return enabled() ? type.label() + " " + input.bytes() + "/" + output.bytes() : type.label();
  }
}

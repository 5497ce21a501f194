package org.dropline.project;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;

/**
 * One node on a network: a slave in a scan list, or a module's own station. {@code parameters}
 * holds the raw values that were chosen or read from the device, by parameter number.
 */
public record Station(
    Settings settings,
    Device device,
    Connection connection1,
    Connection connection2,
    Map<Integer, String> parameters,
    List<Snoop> snooping) {
  /** The most bytes each way, both connections together. */
  public static final int MAX_BYTES = 255;

  public static final int MAX_MAC = 63;

  public Station {
    parameters =
        parameters.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(parameters));
    snooping = List.copyOf(snooping);
  }

  /** A station at MAC ID 0 with no connection. */
  public static Station of(Device device) {
    return new Station(
        Settings.DEFAULTS, device, Connection.DISABLED, Connection.DISABLED, Map.of(), List.of());
  }

  public <T> T get(Setting<T> setting) {
    return settings.get(setting);
  }

  public int mac() {
    return get(StationSettings.MAC);
  }

  public String name() {
    return get(StationSettings.NAME);
  }

  /** Its name, or its device's where it has none. */
  public String title() {
    return name().isBlank() ? device.title() : name();
  }

  /** "05 Valve island". */
  public String label() {
    return Numbers.twoDigits(mac()) + " " + title();
  }

  /** Connection 1 or 2. */
  public Connection connection(int number) {
    return number == 1 ? connection1 : connection2;
  }

  /** The enabled connections. */
  public List<Connection> connections() {
    return Stream.of(connection1, connection2).filter(Connection::enabled).toList();
  }

  public Optional<Connection> connection(ConnectionType type) {
    return connection1.type() == type
        ? Optional.of(connection1)
        : Optional.of(connection2).filter(connection -> connection.type() == type);
  }

  public long bytes(Direction direction) {
    return (long) connection1.bytes(direction) + connection2.bytes(direction);
  }

  /** "Polled 8/8 + COS 2/0". */
  public String summary() {
    return connections().isEmpty()
        ? "No connection"
        : connections().stream().map(Connection::summary).collect(Collectors.joining(" + "));
  }

  public <T> Station with(Setting<T> setting, T value) {
    return withSettings(settings.with(setting, value));
  }

  public Station withSettings(Settings changed) {
    return new Station(changed, device, connection1, connection2, parameters, snooping);
  }

  public Station withDevice(Device changed) {
    return new Station(settings, changed, connection1, connection2, parameters, snooping);
  }

  public Station withConnection(int number, Connection changed) {
    return new Station(
        settings,
        device,
        number == 1 ? changed : connection1,
        number == 1 ? connection2 : changed,
        parameters,
        snooping);
  }

  public Station withConnections(UnaryOperator<Connection> edit) {
    return new Station(
        settings, device, edit.apply(connection1), edit.apply(connection2), parameters, snooping);
  }

  public Station withParameters(Map<Integer, String> changed) {
    return new Station(settings, device, connection1, connection2, changed, snooping);
  }

  public Station withSnooping(List<Snoop> changed) {
    return new Station(settings, device, connection1, connection2, parameters, changed);
  }

  /** The same station with no PLC addresses, as a template or a copy needs it. */
  public Station unmapped() {
    return withConnections(connection -> connection.withAreas(DataArea::unmapped));
  }
}

package org.dropline.project.settings;

import java.util.List;
import org.dropline.cip.ConnectionType;

/** The timing of an I/O connection. */
public final class ConnectionSettings {
  private static final ValueKind<Integer> MILLISECONDS = ValueKinds.range(0, 65_535, "ms");

  public static final Setting<Integer> UPDATE =
      new Setting<>(
          Setting.Scope.CONNECTION,
          "updateMs",
          "Update",
          MILLISECONDS,
          0,
          "Time between updates of this connection. 0 is as fast as possible.");
  public static final Setting<Integer> INHIBIT =
      new Setting<>(
          Setting.Scope.CONNECTION,
          "inhibitMs",
          "Inhibit",
          MILLISECONDS,
          0,
          "The minimum time between two messages from the slave, even if its data changes faster.");
  public static final Setting<Boolean> ACK_SUPPRESS =
      new Setting<>(
          Setting.Scope.CONNECTION,
          "ackSuppress",
          "Acknowledge suppress",
          new ValueKinds.Flag(),
          false,
          "Data is not acknowledged. That saves traffic, but a lost message is not sent again.");

  public static final List<Setting<?>> ALL = List.of(UPDATE, INHIBIT, ACK_SUPPRESS);

  private ConnectionSettings() {}

  /** The settings that a type has, as in GE's dialogs. */
  public static List<Setting<?>> of(ConnectionType type) {
    return switch (type) {
      case DISABLED, STROBED -> List.of();
      case POLLED -> List.of(UPDATE);
      case COS -> ALL;
      case CYCLIC -> List.of(UPDATE, ACK_SUPPRESS);
    };
  }
}

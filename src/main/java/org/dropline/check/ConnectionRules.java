package org.dropline.check;

import java.util.List;
import java.util.stream.Collectors;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.Signals;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;

/** Rules on the two connections of one node. */
final class ConnectionRules {
  /** Ours: GE gives no default. A strobe of 63 full answers takes 57 ms at 125 kbit/s. */
  private static final int SUGGESTED_SCAN_MS = 100;

  private ConnectionRules() {}

  static void check(Project project, NodeRef node, Findings findings) {
    Station station = project.station(node);
    ConnectionType first = station.connection1().type();
    ConnectionType second = station.connection2().type();
    if (!first.pairsWith(second)) {
      String allowed =
          ConnectionType.ACTIVE.stream()
              .filter(first::pairsWith)
              .map(ConnectionType::label)
              .collect(Collectors.joining(", "));
      findings.error(
          "connection-pair",
          node,
          "connection2.type",
          "Connection 1 is "
              + first.label()
              + ", so connection 2 cannot be "
              + second.label()
              + ". Choose one of "
              + allowed
              + ", or disable it.",
          new Finding.Fix(
              "Disable connection 2",
              edited -> ConnectionEdits.setType(edited, node, 2, ConnectionType.DISABLED)));
    }
    for (Direction direction : Direction.values()) {
      long bytes = station.bytes(direction);
      if (bytes > Station.MAX_BYTES) {
        int larger =
            station.connection2().bytes(direction) > station.connection1().bytes(direction) ? 2 : 1;
        findings.error(
            "slave-" + direction.key() + "-limit",
            node,
            field(larger, direction, "Bytes"),
            "It has "
                + Numbers.grouped(bytes)
                + " "
                + direction.key()
                + " bytes in total; the limit is "
                + Station.MAX_BYTES
                + ". Remove "
                + Numbers.count(bytes - Station.MAX_BYTES, "byte")
                + ".");
        findings.canCauseOthers(edited -> shrunk(edited, node, larger, direction));
      }
    }
    // A slave with explicit messaging alone is how GE's manual reaches a new device.
    if (!node.isModule()
        && station.bytes(Direction.INPUT) == 0
        && station.bytes(Direction.OUTPUT) == 0
        && !station.get(StationSettings.EXPLICIT)) {
      findings.warning(
          "no-data",
          node,
          station.connection1().enabled() ? "connection1.inputBytes" : "connection1.type",
          "It has no input and no output data, so the PLC cannot use it. Enter the connection and"
              + " the sizes from the device's manual.");
    }
    for (int number = 1; number <= 2; number++) {
      if (station.connection(number).enabled()) {
        connection(project, node, number, findings);
      }
    }
  }

  /** With one word left, so that an area that starts in a wrong place is still reported. */
  private static Project shrunk(Project project, NodeRef node, int number, Direction direction) {
    return project.withConnection(
        node, number, connection -> connection.withArea(direction, data -> data.withBytes(2)));
  }

  private static String field(int number, Direction direction, String suffix) {
    return "connection" + number + "." + direction.key() + suffix;
  }

  private static void connection(Project project, NodeRef node, int number, Findings findings) {
    Connection connection = project.station(node).connection(number);
    ConnectionEdits.unsupported(project, node, connection.type())
        .ifPresent(
            reason -> {
              String offered =
                  ConnectionType.ACTIVE.stream()
                      .filter(type -> ConnectionEdits.unsupported(project, node, type).isEmpty())
                      .map(ConnectionType::label)
                      .collect(Collectors.joining(", "));
              findings.error(
                  "connection-unsupported",
                  node,
                  "connection" + number + ".type",
                  "Connection "
                      + number
                      + " is "
                      + connection.type().label()
                      + ", but "
                      + reason
                      + ". "
                      + (offered.isEmpty()
                          ? "The device needs another master."
                          : "Choose from: " + offered + "."));
            });
    findings.ranges(
        node, "connection" + number + ".", connection.settings(), ConnectionSettings.ALL);
    if (connection.type() == ConnectionType.STROBED) {
      strobe(project, node, number, findings);
    }
    for (Direction direction : Direction.values()) {
      data(project.station(node), node, number, direction, findings);
    }
  }

  private static void strobe(Project project, NodeRef node, int number, Findings findings) {
    Connection strobe = project.station(node).connection(number);
    RackModule module = project.module(node);
    // A module's own strobed connection is timed by the other master.
    if (!node.isModule()
        && module.type().settings().contains(ModuleSettings.SCAN_INTERVAL)
        && module.get(ModuleSettings.SCAN_INTERVAL) == 0) {
      findings.error(
          "strobe-interval",
          node,
          "connection" + number + ".type",
          "It is strobed, but the master's scan interval (scanIntervalMs) is 0. Set the interval to"
              + " 1 to 65,535 ms.",
          new Finding.Fix(
              "Set scan interval to " + SUGGESTED_SCAN_MS + " ms",
              edited -> edited.with(node, ModuleSettings.SCAN_INTERVAL, SUGGESTED_SCAN_MS)));
      findings.canCauseOthers(
          edited -> edited.with(node, ModuleSettings.SCAN_INTERVAL, SUGGESTED_SCAN_MS));
    }
    if (strobe.input().bytes() > Connection.MAX_STROBE_INPUT) {
      findings.error(
          "strobe-size",
          node,
          field(number, Direction.INPUT, "Bytes"),
          "The strobed input is "
              + Numbers.count(strobe.input().bytes(), "byte")
              + "; the limit is "
              + Connection.MAX_STROBE_INPUT
              + ". Choose smaller data, or poll the device.");
      findings.canCauseOthers(edited -> shrunk(edited, node, number, Direction.INPUT));
    }
    if (strobe.output().bytes() != Connection.STROBE_OUTPUT) {
      findings.error(
          "strobe-size",
          node,
          field(number, Direction.OUTPUT, "Bytes"),
          "The strobed output is "
              + Numbers.count(strobe.output().bytes(), "byte")
              + "; it is always 1. Set it to 1.",
          new Finding.Fix(
              "Set to 1 byte",
              edited ->
                  ConnectionEdits.setBytes(
                      edited, node, number, Direction.OUTPUT, Connection.STROBE_OUTPUT)));
    }
  }

  private static void data(
      Station station, NodeRef node, int number, Direction direction, Findings findings) {
    Connection connection = station.connection(number);
    DataArea data = connection.area(direction);
    if (data.bytes() < 0) {
      findings.error(
          "value-range",
          node,
          field(number, direction, "Bytes"),
          "The "
              + direction.key()
              + " size is "
              + data.bytes()
              + "; the range is 0 to "
              + Station.MAX_BYTES
              + " bytes. Enter a size in the range.");
      return;
    }
    if (data.words() < 0 || data.words() > data.bytes() / 2) {
      findings.error(
          "value-range",
          node,
          field(number, direction, "Words"),
          "The "
              + direction.key()
              + " has "
              + Numbers.count(data.words(), "word")
              + "; in "
              + Numbers.count(data.bytes(), "byte")
              + " the range is 0 to "
              + data.bytes() / 2
              + ". Enter a count in the range.");
    }
    List<Integer> offered = station.device().sizes(connection.type(), direction);
    if (!offered.isEmpty() && !offered.contains(data.bytes())) {
      findings.warning(
          "size-mismatch",
          node,
          field(number, direction, "Bytes"),
          "The "
              + connection.type().label()
              + " "
              + direction.key()
              + " is "
              + Numbers.count(data.bytes(), "byte")
              + ", but the EDS file offers "
              + offered.stream().sorted().map(String::valueOf).collect(Collectors.joining(", "))
              + ". The master can connect only if the device is set to this size. Check the device,"
              + " or use one of those sizes.",
          new Finding.Fix(
              "Use " + Numbers.count(offered.get(0), "byte"),
              edited -> ConnectionEdits.setBytes(edited, node, number, direction, offered.get(0))));
    }
    for (Signal signal : data.signals()) {
      Signals.problem(data, signal)
          .ifPresent(
              problem ->
                  findings.warning(
                      "signal-range",
                      node,
                      field(number, direction, "Signals"),
                      problem + " Move or delete the signal."));
    }
  }
}

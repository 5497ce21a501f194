package org.dropline.report;

import static org.dropline.report.document.Block.Column.number;
import static org.dropline.report.document.Block.Column.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dropline.cip.Direction;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.Device;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.report.document.Block;
import org.dropline.support.Numbers;

/** The report's tables of one network: its scan list and its changed parameters. */
final class NetworkBlocks {
  private NetworkBlocks() {}

  /** "GRT1-DRT" or "PowerFlex 40 (22B)". */
  static String device(Device device) {
    return device.partNumber().isBlank() || device.title().contains(device.partNumber())
        ? device.title()
        : device.title() + " (" + device.partNumber() + ")";
  }

  static List<Block> scanList(RackModule module) {
    List<List<String>> rows = new ArrayList<>();
    if (module.serves()) {
      rows.add(
          row(module, module.self(), module.title() + ", as a slave", module.type().catalog()));
    }
    for (Station slave : module.slavesByMac()) {
      rows.add(row(module, slave, slave.title(), device(slave.device())));
    }
    return List.of(
        rows.isEmpty()
            ? new Block.Paragraph("The scan list is empty.")
            : Block.Grid.of(
                rows,
                number("MAC"),
                text("Name"),
                text("Device"),
                text("Bytes in/out"),
                text("Input"),
                text("Output")));
  }

  private static List<String> row(RackModule module, Station station, String name, String device) {
    // The connections come first, each on the line of its addresses.
    List<String> connections =
        new ArrayList<>(station.connections().stream().map(Connection::summary).toList());
    for (Connection connection : station.connections()) {
      String type = station.connections().size() > 1 ? connection.type().label() + " " : "";
      for (Setting<?> setting : module.type().connectionSettings(connection.type())) {
        if (!connection.settings().isDefault(setting)) {
          connections.add(
              "  " + type + setting.label() + ": " + connection.settings().show(setting));
        }
      }
    }
    if (station.get(StationSettings.EXPLICIT)) {
      connections.add("Explicit");
    }
    return List.of(
        Numbers.twoDigits(station.mac()),
        (name + "\n" + station.get(StationSettings.DESCRIPTION)).strip(),
        device,
        String.join("\n", connections),
        addresses(station, Direction.INPUT),
        addresses(station, Direction.OUTPUT));
  }

  private static String addresses(Station station, Direction direction) {
    List<String> lines = new ArrayList<>();
    for (Connection connection : station.connections()) {
      DataArea data = connection.area(direction);
      if (data.bytes() <= 0) {
        lines.add("-");
      }
      if (data.leadingBytes() > 0) {
        lines.add(Objects.toString(data.address(), IoMap.UNMAPPED));
      }
      if (data.wordBytes() > 0) {
        lines.add(Objects.toString(data.wordAddress(), IoMap.UNMAPPED));
      }
    }
    return String.join("\n", lines);
  }

  static List<Block> parameters(RackModule module) {
    List<List<String>> rows = new ArrayList<>();
    for (Station slave : module.slavesByMac()) {
      slave
          .parameters()
          .forEach((number, raw) -> parameter(slave, number, raw).ifPresent(rows::add));
    }
    return List.of(
        rows.isEmpty()
            ? new Block.Paragraph("Every device parameter has its default.")
            : Block.Grid.of(
                rows,
                text("Node"),
                number("No."),
                text("Parameter"),
                text("Value"),
                text("Default")));
  }

  private static Optional<List<String>> parameter(Station slave, int number, String raw) {
    DataSheet sheet = slave.device().sheet();
    Optional<Parameter> known = sheet == null ? Optional.empty() : sheet.parameter(number);
    if (sheet == null || known.isEmpty()) {
      return Optional.of(
          List.of(slave.label(), Integer.toString(number), "Not in the EDS file", raw, ""));
    }
    Parameter parameter = known.get();
    return parameter.isDefault(raw)
        ? Optional.empty()
        : Optional.of(
            List.of(
                slave.label(),
                Integer.toString(number),
                parameter.name(),
                sheet.scaledFor(parameter, slave.parameters()).display(raw),
                parameter.display(parameter.defaultValue())));
  }
}

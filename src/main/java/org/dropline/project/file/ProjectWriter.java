package org.dropline.project.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.plc.Reference;
import org.dropline.project.AreaKind;
import org.dropline.project.Cable;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Snoop;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;

/** Turns a project into JSON maps, in an order that never changes. */
final class ProjectWriter {
  private final Map<String, DataSheet> sheets = new TreeMap<>();

  Map<String, Object> project(Project project) {
    Map<String, Object> json =
        JsonText.object(
            "format", ProjectFile.FORMAT, "name", project.name(), "cpu", project.cpu().catalog());
    changed(json, project.settings(), ProjectSettings.ALL);
    Map<String, Object> tables = new LinkedHashMap<>();
    new TreeMap<>(project.tableSizes())
        .forEach((table, size) -> tables.put(table.toString(), size));
    if (!tables.isEmpty()) {
      json.put("tables", tables);
    }
    list(
        json,
        "racks",
        project.declaredRacks(),
        rack ->
            JsonText.object(
                "rack", rack.number(), "slots", rack.slots(), "powerSupply", rack.supply().key()));
    list(
        json,
        "reserved",
        project.reserved(),
        range ->
            JsonText.object(
                "name",
                range.name(),
                "start",
                range.span().start().toString(),
                "length",
                range.span().length()));
    json.put("modules", project.modules().stream().map(this::module).toList());
    return withSheets(json);
  }

  Map<String, Object> slaves(List<Station> slaves) {
    return withSheets(
        JsonText.object(
            "format",
            ProjectFile.FORMAT,
            "slaves",
            slaves.stream().map(slave -> slave(slave, StationSettings.ALL, true)).toList()));
  }

  private Map<String, Object> withSheets(Map<String, Object> json) {
    Map<String, Object> texts = new LinkedHashMap<>();
    sheets.forEach((id, sheet) -> texts.put(id, List.of(sheet.text().split("\n", -1))));
    if (!texts.isEmpty()) {
      json.put("sheets", texts);
    }
    return json;
  }

  private Map<String, Object> module(RackModule module) {
    ModuleType type = module.type();
    Map<String, Object> json =
        JsonText.object(
            "catalog",
            type.catalog(),
            "rack",
            module.slot().rack(),
            "slot",
            module.slot().slot(),
            "mac",
            module.mac());
    changed(json, module.self().settings(), type.selfSettings());
    type.settings().forEach(setting -> put(json, module.settings(), setting));
    type.ownAreas().forEach(kind -> address(json, kind, module.addresses().get(kind)));
    if (type.canServe()) {
      connections(json, module.self(), false);
    }
    if (type.master()) {
      json.put(
          "slaves",
          module.slaves().stream()
              .map(slave -> slave(slave, type.slaveSettings(), type.splitsData()))
              .toList());
    }
    if (!module.cable().equals(Cable.NONE)) {
      json.put("cable", CableJson.write(module.cable()));
    }
    return json;
  }

  private Map<String, Object> slave(Station slave, List<Setting<?>> settings, boolean split) {
    Map<String, Object> json = JsonText.object("mac", slave.mac(), "name", slave.name());
    changed(json, slave.settings(), settings);
    if (!slave.device().equals(Device.GENERIC)) {
      json.put("device", device(slave.device()));
    }
    connections(json, slave, split);
    if (!slave.parameters().isEmpty()) {
      json.put("parameters", slave.parameters());
    }
    list(
        json,
        "snooping",
        slave.snooping(),
        snoop ->
            JsonText.object(
                "aig",
                snoop.aig(),
                "from",
                snoop.source().key(),
                "id",
                snoop.source() == Snoop.Source.MASTER ? null : snoop.id(),
                "word",
                snoop.word()));
    return json;
  }

  private Map<String, Object> device(Device device) {
    Identity id = device.identity();
    Map<String, Object> json =
        id == null
            ? JsonText.object()
            : JsonText.object(
                "vendorId",
                id.vendorId(),
                "deviceType",
                id.deviceType(),
                "productCode",
                id.productCode(),
                "majorRevision",
                id.majorRevision(),
                "minorRevision",
                id.minorRevision());
    json.putAll(
        JsonText.object(
            "productName",
            device.productName().isEmpty() ? null : device.productName(),
            "catalog",
            device.catalog().isEmpty() ? null : device.catalog()));
    DataSheet sheet = device.sheet();
    if (sheet != null) {
      sheets.put(sheet.id(), sheet);
      json.put("sheet", sheet.id());
    }
    return json;
  }

  private static void connections(Map<String, Object> json, Station station, boolean split) {
    for (int number = 1; number <= 2; number++) {
      if (!station.connection(number).equals(Connection.DISABLED)) {
        json.put("connection" + number, connection(station.connection(number), split));
      }
    }
  }

  private static Map<String, Object> connection(Connection connection, boolean split) {
    Map<String, Object> json =
        JsonText.object(
            "type",
            connection.type().key(),
            "inputBytes",
            connection.input().bytes(),
            "outputBytes",
            connection.output().bytes());
    for (Direction direction : Direction.values()) {
      DataArea area = connection.area(direction);
      Reference address = area.address();
      address(json, AreaKind.data(direction), address);
      // Beside a word address, a split of 0 must be stated: left out, it would read as all words.
      if (split && (area.words() != 0 || (address != null && !address.table().discrete()))) {
        json.put(direction.key() + "Words", area.words());
      }
      address(json, AreaKind.words(direction), split ? area.wordAddress() : null);
    }
    changed(json, connection.settings(), ConnectionSettings.ALL);
    for (Direction direction : Direction.values()) {
      list(
          json,
          direction.key() + "Signals",
          connection.area(direction).signals(),
          signal ->
              JsonText.object(
                  "name", signal.name(), "bit", signal.bitOffset(), "bits", signal.bits()));
    }
    return json;
  }

  private static void address(
      Map<String, Object> json, AreaKind kind, @Nullable Reference address) {
    if (address != null) {
      json.put(kind.key(), address.toString());
    }
  }

  private static <T> void list(
      Map<String, Object> json, String name, List<T> items, Function<T, Object> write) {
    if (!items.isEmpty()) {
      json.put(name, items.stream().map(write).toList());
    }
  }

  private static void changed(
      Map<String, Object> json, Settings settings, List<Setting<?>> declared) {
    declared.stream()
        .filter(setting -> !settings.isDefault(setting))
        .forEach(setting -> put(json, settings, setting));
  }

  private static <T> void put(Map<String, Object> json, Settings settings, Setting<T> setting) {
    Object value = setting.kind().toJson(settings.get(setting));
    if (value != null) {
      json.put(setting.key(), value);
    }
  }
}

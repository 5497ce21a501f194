package org.dropline.project.file;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.plc.PowerSupply;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaKind;
import org.dropline.project.Cable;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.RackModule;
import org.dropline.project.Reservation;
import org.dropline.project.Signal;
import org.dropline.project.Snoop;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;

/** Turns located JSON into a project. Only what cannot be represented is refused. */
final class ProjectReader {
  private static final List<String> STATION_FIELDS =
      List.of("device", "connection1", "connection2", "parameters", "snooping");
  private static final List<String> CONNECTION_FIELDS =
      keys(
          ConnectionSettings.ALL,
          List.of(
              "type",
              "inputBytes",
              "outputBytes",
              "input",
              "output",
              "inputSignals",
              "outputSignals"));
  private static final List<String> SPLIT_FIELDS =
      Stream.concat(
              CONNECTION_FIELDS.stream(),
              Stream.of("inputWords", "inputWordsAt", "outputWords", "outputWordsAt"))
          .toList();

  private final JsonValue root;
  private final Map<String, DataSheet> sheets = new HashMap<>();

  ProjectReader(JsonValue root) {
    this.root = root;
    root.field("format")
        .ifPresent(
            format -> {
              if (format.whole() > ProjectFile.FORMAT) {
                throw format.problem(
                    "This is format "
                        + format.whole()
                        + ", from a newer Dropline; this one reads format "
                        + ProjectFile.FORMAT
                        + ". Install the newer version.");
              }
              if (format.whole() < 1) {
                throw format.problem(
                    "There is no format " + format.whole() + ". Write " + ProjectFile.FORMAT + ".");
              }
            });
  }

  private static List<String> keys(List<Setting<?>> settings, List<String> others) {
    return Stream.concat(settings.stream().map(Setting::key), others.stream()).toList();
  }

  Project project() {
    root.only(
        keys(
            ProjectSettings.ALL,
            List.of("format", "tables", "racks", "reserved", "modules", "sheets")));
    root.required("cpu");
    Map<Table, Integer> tables = new EnumMap<>(Table.class);
    root.field("tables")
        .ifPresent(
            sizes ->
                sizes
                    .fields()
                    .forEach(
                        (name, size) -> {
                          if (tables.put(size.located(() -> Table.parse(name)), size.whole())
                              != null) {
                            throw size.problem("This table appears twice. Delete one.");
                          }
                        }));
    Set<Integer> rackNumbers = new HashSet<>();
    return new Project(
        settings(root, ProjectSettings.ALL),
        tables,
        root.list("racks", rack -> rack(rack, rackNumbers)),
        root.list("reserved", ProjectReader::reservation),
        root.list("modules", this::module));
  }

  List<Station> slaves() {
    root.only(List.of("format", "slaves", "sheets")).required("slaves");
    return root.list("slaves", slave -> slave(slave, StationSettings.ALL, true));
  }

  private static Rack rack(JsonValue json, Set<Integer> seen) {
    int number = json.only(List.of("rack", "slots", "powerSupply")).required("rack").whole();
    if (!seen.add(number)) {
      throw json.problem("Rack " + number + " appears twice. Delete one.");
    }
    return new Rack(
        number,
        json.whole("slots", 10),
        json.field("powerSupply")
            .map(supply -> supply.parsed(PowerSupply::parse))
            .orElse(PowerSupply.STANDARD));
  }

  private static Reservation reservation(JsonValue json) {
    json.only(List.of("name", "start", "length"));
    return new Reservation(
        json.text("name"),
        new Span(json.required("start").parsed(Reference::parse), json.required("length").whole()));
  }

  private RackModule module(JsonValue json) {
    ModuleType type = json.required("catalog").parsed(ModuleType::parse);
    List<String> others =
        new ArrayList<>(keys(type.selfSettings(), List.of("catalog", "cable", "slaves")));
    type.ownAreas().forEach(kind -> others.add(kind.key()));
    if (type.canServe()) {
      others.addAll(List.of("connection1", "connection2"));
    }
    json.only(keys(type.settings(), others));
    Map<AreaKind, Reference> addresses = new EnumMap<>(AreaKind.class);
    type.ownAreas()
        .forEach(kind -> address(json, kind).ifPresent(address -> addresses.put(kind, address)));
    List<Station> slaves =
        json.list("slaves", slave -> slave(slave, type.slaveSettings(), type.splitsData()));
    if (!type.master() && !slaves.isEmpty()) {
      throw json.required("slaves")
          .problem("A " + type + " is a slave and has no scan list. Move these under a master.");
    }
    return new RackModule(
        type,
        settings(json, type.settings()),
        station(json, type.selfSettings(), false),
        addresses,
        slaves,
        json.field("cable").map(CableJson::read).orElse(Cable.NONE));
  }

  private Station slave(JsonValue json, List<Setting<?>> settings, boolean split) {
    json.only(keys(settings, STATION_FIELDS)).required("mac");
    return station(json, settings, split);
  }

  private Station station(JsonValue json, List<Setting<?>> settings, boolean split) {
    Map<Integer, String> parameters = new HashMap<>();
    json.field("parameters")
        .ifPresent(
            values ->
                values
                    .fields()
                    .forEach(
                        (number, value) -> {
                          if (parameters.put(
                                  value.located(() -> Numbers.parseInt(number)), value.literal())
                              != null) {
                            throw value.problem("This parameter appears twice. Delete one.");
                          }
                        }));
    return new Station(
        settings(json, settings),
        json.field("device").map(this::device).orElse(Device.GENERIC),
        json.field("connection1")
            .map(value -> connection(value, split))
            .orElse(Connection.DISABLED),
        json.field("connection2")
            .map(value -> connection(value, split))
            .orElse(Connection.DISABLED),
        parameters,
        json.list("snooping", ProjectReader::snoop));
  }

  private Device device(JsonValue json) {
    List<String> codes =
        List.of("vendorId", "deviceType", "productCode", "majorRevision", "minorRevision");
    json.only(Stream.concat(codes.stream(), Stream.of("productName", "catalog", "sheet")).toList());
    Identity identity =
        codes.stream().noneMatch(code -> json.field(code).isPresent())
            ? null
            : new Identity(
                json.whole("vendorId", 0),
                json.whole("deviceType", 0),
                json.whole("productCode", 0),
                json.whole("majorRevision", 0),
                json.whole("minorRevision", 0));
    return new Device(
        identity,
        json.text("productName"),
        json.text("catalog"),
        json.field("sheet").map(this::sheet).orElse(null));
  }

  private DataSheet sheet(JsonValue name) {
    return sheets.computeIfAbsent(
        name.text(),
        id -> {
          JsonValue lines =
              root.field("sheets")
                  .flatMap(all -> all.field(id))
                  .orElseThrow(
                      () ->
                          name.problem(
                              "There is no EDS file \""
                                  + id
                                  + "\" under \"sheets\". Restore it, or delete this field to use"
                                  + " no EDS file."));
          String text =
              lines.items().stream().map(JsonValue::text).collect(Collectors.joining("\n"));
          return lines.located(() -> EdsReader.parse(text));
        });
  }

  private static Connection connection(JsonValue json, boolean split) {
    ConnectionType type =
        json.only(split ? SPLIT_FIELDS : CONNECTION_FIELDS)
            .required("type")
            .parsed(ConnectionType::parse);
    return new Connection(
        type,
        area(json, Direction.INPUT, 0, split),
        area(
            json,
            Direction.OUTPUT,
            type == ConnectionType.STROBED ? Connection.STROBE_OUTPUT : 0,
            split),
        settings(json, ConnectionSettings.ALL));
  }

  private static DataArea area(
      JsonValue json, Direction direction, int defaultBytes, boolean split) {
    String key = direction.key();
    DataArea area =
        new DataArea(
            json.whole(key + "Bytes", defaultBytes),
            address(json, AreaKind.data(direction)).orElse(null),
            json.whole(key + "Words", 0),
            address(json, AreaKind.words(direction)).orElse(null),
            json.list(key + "Signals", ProjectReader::signal));
    Reference address = area.address();
    // With no split given, data at a word address is all words.
    boolean allWords =
        split
            && json.field(key + "Words").isEmpty()
            && area.wordAddress() == null
            && address != null
            && address.table() == AreaKind.words(direction).home()
            && area.bytes() % 2 == 0;
    return allWords
        ? area.withAddress(null).withWords(area.bytes() / 2).withWordAddress(address)
        : area;
  }

  private static Optional<Reference> address(JsonValue json, AreaKind kind) {
    return json.field(kind.key())
        .filter(value -> !value.text().isBlank())
        .map(value -> value.parsed(Reference::parse));
  }

  private static Signal signal(JsonValue json) {
    json.only(List.of("name", "bit", "bits"));
    return new Signal(
        json.required("name").text(), json.required("bit").whole(), json.whole("bits", 1));
  }

  private static Snoop snoop(JsonValue json) {
    Snoop.Source source =
        json.only(List.of("aig", "from", "id", "word"))
            .required("from")
            .parsed(Snoop.Source::parse);
    return new Snoop(
        json.required("aig").whole(),
        source,
        source == Snoop.Source.MASTER ? 0 : json.required("id").whole(),
        json.required("word").whole());
  }

  private static Settings settings(JsonValue json, List<Setting<?>> declared) {
    Settings settings = Settings.DEFAULTS;
    for (Setting<?> setting : declared) {
      Optional<JsonValue> value = json.field(setting.key());
      if (value.isPresent()) {
        settings = with(settings, setting, value.get());
      }
    }
    return settings;
  }

  private static Settings with(Settings settings, Setting<?> setting, JsonValue value) {
    Class<?> type = setting.kind().type();
    String text =
        type == Integer.class || type == OptionalInt.class
            ? Integer.toString(value.whole())
            : type == Boolean.class ? Boolean.toString(value.flag()) : value.text();
    return value.located(() -> settings.withText(setting, text));
  }
}

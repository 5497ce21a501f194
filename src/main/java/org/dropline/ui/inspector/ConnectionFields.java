package org.dropline.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.check.Checked;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.eds.IoChoice;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.Setting;
import org.dropline.support.Numbers;
import org.dropline.ui.inspector.Field.Choice;
import org.dropline.ui.inspector.Field.Editor;

/** The fields of a node's connections, and of every address that it holds. */
final class ConnectionFields {
  private final Project project;
  private final NodeRef node;
  private final ModuleType master;
  private final Station station;
  private final List<Area> areas;

  ConnectionFields(Checked checked, NodeRef node) {
    this.project = checked.project();
    this.node = node;
    master = project.module(node).type();
    station = project.station(node);
    areas = checked.map().areas(node);
  }

  List<Section> sections() {
    // A master with one type of connection has no use for a second, unless a file brought one.
    boolean second = master.connectionTypes().size() > 1 || station.connection2().enabled();
    return second ? List.of(section(1), section(2)) : List.of(section(1));
  }

  /** A module's status and command areas. */
  List<Field> ownAreas() {
    return areas.stream().filter(area -> !area.id().isData()).map(this::address).toList();
  }

  private Section section(int number) {
    Connection connection = station.connection(number);
    String prefix = "connection" + number + ".";
    List<Field> fields = new ArrayList<>(List.of(type(number)));
    if (connection.enabled()) {
      for (Direction direction : Direction.values()) {
        fields.add(size(number, direction));
        if (master.splitsData() || connection.area(direction).words() != 0) {
          fields.add(words(number, direction));
        }
        areas.stream()
            .filter(
                area ->
                    area.id().connection() == number && area.id().kind().direction() == direction)
            .forEach(area -> fields.add(address(area)));
      }
      for (Setting<?> setting : master.connectionSettings(connection.type())) {
        fields.add(
            Field.of(
                prefix,
                setting,
                connection.settings(),
                (plc, text) ->
                    plc.withConnection(
                        node,
                        number,
                        old -> old.withSettings(old.settings().withText(setting, text)))));
      }
    }
    return new Section("Connection " + number + (node.isModule() ? ", as a slave" : ""), fields);
  }

  private Field type(int number) {
    return Field.text(
            "connection" + number + ".type",
            "Type",
            station.connection(number).type().label(),
            "Polled: the master asks on every scan. Strobed: all slaves answer one request. COS:"
                + " the slave sends when its data changes. Cyclic: the slave sends at a set"
                + " interval.",
            (plc, text) -> ConnectionEdits.setType(plc, node, number, ConnectionType.parse(text)))
        .as(
            Editor.CHOICE,
            () ->
                Stream.of(ConnectionType.values())
                    .map(type -> new Choice(type.key(), type.label()))
                    .toList())
        .forbidding(
            type -> ConnectionEdits.whyNot(project, node, number, ConnectionType.parse(type)));
  }

  private Field size(int number, Direction direction) {
    Connection connection = station.connection(number);
    int bytes = connection.area(direction).bytes();
    boolean strobeBit =
        connection.type() == ConnectionType.STROBED && direction == Direction.OUTPUT;
    List<IoChoice> offered =
        strobeBit ? List.of() : station.device().choices(connection.type(), direction);
    String assembly =
        offered.stream()
            .filter(choice -> choice.bytes() == bytes && !choice.name().isBlank())
            .map(IoChoice::name)
            .collect(Collectors.joining(" or "));
    int most =
        connection.type() == ConnectionType.STROBED
            ? Connection.MAX_STROBE_INPUT
            : Station.MAX_BYTES;
    return Field.text(
            AreaId.data(node, number, direction).field() + "Bytes",
            capital(direction.key()) + " size",
            Integer.toString(bytes),
            (direction == Direction.INPUT
                    ? "The data from the slave to the master."
                    : "The data from the master to the slave.")
                + " Range: 0 to "
                + most
                + " bytes."
                + (assembly.isEmpty() ? "" : " The EDS file calls it " + assembly + ".")
                + (offered.size() > 1
                    ? " The device must be set to match, often by a parameter."
                    : ""),
            (plc, text) ->
                ConnectionEdits.setBytes(plc, node, number, direction, Numbers.parseInt(text)))
        .as(
            station.device().sizes(connection.type(), direction).isEmpty()
                ? Editor.TEXT
                : Editor.SUGGESTED,
            () -> offered.stream().map(ConnectionFields::assembly).toList())
        .withUnit("bytes")
        .lockedIf(
            strobeBit && bytes == Connection.STROBE_OUTPUT,
            "A strobed connection always has one output byte.");
  }

  private static Choice assembly(IoChoice choice) {
    return new Choice(
        Integer.toString(choice.bytes()),
        Numbers.count(choice.bytes(), "byte")
            + (choice.name().isBlank() ? "" : ": " + choice.name()));
  }

  private Field words(int number, Direction direction) {
    DataArea data = station.connection(number).area(direction);
    return Field.text(
            AreaId.data(node, number, direction).field() + "Words",
            capital(direction.key()) + " words",
            Integer.toString(data.words()),
            "The last words of the data go to "
                + AreaKind.words(direction).home()
                + ", and the bytes before them to "
                + AreaKind.data(direction).home()
                + " as bits. Range: 0 to "
                + Math.max(0, data.bytes() / 2)
                + ". Default: 0.",
            (plc, text) ->
                ConnectionEdits.setWords(plc, node, number, direction, Numbers.parseInt(text)))
        .withUnit("+ " + data.leadingBytes() * 8L + " bits");
  }

  private Field address(Area area) {
    AreaId id = area.id();
    String label = capital(id.kind().label());
    if (id.isData()) {
      label +=
          area.inBlock() && !id.kind().wordPart()
              ? " bits at"
              : id.kind().wordPart() ? " at" : " address";
    }
    return Field.text(
            id.field(),
            label,
            Objects.toString(area.address(), ""),
            "The place of its "
                + Numbers.count(area.bytes(), "byte")
                + " in the PLC"
                + area.span().map(span -> ": " + span).orElse("")
                + ". Tables: "
                + area.tables().stream().map(Table::toString).collect(Collectors.joining(" "))
                + ".",
            (plc, text) -> plc.withAddress(id, text.isBlank() ? null : Reference.parse(text)))
        .as(area.inBlock() ? Editor.TEXT : Editor.SUGGESTED, () -> freePlaces(area))
        .withUnit(
            area.span()
                .filter(span -> span.length() > 1)
                .map(span -> "to " + span.last())
                .orElse(""));
  }

  /** The first place with room in each table that the area may use. */
  private List<Choice> freePlaces(Area area) {
    AddressMap others = AddressMap.of(project.withAddress(area.id(), null));
    return area.tables().stream()
        .flatMap(
            table ->
                others.free(table).stream()
                    .filter(
                        run ->
                            run.start().onByteBoundary()
                                && run.length() >= table.unitsFor(area.bytes()))
                    .limit(1))
        .map(run -> new Choice(run.start().toString(), run.start() + " (first free)"))
        .toList();
  }

  private static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}

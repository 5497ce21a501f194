package org.dropline.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.ChosenValues;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** One field of a node under its name in the project file, for edits that are typed as text. */
public record NodeField(
    String name, String value, String range, BiFunction<Project, String, Project> edit) {
  private static final String UNSET = "unset";
  private static final String ADDRESS = "a reference, auto, or empty";

  public static List<NodeField> of(Project project, NodeRef node) {
    RackModule module = project.module(node);
    ModuleType type = module.type();
    Station station = project.station(node);
    List<NodeField> fields = new ArrayList<>();
    for (Setting<?> setting : node.isModule() ? type.selfSettings() : type.slaveSettings()) {
      fields.add(setting(node, station.settings(), setting));
    }
    if (node.isModule()) {
      type.settings().forEach(setting -> fields.add(setting(node, module.settings(), setting)));
      type.ownAreas()
          .forEach(kind -> fields.add(address(project, AreaId.own(node.module(), kind))));
    }
    for (int number = 1; number <= 2 && (!node.isModule() || type.canServe()); number++) {
      connection(project, node, number, fields);
    }
    DataSheet sheet = station.device().sheet();
    if (sheet != null) {
      sheet.parameters().stream()
          .filter(parameter -> !parameter.readOnly())
          .forEach(parameter -> fields.add(parameter(node, station, sheet, parameter)));
    }
    return fields;
  }

  /** A slave's setting or a field of one of its connections, without building all the others. */
  public static Optional<NodeField> ofSlave(Project project, NodeRef slave, String name) {
    List<NodeField> fields = new ArrayList<>();
    if (name.startsWith("connection")) {
      connection(project, slave, name.startsWith("connection2") ? 2 : 1, fields);
    } else {
      for (Setting<?> setting : project.module(slave).type().slaveSettings()) {
        fields.add(setting(slave, project.station(slave).settings(), setting));
      }
    }
    for (NodeField field : fields) {
      if (field.name().equals(name)) {
        return Optional.of(field);
      }
    }
    return Optional.empty();
  }

  /** Sets the field of that name. */
  public static Project set(Project project, NodeRef node, String name, String value) {
    NodeField field =
        of(project, node).stream()
            .filter(each -> each.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        project.label(node)
                            + " has no field \""
                            + name
                            + "\". Run the command with no FIELD=VALUE to list its fields."));
    try {
      return field.edit().apply(project, value);
    } catch (BadInputException e) {
      throw new BadInputException(field.name() + ": " + e.getMessage(), e);
    }
  }

  private static NodeField setting(NodeRef node, Settings values, Setting<?> setting) {
    return new NodeField(
        setting.key(),
        values.format(setting),
        setting.kind().range(),
        (project, text) -> RackEdits.set(project, node, setting, text));
  }

  private static NodeField address(Project now, AreaId area) {
    return new NodeField(
        area.field(),
        Objects.toString(now.address(area), ""),
        ADDRESS,
        (project, text) ->
            text.equalsIgnoreCase("auto")
                ? Mapper.remap(project, area::equals).orRefuse()
                : project.withAddress(area, text.isBlank() ? null : Reference.parse(text)));
  }

  private static void connection(Project now, NodeRef node, int number, List<NodeField> fields) {
    Connection connection = now.station(node).connection(number);
    ModuleType type = now.module(node).type();
    String prefix = "connection" + number + ".";
    fields.add(
        new NodeField(
            prefix + "type",
            connection.type().key(),
            "disabled, polled, strobed, cos or cyclic",
            (project, text) ->
                ConnectionEdits.setType(project, node, number, ConnectionType.parse(text))));
    for (Direction direction :
        connection.enabled() ? List.of(Direction.values()) : List.<Direction>of()) {
      DataArea data = connection.area(direction);
      fields.add(
          new NodeField(
              prefix + direction.key() + "Bytes",
              Integer.toString(data.bytes()),
              "0 to " + Station.MAX_BYTES,
              (project, text) ->
                  ConnectionEdits.setBytes(
                      project, node, number, direction, Numbers.parseInt(text))));
      fields.add(address(now, AreaId.data(node, number, direction)));
      if (type.splitsData()) {
        fields.add(
            new NodeField(
                prefix + direction.key() + "Words",
                Integer.toString(data.words()),
                "0 to " + data.bytes() / 2,
                (project, text) ->
                    ConnectionEdits.setWords(
                        project, node, number, direction, Numbers.parseInt(text))));
        fields.add(address(now, new AreaId(node, AreaKind.words(direction), number)));
      }
    }
    for (Setting<?> setting : type.connectionSettings(connection.type())) {
      fields.add(
          new NodeField(
              prefix + setting.key(),
              connection.settings().format(setting),
              setting.kind().range(),
              (project, text) ->
                  project.withConnection(
                      node,
                      number,
                      edited -> edited.withSettings(edited.settings().withText(setting, text)))));
    }
  }

  private static NodeField parameter(
      NodeRef node, Station station, DataSheet sheet, Parameter parameter) {
    return new NodeField(
        "parameters." + parameter.number(),
        new ChosenValues(sheet, station.parameters()).orDefault(parameter),
        parameter.name() + ", unscaled; or " + UNSET,
        (project, text) -> {
          ChosenValues values = new ChosenValues(sheet, project.station(node).parameters());
          boolean unset =
              text.equalsIgnoreCase(UNSET) || (text.isBlank() && parameter.type().numeric());
          ChosenValues changed = unset ? values.without(parameter) : values.with(parameter, text);
          return project.withStation(node, slave -> slave.withParameters(changed.byNumber()));
        });
  }
}

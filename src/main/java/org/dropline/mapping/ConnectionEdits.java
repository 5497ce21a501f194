package org.dropline.mapping;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.project.AreaId;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;

/**
 * Edits of a connection. New data gets an address; data that has one keeps it, even as it grows.
 */
public final class ConnectionEdits {
  private ConnectionEdits() {}

  /** Why connection 1 or 2 of a node cannot be of a type. */
  public static Optional<String> whyNot(
      Project project, NodeRef node, int number, ConnectionType type) {
    ConnectionType other = project.station(node).connection(3 - number).type();
    return unsupported(project, node, type)
        .or(
            () ->
                type.pairsWith(other)
                    ? Optional.empty()
                    : Optional.of(
                        type == other
                            ? "connection " + (3 - number) + " is " + type.label() + " already"
                            : "cannot be paired with " + other.label()));
  }

  /** Why a node cannot have a type of connection at all. */
  public static Optional<String> unsupported(Project project, NodeRef node, ConnectionType type) {
    ModuleType module = project.module(node).type();
    if (type != ConnectionType.DISABLED && !module.connectionTypes().contains(type)) {
      return Optional.of("the " + module + " does not offer it");
    }
    return project.station(node).device().offers(type)
        ? Optional.empty()
        : Optional.of("the device's EDS file does not offer it");
  }

  /**
   * Changes the type, and takes the EDS file's sizes for it unless the present ones are offered.
   */
  public static Project setType(Project project, NodeRef node, int number, ConnectionType type) {
    Connection old = project.station(node).connection(number);
    if (type == ConnectionType.DISABLED) {
      return project.withConnection(node, number, ignored -> Connection.DISABLED);
    }
    if (type == old.type()) {
      return project;
    }
    Connection usual = project.station(node).device().defaultConnection(type);
    if (!old.enabled()) {
      return address(project.withConnection(node, number, ignored -> usual), node, number);
    }
    Project changed =
        project.withConnection(
            node,
            number,
            ignored ->
                old.withType(type).withSettings(old.settings().only(ConnectionSettings.of(type))));
    if (type == ConnectionType.STROBED || old.type() == ConnectionType.STROBED) {
      changed = setBytes(changed, node, number, Direction.OUTPUT, usual.output().bytes());
    }
    return fitSizes(changed, node, number);
  }

  /** Returns each size that the EDS file does not offer to the EDS file's default. */
  static Project fitSizes(Project project, NodeRef node, int number) {
    Station station = project.station(node);
    Connection connection = station.connection(number);
    Project changed = project;
    for (Direction direction : Direction.values()) {
      List<Integer> offered = station.device().sizes(connection.type(), direction);
      if (!offered.isEmpty() && !offered.contains(connection.area(direction).bytes())) {
        changed =
            setBytes(
                changed,
                node,
                number,
                direction,
                station.device().defaultConnection(connection.type()).area(direction).bytes());
      }
    }
    return changed;
  }

  public static Project setBytes(
      Project project, NodeRef node, int number, Direction direction, int bytes) {
    return resize(project, AreaId.data(node, number, direction), data -> data.withBytes(bytes));
  }

  /** Sets how many words at the end of a DNT250 node's data go to %AI or %AQ. */
  public static Project setWords(
      Project project, NodeRef node, int number, Direction direction, int words) {
    return resize(project, AreaId.data(node, number, direction), data -> data.withWords(words));
  }

  /** Sets a size and gives no address, for a caller that maps many areas at once. */
  public static Project setBytesUnmapped(Project project, AreaId id, int bytes) {
    return resizeUnmapped(project, id, data -> data.withBytes(bytes));
  }

  private static Project resizeUnmapped(Project project, AreaId id, UnaryOperator<DataArea> edit) {
    // The address of an empty part was ignored, and may be another's by now.
    return project.withData(id, data -> dropIgnored(edit.apply(dropIgnored(data))));
  }

  private static Project resize(Project project, AreaId id, UnaryOperator<DataArea> edit) {
    return Mapper.map(
            resizeUnmapped(project, id, edit),
            area ->
                area.node().equals(id.node())
                    && area.connection() == id.connection()
                    && area.kind().direction() == id.kind().direction())
        .project();
  }

  private static DataArea dropIgnored(DataArea data) {
    return data.withAddress(data.leadingBytes() > 0 ? data.address() : null)
        .withWordAddress(data.wordBytes() > 0 ? data.wordAddress() : null);
  }

  private static Project address(Project project, NodeRef node, int number) {
    return Mapper.map(project, area -> area.node().equals(node) && area.connection() == number)
        .project();
  }
}

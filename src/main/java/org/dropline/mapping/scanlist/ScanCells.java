package org.dropline.mapping.scanlist;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.eds.Library;
import org.dropline.mapping.NodeField;
import org.dropline.project.Device;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;

/** The text that the scan list shows. */
public final class ScanCells {
  /** The heading of a column that only files have. It tells which product a Device cell means. */
  static final String IDENTITY = "Identity";

  static final String NOT_CHECKED = "not checked";

  private ScanCells() {}

  /** One slave's cells. A column that does not apply to it has no entry. */
  public static Map<Column, String> of(Project project, NodeRef node) {
    Map<String, String> fields = new HashMap<>();
    NodeField.of(project, node).forEach(field -> fields.put(field.name(), field.value()));
    Map<Column, String> cells = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      String value = fields.get(column.field());
      if (value != null) {
        boolean type = column.content() == Column.Content.TYPE;
        cells.put(column, type ? typeText(ConnectionType.parse(value)) : value);
      }
    }
    cells.put(Column.MODULE, project.module(node).slot().toString());
    cells.put(Column.DEVICE, project.station(node).device().title());
    return cells;
  }

  /** An empty cell is easier to read than a column of "Disabled". */
  public static String typeText(ConnectionType type) {
    return type == ConnectionType.DISABLED ? "" : type.label();
  }

  /**
   * The headings and every slave. Devices that another computer may lack get their identity too.
   */
  public static List<List<String>> table(Project project) {
    List<Column> columns = Column.of(project);
    List<NodeRef> slaves = project.nodes().stream().filter(node -> !node.isModule()).toList();
    boolean identities =
        slaves.stream().anyMatch(node -> !isBuiltIn(project.station(node).device()));
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(columns.stream().map(Column::heading), identities, IDENTITY));
    for (NodeRef node : slaves) {
      Map<Column, String> cells = of(project, node);
      // In an import, an empty type would mean the device's default.
      cells.replace(Column.TYPE, "", "Disabled");
      rows.add(
          row(
              columns.stream().map(column -> cells.getOrDefault(column, "")),
              identities,
              Objects.toString(project.station(node).device().identity(), NOT_CHECKED)));
    }
    return rows;
  }

  private static List<String> row(Stream<String> cells, boolean identities, String identity) {
    return Stream.concat(cells, identities ? Stream.of(identity) : Stream.of()).toList();
  }

  private static boolean isBuiltIn(Device device) {
    return device.equals(Device.GENERIC)
        || Library.all().stream().map(Device::of).anyMatch(device::equals);
  }
}

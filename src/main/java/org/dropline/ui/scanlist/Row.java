package org.dropline.ui.scanlist;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dropline.check.Finding;
import org.dropline.cip.ConnectionType;
import org.dropline.mapping.NodeField;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.ui.picture.Badge;

/** One slave's cells. A column that does not apply to it has no entry. */
record Row(NodeRef node, Map<Column, String> cells, List<Finding> findings) {
  static Map<Column, String> cellsOf(Project project, NodeRef node) {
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

  /** An empty cell reads more calmly than a column of "Disabled". */
  static String typeText(ConnectionType type) {
    return type == ConnectionType.DISABLED ? "" : type.label();
  }

  String text(Column column) {
    return cells.getOrDefault(column, "");
  }

  /** The findings about one cell. */
  Badge badge(Column column) {
    if (findings.isEmpty()) {
      return Badge.NONE;
    }
    return Badge.of(
        findings.stream()
            .filter(finding -> !column.field().isEmpty() && finding.field().equals(column.field()))
            .toList());
  }
}

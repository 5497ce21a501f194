package org.dropline.ui.scanlist;

import java.util.List;
import java.util.Map;
import org.dropline.check.Finding;
import org.dropline.mapping.scanlist.Column;
import org.dropline.project.NodeRef;
import org.dropline.ui.picture.Badge;

/** One slave's cells. A column that does not apply to it has no entry. */
record Row(NodeRef node, Map<Column, String> cells, List<Finding> findings) {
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

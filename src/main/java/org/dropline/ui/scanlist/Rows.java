package org.dropline.ui.scanlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dropline.check.Checked;
import org.dropline.check.Finding;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanCells;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.ui.picture.Badge;

/** Lists the slaves of every master, reading again only those that an edit has touched. */
final class Rows {
  private record Known(Station slave, Slot slot, ModuleType master, Map<Column, String> cells) {}

  private Map<NodeRef, Known> known = Map.of();

  /** By module, then by MAC ID. */
  List<Row> of(Checked checked) {
    Project project = checked.project();
    Map<NodeRef, List<Finding>> findings = Badge.byNode(checked);
    Map<NodeRef, Known> seen = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (int index = 0; index < project.modules().size(); index++) {
      RackModule module = project.module(index);
      List<NodeRef> nodes = project.nodes(index);
      for (NodeRef node : nodes.subList(1, nodes.size())) {
        Station slave = project.station(node);
        Known entry = known.get(node);
        if (entry == null
            || !entry.equals(new Known(slave, module.slot(), module.type(), entry.cells()))) {
          entry = new Known(slave, module.slot(), module.type(), ScanCells.of(project, node));
        }
        seen.put(node, entry);
        rows.add(new Row(node, entry.cells(), findings.getOrDefault(node, List.of())));
      }
    }
    known = seen;
    return rows;
  }
}

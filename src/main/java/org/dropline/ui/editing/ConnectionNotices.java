package org.dropline.ui.editing;

import java.util.List;
import java.util.stream.Collectors;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.ui.document.Document;
import org.dropline.ui.workbench.Workbench;

/**
 * Logs the addresses that a connection gives up or takes when it is switched off or on. It need not
 * come back to the same ones, and ladder logic depends on them.
 */
final class ConnectionNotices {
  private final Workbench workbench;
  private Project before;

  private ConnectionNotices(Workbench workbench) {
    this.workbench = workbench;
    before = workbench.project();
  }

  static void install(Workbench workbench) {
    workbench.document().onChange(new ConnectionNotices(workbench)::compare);
  }

  private void compare() {
    Document document = workbench.document();
    Project now = document.project();
    boolean opened = document.undoLabel().isEmpty() && document.redoLabel().isEmpty();
    List<NodeRef> nodes = now.nodes();
    if (!opened && nodes.equals(before.nodes())) {
      for (NodeRef node : nodes) {
        compare(now, node, 1);
        compare(now, node, 2);
      }
    }
    before = now;
  }

  private void compare(Project now, NodeRef node, int number) {
    Station old = before.station(node);
    boolean enabled = now.station(node).connection(number).enabled();
    if (old.mac() != now.station(node).mac() || old.connection(number).enabled() == enabled) {
      return;
    }
    String places =
        AddressMap.of(enabled ? now : before).areas(node).stream()
            .filter(area -> area.id().connection() == number)
            .map(Area::span)
            .flatMap(span -> span.stream().map(Object::toString))
            .collect(Collectors.joining(" and "));
    if (!places.isEmpty()) {
      workbench
          .log()
          .info(
              "Connection "
                  + number
                  + " of "
                  + now.label(node)
                  + (enabled
                      ? " now has " + places + ". Check that the logic uses these addresses."
                      : " no longer has "
                          + places
                          + ". If you enable it again, it may get other addresses."));
    }
  }
}

package org.dropline.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.dropline.cip.Direction;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;

/** Rules on one network as a whole: MAC IDs, the master's totals, and the master as a slave. */
final class NetworkRules {
  private NetworkRules() {}

  /** {@code nodes} is the module and then its slaves. */
  static void check(Project project, List<NodeRef> nodes, Findings findings) {
    NodeRef self = nodes.get(0);
    RackModule module = project.module(self);
    OptionalInt free = freeMac(module);
    Map<Integer, NodeRef> holders = new HashMap<>();
    for (NodeRef node : nodes) {
      int mac = project.station(node).mac();
      NodeRef holder = holders.putIfAbsent(mac, node);
      if (mac < 0 || mac > Station.MAX_MAC) {
        findings.error(
            "mac-range",
            node,
            "mac",
            "MAC ID " + mac + " is outside 0 to 63. Choose a free one in that range.",
            renumber(free, node));
      } else if (holder != null) {
        findings.error(
            "mac-duplicate", node, "mac", shared(project, node, holder), renumber(free, node));
        findings.echo(
            "mac-duplicate", holder, "mac", shared(project, holder, node), renumber(free, holder));
      } else if (mac == Station.MAX_MAC) {
        findings.warning(
            "mac-63",
            node,
            "mac",
            "New devices have MAC ID 63, so they would have the same MAC ID as this node. Choose a"
                + " lower one if one is free.",
            renumber(free, node));
      }
    }
    for (Direction direction : Direction.values()) {
      long total = module.bytes(direction);
      if (module.type().master() && total > module.type().ioLimit()) {
        findings.error(
            "master-" + direction.key() + "-limit",
            self,
            "",
            "The network has "
                + Numbers.grouped(total)
                + " "
                + direction.key()
                + " bytes"
                + (module.type().countsOwnAreas() ? ", the module's own registers included" : "")
                + "; the limit is "
                + Numbers.grouped(module.type().ioLimit())
                + ". Remove "
                + Numbers.count(total - module.type().ioLimit(), "byte")
                + ", or move slaves to another master.");
      }
    }
    if (!module.serves()
        && (filled(module.self().connection1()) || filled(module.self().connection2()))) {
      findings.error(
          "slave-areas",
          self,
          ModuleSettings.ACTS_AS_SLAVE.key(),
          "It has data areas of its own, but it is not the slave of another master. With this"
              + " setup, a DNM200 cannot reach its slaves. Clear its connections, or turn on \""
              + ModuleSettings.ACTS_AS_SLAVE.label()
              + "\".",
          new Finding.Fix(
              "Clear its own connections",
              edited ->
                  edited.withStation(
                      self,
                      station -> station.withConnections(connection -> Connection.DISABLED))));
    }
  }

  private static String shared(Project project, NodeRef node, NodeRef other) {
    String label = project.label(other);
    return "MAC ID "
        + project.station(node).mac()
        + " is also used by "
        + (label.equals(project.label(node)) ? "another node of that name" : label)
        + ". Give each node its own MAC ID.";
  }

  private static boolean filled(Connection connection) {
    return connection.enabled()
        || !connection.input().equals(DataArea.EMPTY)
        || !connection.output().equals(DataArea.EMPTY);
  }

  /** The next MAC ID, but never 63, where new devices arrive. */
  private static OptionalInt freeMac(RackModule module) {
    List<Integer> free = module.freeMacs().stream().filter(mac -> mac < Station.MAX_MAC).toList();
    int next = module.nextMac().orElse(-1);
    return free.stream().mapToInt(lowest -> free.contains(next) ? next : lowest).findFirst();
  }

  private static Finding.Fix[] renumber(OptionalInt free, NodeRef node) {
    return free.stream()
        .mapToObj(
            mac ->
                new Finding.Fix(
                    "Use MAC ID " + mac, edited -> edited.with(node, StationSettings.MAC, mac)))
        .toArray(Finding.Fix[]::new);
  }
}

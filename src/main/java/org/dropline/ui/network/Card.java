package org.dropline.ui.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.check.Checked;
import org.dropline.check.Finding;
import org.dropline.project.Connection;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Numbers;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.icons.DeviceIcon;
import org.dropline.ui.picture.Badge;
import org.jspecify.annotations.Nullable;

/** One place on the trunk. Only a module or a slave has a {@code node}. */
record Card(
    Kind kind,
    @Nullable NodeRef node,
    int mac,
    DeviceIcon icon,
    String name,
    List<String> lines,
    String device,
    Badge badge,
    LiveMarks.@Nullable Mark mark) {
  enum Kind {
    MODULE,
    SLAVE,
    /** On the live network, but not in the project. */
    STRANGER,
    /** Where a drag would put a slave. */
    LANDING,
    /** The invitation to add a slave. */
    VACANCY
  }

  /** The module, the other nodes by MAC ID, and a vacancy while there is room. */
  static List<Card> of(Checked checked, int index, Map<Integer, LiveMarks.Mark> marks) {
    Project project = checked.project();
    RackModule module = project.module(index);
    Map<NodeRef, List<Finding>> findings = Badge.byNode(checked);
    Map<Integer, LiveMarks.Mark> strangers = new HashMap<>(marks);
    List<Card> cards = new ArrayList<>();
    for (NodeRef node : project.nodes(index)) {
      int mac = project.station(node).mac();
      strangers.remove(mac);
      cards.add(
          ofNode(project, node, Badge.of(findings.getOrDefault(node, List.of())), marks.get(mac)));
    }
    strangers.forEach(
        (mac, mark) ->
            cards.add(blank(Kind.STRANGER, mac, "Not in project", "On the bus only", mark)));
    sort(cards);
    if (module.type().master()) {
      module
          .nextMac()
          .ifPresent(
              mac ->
                  cards.add(blank(Kind.VACANCY, mac, "Drop a device", "or click to choose", null)));
    }
    return cards;
  }

  /** The same cards while a drag would put slaves at these MAC IDs. */
  static List<Card> withPreview(List<Card> cards, List<Integer> macs) {
    if (macs.isEmpty()) {
      return cards;
    }
    List<Card> shown = new ArrayList<>(cards);
    shown.removeIf(
        card ->
            card.kind == Kind.VACANCY || (card.kind == Kind.STRANGER && macs.contains(card.mac)));
    macs.forEach(mac -> shown.add(blank(Kind.LANDING, mac, "New slave", "Drop it here", null)));
    sort(shown);
    return shown;
  }

  private static void sort(List<Card> cards) {
    cards.subList(1, cards.size()).sort(Comparator.comparingInt(Card::mac));
  }

  private static Card ofNode(
      Project project, NodeRef node, Badge badge, LiveMarks.@Nullable Mark mark) {
    Station station = project.station(node);
    RackModule module = project.module(node);
    if (!node.isModule()) {
      return new Card(
          Kind.SLAVE,
          node,
          station.mac(),
          DeviceIcon.of(station.device()),
          station.title(),
          connections(station),
          station.device().title(),
          badge,
          mark);
    }
    return new Card(
        Kind.MODULE,
        node,
        station.mac(),
        DeviceIcon.of(module.type()),
        module.title(),
        module.type().master() ? List.of("Master, slot " + module.slot()) : connections(station),
        module.type().catalog() + " " + module.type().description(),
        badge,
        mark);
  }

  private static List<String> connections(Station station) {
    return station.connections().isEmpty()
        ? List.of(station.summary())
        : station.connections().stream().map(Connection::summary).toList();
  }

  /** The two lines under the name: the connections, and the device where there is room. */
  String line(int index) {
    if (index < lines.size()) {
      return lines.get(index);
    }
    return kind == Kind.SLAVE && !name.startsWith(device) ? device : "";
  }

  private static Card blank(
      Kind kind, int mac, String name, String line, LiveMarks.@Nullable Mark mark) {
    return new Card(kind, null, mac, DeviceIcon.GENERIC, name, List.of(line), "", Badge.NONE, mark);
  }

  /** All that the card knows, uncut, for its tooltip and for screen readers. */
  String description() {
    if (kind == Kind.VACANCY) {
      return "Drag a device here from the Toolchest, or click to choose one. It takes MAC ID "
          + mac
          + ".";
    }
    return badge.after(
        Stream.of(
                Numbers.twoDigits(mac) + " " + name,
                device.equals(name) ? "" : device,
                String.join(" + ", lines),
                mark == null ? "" : (mark.text() + ". " + mark.detail()).strip())
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining("\n")));
  }
}

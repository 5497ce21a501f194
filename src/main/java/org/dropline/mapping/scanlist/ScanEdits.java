package org.dropline.mapping.scanlist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.dropline.cip.ConnectionType;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.NodeField;
import org.dropline.mapping.table.TablePage;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** Typed or pasted cells as one edit: all are taken, or none. */
public final class ScanEdits {
  /** New text for one cell. */
  public record Entry(NodeRef node, Column column, String text) {}

  /** Beyond any MAC ID, so that slaves can trade theirs without ever sharing one. */
  private static final int PARKING = 1_000_000;

  private static final Map<String, ConnectionType> OTHER_TYPE_NAMES =
      Map.of(
          "polling",
          ConnectionType.POLLED,
          "changeofstate",
          ConnectionType.COS,
          "bitstrobe",
          ConnectionType.STROBED,
          "bitstrobed",
          ConnectionType.STROBED,
          "none",
          ConnectionType.DISABLED);

  private ScanEdits() {}

  /** One value for several rows. MAC IDs count up from it, and addresses follow end to end. */
  public static List<Entry> fill(Project project, List<NodeRef> nodes, Column column, String text) {
    List<Entry> entries = new ArrayList<>();
    AddressMap map = AddressMap.of(project);
    String next = text;
    for (NodeRef node : nodes) {
      Optional<Reference> address =
          column.content() == Column.Content.ADDRESS ? Reference.tryParse(next) : Optional.empty();
      Optional<Area> area =
          map.areas(node).stream()
              .filter(each -> each.id().field().equals(column.field()))
              .findFirst();
      if (nodes.size() > 1 && address.isPresent() && area.isEmpty()) {
        continue;
      }
      entries.add(new Entry(node, column, next));
      if (column == Column.MAC) {
        next = Integer.toString(Numbers.parseInt(next) + 1);
      } else if (address.isPresent() && area.isPresent()) {
        next = Span.ofBytes(address.get(), area.get().bytes()).end().plus(1).toString();
      }
    }
    return entries;
  }

  public static Project apply(Project project, List<Entry> entries) {
    Project changed = project;
    List<Entry> macs = new ArrayList<>();
    // In the order of the columns: a type brings sizes about, and a size an address.
    for (Entry entry : entries.stream().sorted(Comparator.comparing(Entry::column)).toList()) {
      try {
        if (entry.column() == Column.MAC) {
          macs.add(entry);
          requireInRange(StationSettings.MAC, entry.text());
        } else {
          changed = set(project, changed, entry);
        }
      } catch (BadInputException e) {
        throw new BadInputException(
            project.label(entry.node()) + ", " + entry.column().heading() + ": " + e.getMessage(),
            e);
      }
    }
    for (Entry entry : entries) {
      requirePair(project, changed, entry.node());
    }
    return renumber(changed, macs);
  }

  private static Project set(Project original, Project project, Entry entry) {
    Column column = entry.column();
    String text = column.content() == Column.Content.TEXT ? entry.text() : entry.text().strip();
    // A cell that was empty and stays so must not clear what another cell has just brought about.
    if (text.isEmpty() && ScanCells.of(original, entry.node()).getOrDefault(column, "").isEmpty()) {
      return project;
    }
    return set(project, entry.node(), column, text);
  }

  /** Sets one cell, other than the MAC ID. */
  static Project set(Project project, NodeRef node, Column column, String text) {
    if (column.content() == Column.Content.FIXED) {
      if (text.equals(ScanCells.of(project, node).get(column))) {
        return project;
      }
      throw new BadInputException(
          column == Column.DEVICE
              ? "this cannot be typed. Use Replace Slave in the slave's menu."
              : "this cannot be typed. Drag the slave to another master in the Navigator.");
    }
    NodeField field = NodeField.ofSlave(project, node, column.field()).orElse(null);
    if (field == null) {
      // Lists often have 0 for the size of a connection that is not used.
      if (text.isEmpty() || text.equals("0")) {
        return project;
      }
      throw new BadInputException(
          "the slave has no such setting with its master and connection. Empty the cell, or choose"
              + " the connection's type.");
    }
    if (column.content() == Column.Content.TYPE) {
      ConnectionType type = type(text);
      if (type.key().equals(field.value())) {
        return project;
      }
      Optional<String> reason = ConnectionEdits.unsupported(project, node, type);
      if (reason.isPresent()) {
        throw new BadInputException(type.label() + " is not possible: " + reason.get() + ".");
      }
      return ConnectionEdits.setType(project, node, column.connection(), type);
    }
    return text.equals(field.value()) ? project : field.edit().apply(project, text);
  }

  /** The first letters are enough where they fit one type alone. */
  private static ConnectionType type(String text) {
    ConnectionType named = OTHER_TYPE_NAMES.get(TablePage.key(text));
    if (named != null) {
      return named;
    }
    List<ConnectionType> fitting =
        Arrays.stream(ConnectionType.values())
            .filter(type -> type.key().startsWith(text.toLowerCase(Locale.ROOT)))
            .toList();
    if (text.isEmpty()) {
      return ConnectionType.DISABLED;
    }
    return fitting.size() == 1 ? fitting.get(0) : ConnectionType.parse(text);
  }

  static int requireInRange(Setting<Integer> setting, String text) {
    int value = setting.kind().parse(text);
    Optional<String> problem = setting.problem(value);
    if (problem.isPresent()) {
      throw new BadInputException(problem.get());
    }
    return value;
  }

  static void requirePair(Project before, Project after, NodeRef node) {
    Station slave = after.station(node);
    if (!paired(slave) && paired(before.station(node))) {
      throw new BadInputException(
          before.label(node)
              + ": a slave cannot have both a "
              + slave.connection1().type().label()
              + " and a "
              + slave.connection2().type().label()
              + " connection. Choose another type.");
    }
  }

  private static boolean paired(Station slave) {
    return slave.connection1().type().pairsWith(slave.connection2().type());
  }

  private static Project renumber(Project project, List<Entry> entries) {
    List<Entry> moving =
        entries.stream()
            .filter(entry -> project.station(entry.node()).mac() != Numbers.parseInt(entry.text()))
            .toList();
    Project changed = project;
    for (Entry entry : moving) {
      changed = changed.with(entry.node(), StationSettings.MAC, PARKING + entry.node().slave());
    }
    for (Entry entry : moving) {
      int mac = Numbers.parseInt(entry.text());
      Optional<NodeRef> holder = changed.find(entry.node().module(), mac);
      if (holder.isPresent()) {
        throw new BadInputException(
            project.label(entry.node())
                + ": MAC ID "
                + mac
                + " is taken by "
                + changed.label(holder.get())
                + ". Choose a free one.");
      }
      changed = changed.with(entry.node(), StationSettings.MAC, mac);
    }
    return changed;
  }
}

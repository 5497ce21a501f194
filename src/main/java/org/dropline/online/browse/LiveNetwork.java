package org.dropline.online.browse;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.catalog.Catalog;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.devicenet.Identifiers;
import org.dropline.eds.DataSheet;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Cpu;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;

/** The nodes of a live network by MAC ID, with the catalog's sheets for them. */
public record LiveNetwork(Baud baud, List<LiveNode> nodes, Map<Identity, DataSheet> sheets) {
  /** Long enough for a strobe of 63 slaves at 125 kbit/s. */
  private static final int STROBE_INTERVAL_MS = 60;

  /** May read the disk. */
  public static LiveNetwork of(Baud baud, List<LiveNode> nodes, Catalog catalog) {
    Map<Identity, DataSheet> sheets = new HashMap<>();
    nodes.stream()
        .flatMap(node -> Stream.ofNullable(node.identity()))
        .distinct()
        .forEach(
            identity -> catalog.match(identity).ifPresent(sheet -> sheets.put(identity, sheet)));
    return new LiveNetwork(
        baud,
        nodes.stream().sorted(Comparator.comparingInt(LiveNode::mac)).toList(),
        Map.copyOf(sheets));
  }

  public Optional<LiveNode> node(int mac) {
    return nodes.stream().filter(node -> node.mac() == mac).findFirst();
  }

  public Optional<DataSheet> sheet(LiveNode node) {
    return Optional.ofNullable(node.identity()).map(sheets::get);
  }

  /** What the node reports, described by its sheet where the catalog has one. */
  public Device device(LiveNode node) {
    Identity identity = node.identity();
    if (identity == null) {
      return Device.GENERIC;
    }
    return sheet(node)
        .filter(DataSheet::scannable)
        .map(sheet -> new Device(identity, sheet.productName(), sheet.catalog(), sheet))
        .orElse(Device.of(identity, node.productName()));
  }

  /** The node as a slave with no addresses: what it runs under its master, else its default. */
  public Station station(LiveNode node, ModuleType master) {
    Station fresh = SlaveEdits.fresh(device(node), master).with(StationSettings.MAC, node.mac());
    List<ConnectionType> types = types(node, fresh, master);
    if (types.isEmpty()) {
      return fresh;
    }
    return fresh
        .withConnection(1, connection(node, types, 0, fresh.device()))
        .withConnection(
            2, types.size() > 1 ? connection(node, types, 1, fresh.device()) : Connection.DISABLED);
  }

  /** Of the connections with known sizes, the one or two that a scan list should hold. */
  static List<ConnectionType> types(LiveNode node, Station usual, ModuleType master) {
    List<ConnectionType> known =
        node.sizes().keySet().stream().filter(master.connectionTypes()::contains).toList();
    if (node.scanned() && !known.isEmpty()) {
      ConnectionType first = known.get(0);
      return Stream.concat(Stream.of(first), known.stream().filter(first::pairsWith).limit(1))
          .toList();
    }
    List<ConnectionType> kept =
        usual.connections().stream().map(Connection::type).filter(known::contains).toList();
    return kept.isEmpty() ? known.stream().limit(1).toList() : kept;
  }

  private static Connection connection(
      LiveNode node, List<ConnectionType> types, int index, Device device) {
    ConnectionType type = types.get(index);
    Connection connection = device.defaultConnection(type);
    for (Direction direction : Direction.values()) {
      OptionalInt bytes = node.bytes(type, direction, types);
      boolean ridesOnPoll =
          direction == Direction.OUTPUT
              && type.unsolicited()
              && types.contains(ConnectionType.POLLED);
      connection =
          connection.withArea(
              direction, data -> data.withBytes(bytes.orElse(ridesOnPoll ? 0 : data.bytes())));
    }
    return connection;
  }

  /** The master that most nodes name, else a DNM200 that is nobody's slave. */
  public OptionalInt master() {
    Map<Integer, Long> named =
        nodes.stream()
            .flatMap(node -> Stream.ofNullable(node.master()))
            .collect(Collectors.groupingBy(mac -> mac, TreeMap::new, Collectors.counting()));
    if (!named.isEmpty()) {
      return OptionalInt.of(
          Collections.max(named.entrySet(), Map.Entry.comparingByValue()).getKey());
    }
    return nodes.stream()
        .filter(node -> node.identity() != null && Identities.isGeMaster(node.identity()))
        .mapToInt(LiveNode::mac)
        .findFirst();
  }

  /** A DNM200 in the master's place, or at the lowest free address, that scans all other nodes. */
  public Project toProject(String name, Cpu cpu) {
    int masterMac =
        master()
            .orElseGet(
                () ->
                    IntStream.rangeClosed(0, Identifiers.MAX_MAC)
                        .filter(mac -> node(mac).isEmpty())
                        .findFirst()
                        .orElse(0));
    Project project =
        RackEdits.newProject(name, cpu, ModuleType.DNM200)
            .withModule(0, module -> module.withBaud(baud).with(StationSettings.MAC, masterMac));
    for (LiveNode node : nodes) {
      if (node.mac() != masterMac) {
        project = add(project, 0, node);
      }
    }
    return project;
  }

  /** Adds a node to a scan list at its own MAC ID, and gives it addresses. */
  public Project add(Project project, int module, LiveNode node) {
    RackModule master = project.module(module);
    Station slave = station(node, master.type());
    Project longer = SlaveEdits.add(project, module, slave, node.mac()).project();
    return slave.connection(ConnectionType.STROBED).isPresent()
            && master.get(ModuleSettings.SCAN_INTERVAL) == 0
        ? longer.with(NodeRef.ofModule(module), ModuleSettings.SCAN_INTERVAL, STROBE_INTERVAL_MS)
        : longer;
  }
}

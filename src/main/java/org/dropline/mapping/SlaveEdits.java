package org.dropline.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.plc.Reference;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/**
 * Edits of a scan list. A limit may be passed, to become a finding; only the impossible is refused.
 */
public final class SlaveEdits {
  private static final Pattern NUMBERED = Pattern.compile("(.*[ _-])([0-9]{1,6})");

  private SlaveEdits() {}

  /** A device as it first joins a master: its name and its EDS file's default connections. */
  public static Station fresh(Device device, ModuleType master) {
    DataSheet sheet = device.sheet();
    List<ConnectionType> usable = master.connectionTypes().stream().filter(device::offers).toList();
    List<ConnectionType> chosen =
        sheet == null
            ? List.of()
            : sheet.defaultConnections().stream().filter(usable::contains).toList();
    ConnectionType first =
        Stream.of(chosen, usable, ConnectionType.ACTIVE.stream().filter(device::offers).toList())
            .flatMap(List::stream)
            .findFirst()
            .orElse(ConnectionType.POLLED);
    Station station =
        Station.of(device)
            .with(StationSettings.NAME, device.title())
            .withConnection(1, device.defaultConnection(first));
    return chosen.stream()
        .filter(first::pairsWith)
        .findFirst()
        .map(second -> station.withConnection(2, device.defaultConnection(second)))
        .orElse(station);
  }

  /** Why a module cannot take one more slave of this kind. */
  public static Optional<String> whyNot(RackModule module, Device device) {
    DataSheet sheet = device.sheet();
    if (!module.type().master()) {
      return Optional.of(module.label() + " is a slave and has no scan list. Choose a master.");
    }
    if (module.freeMacs().isEmpty()) {
      return Optional.of(
          module.label()
              + " has no free MAC ID: a network holds 64 nodes. Remove a slave, or add another"
              + " master.");
    }
    if (sheet != null && !sheet.scannable()) {
      return Optional.of(
          device.title()
              + " is not a node that a master can scan. Add its DeviceNet adapter instead.");
    }
    return Optional.empty();
  }

  public static Added add(Project project, int module, Device device) {
    return add(project, module, fresh(device, project.module(module).type()));
  }

  /**
   * Adds a configured slave, such as a template, at the next MAC ID and the next free addresses.
   */
  public static Added add(Project project, int module, Station slave) {
    requireRoom(project.module(module), slave);
    return add(project, module, slave, project.module(module).nextMac().orElseThrow());
  }

  /** Adds a slave at a given MAC ID and the next free addresses. */
  public static Added add(Project project, int module, Station slave, int mac) {
    if (!project.module(module).type().master() || !project.module(module).freeMacs().isEmpty()) {
      requireRoom(project.module(module), slave);
    }
    return append(project, module, slave.unmapped().with(StationSettings.MAC, mac));
  }

  /** Adds a slave at a free MAC ID, for a caller that gives many slaves their addresses at once. */
  public static Project addUnmapped(Project project, int module, Station slave, int mac) {
    requireRoom(project.module(module), slave);
    Station placed = slave.unmapped().with(StationSettings.MAC, mac);
    return project.withModule(module, master -> master.plusSlave(suit(placed, master.type())));
  }

  private static void requireRoom(RackModule module, Station slave) {
    whyNot(module, slave.device())
        .ifPresent(
            reason -> {
              throw new RefusedException(reason);
            });
  }

  private static Added append(Project project, int module, Station slave) {
    NodeRef node = new NodeRef(module, project.module(module).slaves().size());
    Project longer =
        project.withModule(module, master -> master.plusSlave(suit(slave, master.type())));
    return new Added(Mapper.map(longer, area -> area.node().equals(node)).project(), List.of(node));
  }

  /** Drops what a type of master has no place for. */
  static Station suit(Station slave, ModuleType master) {
    Station kept = slave.withSettings(slave.settings().only(master.slaveSettings()));
    if (!master.splitsData()) {
      return kept.withConnections(connection -> connection.withAreas(SlaveEdits::joined));
    }
    // A Control Station's data is words by its manual.
    return !slave.device().snoops()
        ? kept
        : kept.withConnections(
            connection ->
                connection.withAreas(
                    data ->
                        data.address() == null && data.words() == 0
                            ? data.withWords(data.bytes() / 2)
                            : data));
  }

  /** Split data as one area. It keeps its address only where it lay in one piece. */
  private static DataArea joined(DataArea data) {
    Reference address =
        data.wordBytes() == 0
            ? data.address()
            : data.leadingBytes() == 0 ? data.wordAddress() : null;
    return data.withWords(0).withWordAddress(null).withAddress(address);
  }

  /** Adds copies of slaves, each with the next MAC ID, free addresses and a name of its own. */
  public static Added paste(Project project, int module, List<Station> slaves) {
    int free = project.module(module).freeMacs().size();
    if (slaves.size() > free && free > 0) {
      throw new RefusedException(
          project.module(module).label()
              + " has "
              + Numbers.count(free, "free MAC ID")
              + ", too few for "
              + slaves.size()
              + " more slaves. Add fewer, or add another master.");
    }
    Project grown = project;
    List<NodeRef> nodes = new ArrayList<>();
    for (Station slave : slaves) {
      Added added =
          add(
              grown,
              module,
              slave.with(StationSettings.NAME, freeName(grown.module(module), slave.name())));
      grown = added.project();
      nodes.add(added.node());
    }
    return new Added(grown, List.copyOf(nodes));
  }

  public static Added duplicate(Project project, NodeRef slave, int copies) {
    return paste(project, slave.module(), Collections.nCopies(copies, project.station(slave)));
  }

  /** "Valve" becomes "Valve 2", and "Valve 07" becomes "Valve 08". */
  private static String freeName(RackModule module, String name) {
    Set<String> used = module.slaves().stream().map(Station::name).collect(Collectors.toSet());
    Matcher numbered = NUMBERED.matcher(name);
    String stem = numbered.matches() ? numbered.group(1) : name + " ";
    String digits = numbered.matches() ? numbered.group(2) : "1";
    String free = name;
    for (int number = Integer.parseInt(digits) + 1;
        !name.isBlank() && used.contains(free);
        number++) {
      free =
          stem
              + "0".repeat(Math.max(0, digits.length() - Integer.toString(number).length()))
              + number;
    }
    return free;
  }

  /** Moves a slave to another master. It keeps its MAC ID and its addresses where it can. */
  public static Added move(Project project, NodeRef slave, int module) {
    if (slave.module() == module) {
      return new Added(project, List.of(slave));
    }
    RackModule target = project.module(module);
    Station station = project.station(slave);
    requireRoom(target, station);
    int mac =
        target.freeMacs().contains(station.mac()) ? station.mac() : target.nextMac().orElseThrow();
    // An address inside a DNT250's block belongs to that module.
    boolean keep =
        !target.type().blockAddressed() && !project.module(slave).type().blockAddressed();
    return append(
        project.without(List.of(slave)),
        module,
        (keep ? station : station.unmapped()).with(StationSettings.MAC, mac));
  }

  /** Puts another device in a slave's place. Name, MAC ID and addresses stay. */
  public static Project replace(Project project, NodeRef slave, Device device) {
    DataSheet sheet = device.sheet();
    if (sheet != null && !sheet.scannable()) {
      throw new RefusedException(
          device.title()
              + " is not a node that a master can scan. Choose its DeviceNet adapter instead.");
    }
    Station old = project.station(slave);
    Identity was = old.device().identity();
    Identity now = device.identity();
    boolean sameProduct = was != null && now != null && was.sameProduct(now);
    // Parameter numbers mean something else on another product.
    Station station =
        old.withDevice(device)
            .withParameters(sameProduct ? old.parameters() : Map.of())
            .withSnooping(device.snoops() ? old.snooping() : List.of());
    Project changed = project.withStation(slave, ignored -> station);
    for (int number = 1; number <= 2; number++) {
      Connection connection = station.connection(number);
      if (!device.offers(connection.type())) {
        ConnectionType usual = fresh(device, project.module(slave).type()).connection1().type();
        changed =
            ConnectionEdits.setType(
                changed,
                slave,
                number,
                usual.pairsWith(changed.station(slave).connection(3 - number).type())
                    ? usual
                    : ConnectionType.DISABLED);
      } else if (connection.enabled()) {
        changed = ConnectionEdits.fitSizes(changed, slave, number);
      }
    }
    return changed;
  }

  /** Takes a newer EDS file of the same device. No size, address or parameter value changes. */
  public static Project updateSheet(Project project, NodeRef slave, DataSheet sheet) {
    return project.withStation(slave, station -> station.withDevice(Device.of(sheet)));
  }
}

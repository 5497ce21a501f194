package org.dropline.online.traffic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dropline.catalog.Catalog;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.decode.HeardScanList;
import org.dropline.devicenet.decode.HeardScanList.Ground;
import org.dropline.online.browse.Comparison;
import org.dropline.online.browse.LiveDifference;
import org.dropline.online.browse.LiveDifference.Kind;
import org.dropline.online.browse.LiveNetwork;
import org.dropline.online.browse.LiveNode;
import org.dropline.plc.Cpu;
import org.dropline.project.Connection;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** Turns a scan list that was recovered from traffic into a project, or holds it against one. */
public record HeardNetwork(HeardScanList scanList, Baud baud) {
  /** What the marks in a scan list's text mean. */
  public static final String LEGEND = "* inferred from the I/O frames; ? not shown by the traffic";

  private static final String UNKNOWN_NOTE = " (? unknown)";

  /** By MAC ID. What the traffic does not show is no difference. */
  public List<LiveDifference> compare(Project project, int module) {
    RackModule planned = project.module(module);
    List<LiveNode> nodes =
        scanList.slaves().stream()
            .filter(slave -> slave.answers() || planned.slave(slave.mac()).isEmpty())
            .map(slave -> node(slave, project.find(module, slave.mac()).map(project::station)))
            .toList();
    List<LiveDifference> all = new ArrayList<>();
    HeardScanList.Value master = scanList.master();
    if (planned.type().master() && master.known() && master.number() != planned.mac()) {
      String text =
          "The master is at MAC ID "
              + Numbers.twoDigits(master.number())
              + "; the project has "
              + Numbers.twoDigits(planned.mac())
              + ".";
      all.add(new LiveDifference(Kind.UNEXPECTED, master.number(), text, null));
    }
    for (LiveDifference found :
        new Comparison(project, module, new LiveNetwork(baud, nodes, Map.of())).differences()) {
      Optional<HeardScanList.Slave> heard = scanList.slave(found.mac());
      if (found.kind() == Kind.MISSING && heard.isEmpty()) {
        String label = project.label(project.find(module, found.mac()).orElseThrow());
        String text =
            label
                + " has no I/O in the traffic. The master does not scan it, or cannot connect to"
                + " it.";
        all.add(new LiveDifference(Kind.MISSING, found.mac(), text, null));
      } else if (found.kind() != Kind.REVISION || revisionHeard(heard)) {
        all.add(found);
      }
    }
    all.sort(Comparator.comparingInt(LiveDifference::mac));
    return List.copyOf(all);
  }

  private static boolean revisionHeard(Optional<HeardScanList.Slave> slave) {
    return slave
        .map(HeardScanList.Slave::identity)
        .filter(it -> it.majorRevision() != 0)
        .isPresent();
  }

  /** A DNM200 with this scan list and new addresses. Each slave's description gives its ground. */
  public Project toProject(String name, Cpu cpu, Catalog catalog) {
    if (scanList.slaves().isEmpty()) {
      throw new RefusedException(
          "The traffic shows no I/O, so there is no scan list to recover. Listen while the master"
              + " scans.");
    }
    List<LiveNode> nodes =
        scanList.slaves().stream().map(slave -> node(slave, Optional.empty())).toList();
    Project project = LiveNetwork.of(baud, nodes, catalog).toProject(name, cpu);
    for (HeardScanList.Slave slave : scanList.slaves()) {
      Optional<NodeRef> place = project.find(0, slave.mac()).filter(ref -> !ref.isModule());
      if (place.isPresent()) {
        project =
            withTiming(project, place.get(), slave)
                .with(place.get(), StationSettings.DESCRIPTION, description(slave));
      }
    }
    return scanList.master().ground() == Ground.STATED
        ? project
        : project.with(
            NodeRef.ofModule(0),
            StationSettings.DESCRIPTION,
            "Its MAC ID is inferred: the traffic does not state it.");
  }

  private static String description(HeardScanList.Slave slave) {
    String summary = slave.summary();
    return "From traffic: "
        + summary
        + (summary.contains("*") ? " (* inferred)" : "")
        + (summary.contains("?") ? UNKNOWN_NOTE : "");
  }

  /** Whether a slave of {@link #toProject} has a size or a type that the traffic did not show. */
  public static boolean heardInPart(Station slave) {
    return slave.get(StationSettings.DESCRIPTION).contains(UNKNOWN_NOTE);
  }

  private static Project withTiming(Project project, NodeRef ref, HeardScanList.Slave slave) {
    Project timed = project;
    for (HeardScanList.Io io : slave.connections()) {
      int interval = io.intervalMs().number();
      if (io.type() == ConnectionType.STROBED && interval > 0) {
        timed = timed.with(NodeRef.ofModule(0), ModuleSettings.SCAN_INTERVAL, interval);
      }
      timed =
          timed.withStation(
              ref,
              station ->
                  station.withConnections(it -> it.type() == io.type() ? withTiming(it, io) : it));
    }
    return timed;
  }

  private static Connection withTiming(Connection connection, HeardScanList.Io io) {
    Connection timed =
        connection
            .with(ConnectionSettings.UPDATE, io.intervalMs().number())
            .with(ConnectionSettings.INHIBIT, io.inhibitMs())
            .with(ConnectionSettings.ACK_SUPPRESS, io.ackSuppress());
    return timed.withSettings(timed.settings().only(ConnectionSettings.of(io.type())));
  }

  /**
   * Where COS or cyclic was only inferred, the planned station's type gets the benefit of doubt.
   */
  private LiveNode node(HeardScanList.Slave slave, Optional<Station> planned) {
    Map<ConnectionType, LiveNode.Sizes> sizes = new EnumMap<>(ConnectionType.class);
    for (HeardScanList.Io io : slave.connections()) {
      ConnectionType type =
          planned.stream()
              .flatMap(station -> station.connections().stream())
              .map(Connection::type)
              .filter(io::couldBe)
              .findFirst()
              .orElse(io.type());
      sizes.put(type, new LiveNode.Sizes(size(io.inputBytes()), size(io.outputBytes())));
    }
    Set<ConnectionType> absent = new HashSet<>(ConnectionType.ACTIVE);
    absent.removeAll(sizes.keySet());
    return new LiveNode(
        slave.mac(),
        slave.identity(),
        null,
        slave.productName(),
        LiveNode.Access.NONE,
        masterMac(),
        sizes,
        absent,
        "");
  }

  private static int size(HeardScanList.Value value) {
    return value.known() ? value.number() : LiveNode.Sizes.UNKNOWN;
  }

  /** The lowest address that no slave has, where the traffic names no master. */
  private int masterMac() {
    return scanList.master().known()
        ? scanList.master().number()
        : IntStream.rangeClosed(0, Identifiers.MAX_MAC)
            .filter(mac -> scanList.slave(mac).isEmpty())
            .findFirst()
            .orElse(0);
  }
}

package org.dropline.online.browse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dropline.catalog.Catalog;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.GeModules;
import org.dropline.cip.Identity;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.online.browse.LiveDifference.Kind;
import org.dropline.online.session.Session;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/** Compares one module's network in a project with the live one. It is pure, and quick. */
public record Comparison(Project project, int module, LiveNetwork live) {
  /** Browses the network for all that the module's scan list needs. */
  public static LiveNetwork browse(
      Session session, RackModule module, Catalog catalog, Consumer<LiveNode> listener) {
    Set<Integer> cyclic =
        module.stations().stream()
            .filter(station -> station.connection(ConnectionType.CYCLIC).isPresent())
            .map(Station::mac)
            .collect(Collectors.toSet());
    return LiveNetwork.of(session.baud(), Browser.browse(session, cyclic, listener), catalog);
  }

  /** By MAC ID. */
  public List<LiveDifference> differences() {
    List<LiveDifference> all = new ArrayList<>();
    for (NodeRef ref : project.nodes(module)) {
      Station station = project.station(ref);
      LiveNode node = live.node(station.mac()).orElse(null);
      if (node != null) {
        compare(ref, node.seenAs(station), all);
      } else if (!ref.isModule() || !project.module(module).type().master()) {
        all.add(
            new LiveDifference(
                Kind.MISSING,
                station.mac(),
                project.label(ref)
                    + " does not answer. Check its power, drop cable, MAC ID and baud rate.",
                null));
      }
    }
    for (LiveNode node :
        project.module(module).type().master() ? live.nodes() : List.<LiveNode>of()) {
      if (project.find(module, node.mac()).isEmpty()) {
        all.add(
            new LiveDifference(
                Kind.UNEXPECTED,
                node.mac(),
                node.label()
                    + " is on the network but not in the project. Add it, or take it off the"
                    + " network.",
                now -> live.add(now, module, node)));
      }
    }
    all.sort(Comparator.comparingInt(LiveDifference::mac));
    return List.copyOf(all);
  }

  /** The comparison after the project has taken what one node reports. */
  public Comparison adopting(int mac) {
    Project changed = project;
    for (LiveDifference difference : differences()) {
      if (difference.mac() == mac && difference.adopt() != null) {
        changed = difference.adopt().apply(changed);
      }
    }
    return new Comparison(changed, module, live);
  }

  /** A master need not answer explicit messages, so its silence is worth a word but no finding. */
  public Optional<String> masterNote() {
    RackModule master = project.module(module);
    if (!master.type().master() || live.node(master.mac()).isPresent()) {
      return Optional.empty();
    }
    String address = "MAC ID " + Numbers.twoDigits(master.mac());
    return Optional.of(
        scanning()
            ? "A master is scanning the network. It answers no explicit messages at "
                + address
                + ", so its identity was not checked."
            : "No master answers at " + address + ", and no slave was heard exchanging I/O.");
  }

  /** Whether some slave has a master. */
  public boolean scanning() {
    return live.nodes().stream().anyMatch(LiveNode::scanned);
  }

  /** What a node's answers and its traffic leave open. */
  private static Optional<String> unchecked(Station station, LiveNode node) {
    if (node.identity() == null && !node.problem().isEmpty()) {
      return Optional.of(
          (node.sizes().isEmpty()
                  ? " is there but could not be checked. "
                  : " runs " + node.sizesText() + ", but its identity could not be checked. ")
              + node.problem());
    }
    List<ConnectionType> planned = station.connections().stream().map(Connection::type).toList();
    if (station.connections().stream()
        .allMatch(io -> node.absent().contains(io.type()) || measured(node, io, planned))) {
      return Optional.empty();
    }
    String why =
        node.scanned()
            ? "It does not give them, and its traffic does not show them all."
            : "It does not give them.";
    return Optional.of(
        " is there, but its sizes could not be checked. "
            + (node.problem().isEmpty() ? why : node.problem()));
  }

  private static boolean measured(LiveNode node, Connection io, List<ConnectionType> planned) {
    ConnectionType type = io.type();
    // A COS or cyclic connection with no outputs has no frame that could show their size.
    boolean noneToHear = node.scanned() && io.bytes(Direction.OUTPUT) == 0;
    boolean ownOutputs =
        type != ConnectionType.STROBED
            && !(type.unsolicited() && (noneToHear || planned.contains(ConnectionType.POLLED)));
    return node.bytes(type, Direction.INPUT, planned).isPresent()
        && (!ownOutputs || node.bytes(type, Direction.OUTPUT, planned).isPresent());
  }

  private void compare(NodeRef ref, LiveNode node, List<LiveDifference> all) {
    String label = project.label(ref);
    Identity wanted = project.station(ref).device().identity();
    Identity found = node.identity();
    if (!ref.isModule() && (found == null || isExpected(ref, found))) {
      unchecked(project.station(ref), node)
          .ifPresent(
              why -> all.add(new LiveDifference(Kind.UNREAD, node.mac(), label + why, null)));
    }
    if (found != null && !isExpected(ref, found)) {
      all.add(
          new LiveDifference(
              Kind.IDENTITY,
              node.mac(),
              label
                  + " is really "
                  + node.title()
                  + " ("
                  + found
                  + ")"
                  + (wanted == null ? "" : "; the project has " + wanted)
                  + ". Install the right device, or change the project.",
              ref.isModule() ? null : now -> adoptDevice(now, ref, node)));
      return;
    }
    if (found != null
        && wanted != null
        && !ref.isModule()
        && wanted.majorRevision() != 0
        && wanted.majorRevision() != found.majorRevision()) {
      all.add(
          new LiveDifference(
              Kind.REVISION,
              node.mac(),
              label
                  + " has revision "
                  + found.revision()
                  + "; the project has "
                  + wanted.revision()
                  + ". Its data and parameters may differ.",
              now -> adoptRevision(now, ref, node)));
    }
    List<String> others = sizeDifferences(project.station(ref), node);
    if (!others.isEmpty()) {
      all.add(
          new LiveDifference(
              Kind.SIZE,
              node.mac(),
              label
                  + " "
                  + String.join(", and ", others)
                  + ". Set up the device, or change the project.",
              now -> adoptConnections(now, ref, node)));
    }
  }

  private boolean isExpected(NodeRef ref, Identity found) {
    ModuleType type = project.module(module).type();
    if (ref.isModule()) {
      return !type.hasGeIdentity()
          || (GeModules.isModule(found) && Identities.isGeMaster(found) == type.master());
    }
    return Identities.accepts(project.station(ref).device().identity(), found);
  }

  /** How a node's connections differ from a station's, as parts of a sentence. */
  public static List<String> sizeDifferences(Station station, LiveNode node) {
    List<ConnectionType> planned = station.connections().stream().map(Connection::type).toList();
    List<String> others = new ArrayList<>();
    for (Connection connection : station.connections()) {
      ConnectionType type = connection.type();
      int input = node.bytes(type, Direction.INPUT, planned).orElse(connection.input().bytes());
      int output = node.bytes(type, Direction.OUTPUT, planned).orElse(connection.output().bytes());
      if (node.absent().contains(type)) {
        others.add(
            (node.scanned() ? "runs " : "offers ")
                + (node.sizes().isEmpty() ? "other connections" : node.sizesText())
                + " but not the project's "
                + connection.summary());
      } else if (input != connection.input().bytes() || output != connection.output().bytes()) {
        others.add(
            "has "
                + type.label()
                + " "
                + input
                + "/"
                + output
                + " bytes in/out where the project has "
                + connection.summary());
      }
    }
    if (node.scanned() && others.isEmpty()) {
      node.sizes()
          .forEach(
              (type, sizes) -> {
                if (!planned.contains(type)) {
                  others.add(
                      "also runs " + type.label() + " " + sizes + ", which is not in the project");
                }
              });
    }
    return others;
  }

  private Project adoptDevice(Project now, NodeRef ref, LiveNode node) {
    return adoptConnections(SlaveEdits.replace(now, ref, live.device(node)), ref, node);
  }

  /** The old sheet still names the stored parameters when the catalog has no newer one. */
  private Project adoptRevision(Project now, NodeRef ref, LiveNode node) {
    Device old = now.station(ref).device();
    Device device =
        live.sheet(node).isPresent()
            ? live.device(node)
            : new Device(node.identity(), old.productName(), old.catalog(), old.sheet());
    return now.withStation(ref, station -> station.withDevice(device));
  }

  /** Addresses stay where they are, since ladder logic depends on them. */
  private static Project adoptConnections(Project now, NodeRef ref, LiveNode node) {
    Station station = now.station(ref);
    List<ConnectionType> planned = station.connections().stream().map(Connection::type).toList();
    boolean otherTypes =
        (node.scanned() && !planned.containsAll(node.sizes().keySet()))
            || planned.stream().anyMatch(node.absent()::contains);
    List<ConnectionType> types =
        otherTypes ? LiveNetwork.types(node, station, now.module(ref).type()) : planned;
    Iterator<ConnectionType> added =
        types.stream().filter(type -> !planned.contains(type)).iterator();
    Project changed = now;
    for (int number = 1; number <= 2; number++) {
      ConnectionType type = station.connection(number).type();
      if (!types.contains(type)) {
        type = added.hasNext() ? added.next() : ConnectionType.DISABLED;
        changed = ConnectionEdits.setType(changed, ref, number, type);
      }
      for (Direction direction : Direction.values()) {
        OptionalInt bytes = node.bytes(type, direction, types);
        if (bytes.isPresent()) {
          changed = ConnectionEdits.setBytes(changed, ref, number, direction, bytes.getAsInt());
        }
      }
    }
    return changed;
  }
}

package org.dropline.devicenet.decode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.devicenet.decode.HeardScanList.Ground;
import org.dropline.devicenet.decode.HeardScanList.Io;
import org.dropline.devicenet.decode.HeardScanList.Value;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Draws a scan list from what a listener has learned of each node. */
final class ScanListRecovery {
  private static final Value ONLY_EMPTY_FRAMES = new Value(0, Ground.INFERRED);

  private final List<NodeTraffic> nodes;
  private final int strobingMaster;
  private final boolean outputsLive;

  ScanListRecovery(List<NodeTraffic> nodes, int strobingMaster) {
    this.nodes = nodes;
    this.strobingMaster = strobingMaster;
    outputsLive = nodes.stream().anyMatch(node -> node.outputs.messages().size() > 0);
  }

  HeardScanList recover(int preferredMaster) {
    Value master = master(preferredMaster);
    List<HeardScanList.Slave> slaves = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (NodeTraffic node : nodes) {
      List<Io> connections = connections(node);
      boolean answers = node.lastSpoke >= 0;
      boolean called = master.known() && (node.askedBy >> master.number() & 1) != 0;
      String name = "Node " + Numbers.twoDigits(node.mac);
      if (node.statedMaster() >= 0 && node.statedMaster() != master.number()) {
        notes.add(
            name + " is left out: its master is " + Numbers.twoDigits(node.statedMaster()) + ".");
      } else if (!connections.isEmpty() || (called && !answers)) {
        slaves.add(
            new HeardScanList.Slave(
                node.mac, answers, node.facts.identity(), node.facts.productName(), connections));
        if (connections.stream().anyMatch(io -> io.inputBytes().equals(ONLY_EMPTY_FRAMES))) {
          notes.add(
              name
                  + " sends only empty frames on a connection, which gets 0 input bytes. It may"
                  + " have no inputs, or be idle, as a DNS201 is while its PLC is stopped. Check"
                  + " the size, or listen while it runs.");
        }
      } else if (called) {
        notes.add(
            name
                + " is left out: the master calls it but runs no I/O, as after a wrong identity or"
                + " size.");
      }
      if (node.multicast) {
        notes.add(name + " uses multicast polling, which Dropline does not support.");
      }
    }
    if (!outputsLive
        && nodes.stream().anyMatch(node -> node.outputs.heard() && node.outputs.statedSize() < 0)) {
      notes.add(
          "The master sends no output data: its PLC may be stopped. Listen while it runs to learn"
              + " the output sizes.");
    }
    if (!master.known() && !slaves.isEmpty()) {
      notes.add(
          "Polls do not name their master. Listen while it or a slave powers up to learn its MAC"
              + " ID.");
    }
    return new HeardScanList(master, List.copyOf(slaves), List.copyOf(notes));
  }

  private Value master(int preferred) {
    OptionalInt stated = mostNamed(NodeTraffic::statedMaster, preferred);
    if (stated.isPresent() || strobingMaster >= 0) {
      return new Value(stated.orElse(strobingMaster), Ground.STATED);
    }
    OptionalInt talking =
        mostNamed(
            node -> node.polled() || node.unsolicited() ? node.explicitMaster : -1, preferred);
    return talking.isPresent() ? new Value(talking.getAsInt(), Ground.INFERRED) : Value.UNKNOWN;
  }

  private OptionalInt mostNamed(ToIntFunction<NodeTraffic> masterOf, int preferred) {
    List<Integer> named = nodes.stream().map(masterOf::applyAsInt).filter(mac -> mac >= 0).toList();
    return named.stream()
        .max(
            Comparator.comparingInt(
                mac -> mac == preferred ? Integer.MAX_VALUE : Collections.frequency(named, mac)))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  private List<Io> connections(NodeTraffic node) {
    List<Io> connections = new ArrayList<>();
    if (node.polled()) {
      ConnectionType type = ConnectionType.POLLED;
      Value interval = interval(node.outputs.heard() ? node.outputs : node.pollInputs);
      connections.add(
          new Io(
              type,
              ground(node, type),
              size(node.pollInputs),
              outputSize(node),
              interval,
              0,
              false,
              latest(type, node.pollInputs, node.outputs)));
    }
    if (node.strobed()) {
      ConnectionType type = ConnectionType.STROBED;
      // The strobe's one bit for each slave is one mapped byte, whatever the slave says.
      Value output = new Value(1, ground(node, type));
      connections.add(
          new Io(
              type,
              ground(node, type),
              size(node.strobeInputs),
              output,
              interval(node.strobeInputs),
              0,
              false,
              latest(type, node.strobeInputs, null)));
    }
    if (node.unsolicited()) {
      connections.add(unsolicited(node));
    }
    return List.copyOf(connections);
  }

  private Io unsolicited(NodeTraffic node) {
    IoStream inputs = node.unsolicitedInputs;
    boolean cyclic =
        node.stated(ConnectionType.CYCLIC)
            || (!node.stated(ConnectionType.COS) && inputs.messages().looksCyclic());
    ConnectionType type = cyclic ? ConnectionType.CYCLIC : ConnectionType.COS;
    Value interval;
    if (node.unsolicitedRateMs >= 0) {
      interval = new Value(node.unsolicitedRateMs, Ground.STATED);
    } else {
      interval = inputs.messages().evenlyPaced() ? interval(inputs) : Value.UNKNOWN;
    }
    return new Io(
        type,
        ground(node, type),
        size(inputs),
        // Beside a poll, the one output identifier is the poll's.
        node.polled() ? Value.UNKNOWN : outputSize(node),
        interval,
        node.inhibitMs,
        node.stated(type)
            ? node.statedAckSuppress()
            : !node.acknowledged && inputs.messages().count() > 1,
        latest(type, inputs, node.polled() ? null : node.outputs));
  }

  private static Ground ground(NodeTraffic node, ConnectionType type) {
    return node.stated(type) ? Ground.STATED : Ground.INFERRED;
  }

  private static Value size(IoStream stream) {
    if (stream.statedSize() != IoStream.UNKNOWN) {
      return new Value(stream.statedSize(), Ground.STATED);
    }
    return stream.heard() ? new Value(stream.messages().size(), Ground.INFERRED) : Value.UNKNOWN;
  }

  /**
   * An empty command means "no outputs" or "idle"; other slaves' data shows that it is not idle.
   */
  private Value outputSize(NodeTraffic node) {
    Value size = size(node.outputs);
    return size.ground() == Ground.INFERRED && !outputsLive ? Value.UNKNOWN : size;
  }

  private static Value interval(IoStream stream) {
    long micros = stream.messages().intervalMicros();
    return micros == 0
        ? Value.UNKNOWN
        : new Value((int) Math.min(65_535, Math.max(1, (micros + 500) / 1000)), Ground.INFERRED);
  }

  private static List<IoMessage> latest(
      ConnectionType type, IoStream inputs, @Nullable IoStream outputs) {
    List<IoMessage> latest = new ArrayList<>();
    if (inputs.messages().count() > 0) {
      latest.add(new IoMessage(type, Direction.INPUT, inputs.messages().last()));
    }
    if (outputs != null && outputs.messages().count() > 0) {
      latest.add(new IoMessage(type, Direction.OUTPUT, outputs.messages().last()));
    }
    return List.copyOf(latest);
  }
}

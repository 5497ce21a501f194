package org.dropline.cli.project;

import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.Added;
import org.dropline.mapping.NodeField;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.Connection;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "add",
    description = "Add a slave to a master and give it addresses.",
    footer = "%nExample: dropline add line.dnet --generic --name Valves --polled 4/2")
public final class AddCommand extends ProjectEditCommand {
  @Mixin ModuleOption module;

  @ArgGroup(multiplicity = "1")
  DeviceOptions device;

  @Option(names = "--mac", paramLabel = "N", description = "Default: the MAC ID after the highest.")
  @Nullable Integer mac;

  @Option(names = "--name", paramLabel = "TEXT", description = "Default: the product's name.")
  @Nullable String name;

  @Option(names = "--polled", paramLabel = "IN/OUT", description = "A polled connection, in bytes.")
  @Nullable String polled;

  @Option(
      names = "--strobed",
      paramLabel = "IN",
      description = "A strobed connection; its output is always 1 byte.")
  @Nullable Integer strobed;

  @Option(names = "--cos", paramLabel = "IN/OUT", description = "A change-of-state connection.")
  @Nullable String cos;

  @Option(names = "--cyclic", paramLabel = "IN/OUT", description = "A cyclic connection.")
  @Nullable String cyclic;

  @Option(
      names = "--scan-interval",
      paramLabel = "MS",
      description = "Also set the master's scan interval, which a strobed slave needs.")
  @Nullable Integer scanInterval;

  AddCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    List<Connection> connections = connections();
    Project before = edited.read(file);
    int index = module.pick(before);
    Station slave = device.slave(terminal.folder(), before.module(index).type());
    if (!connections.isEmpty()) {
      slave =
          slave
              .withConnection(1, connections.get(0))
              .withConnection(2, connections.size() > 1 ? connections.get(1) : Connection.DISABLED);
    }
    if (connections.isEmpty()
        && slave.bytes(Direction.INPUT) + slave.bytes(Direction.OUTPUT) == 0) {
      terminal.note("The slave has no I/O data. Give its sizes, such as --polled 4/2, or edit it.");
    }
    if (name != null) {
      slave = slave.with(StationSettings.NAME, name);
    }
    Project project =
        scanInterval == null
            ? before
            : NodeField.set(
                before,
                NodeRef.ofModule(index),
                ModuleSettings.SCAN_INTERVAL.key(),
                scanInterval.toString());
    Added added =
        mac == null
            ? SlaveEdits.add(project, index, slave)
            : SlaveEdits.add(project, index, slave, mac);
    return saveNode(before, added.project(), added.node(), "Added");
  }

  private List<Connection> connections() {
    List<Connection> connections = new ArrayList<>();
    if (polled != null) {
      connections.add(sized(ConnectionType.POLLED, polled));
    }
    if (strobed != null) {
      connections.add(Connection.of(ConnectionType.STROBED, strobed, Connection.STROBE_OUTPUT));
    }
    if (cos != null) {
      connections.add(sized(ConnectionType.COS, cos));
    }
    if (cyclic != null) {
      connections.add(sized(ConnectionType.CYCLIC, cyclic));
    }
    if (connections.size() > 2) {
      throw new BadInputException(
          "A slave has two connections at most. Give no more than two of --polled, --strobed, --cos"
              + " and --cyclic.");
    }
    return connections;
  }

  private static Connection sized(ConnectionType type, String sizes) {
    String[] parts = sizes.split("/", -1);
    if (parts.length != 2) {
      throw new BadInputException(
          "--"
              + type.key()
              + " "
              + sizes
              + ": write the input and output bytes as IN/OUT, such as 4/2.");
    }
    return Connection.of(type, Numbers.parseInt(parts[0]), Numbers.parseInt(parts[1]));
  }
}

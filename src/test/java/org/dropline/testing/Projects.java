package org.dropline.testing;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.eds.Library;
import org.dropline.mapping.Mapper;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Cpu;
import org.dropline.plc.PowerSupply;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.RackModule;
import org.dropline.project.Reservation;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Lists;

/** Projects for tests and benchmarks. */
public final class Projects {
  private Projects() {}

  public static Project empty(ModuleType type) {
    return RackEdits.newProject("Test", Cpu.CPU363, type);
  }

  public static Station polled(int inputBytes, int outputBytes) {
    return Station.of(Device.GENERIC)
        .withConnection(1, Connection.of(ConnectionType.POLLED, inputBytes, outputBytes));
  }

  /** Adds slaves to the first module. */
  public static Project with(Project project, Station... slaves) {
    Project grown = project;
    for (Station slave : slaves) {
      grown = SlaveEdits.add(grown, 0, slave).project();
    }
    return grown;
  }

  /** A DNM200 with five slaves of every connection type, and no finding. */
  public static Project typical() {
    Project project =
        RackEdits.newProject("Filling line", Cpu.CPU363, ModuleType.DNM200)
            .with(NodeRef.ofModule(0), ModuleSettings.SCAN_INTERVAL, 50);
    return with(
        project,
        polled(4, 2).with(StationSettings.NAME, "Valve island"),
        polled(8, 8)
            .with(StationSettings.NAME, "Drive")
            .withConnection(
                2,
                Connection.of(ConnectionType.COS, 2, 0)
                    .with(ConnectionSettings.INHIBIT, 25)
                    .with(ConnectionSettings.UPDATE, 500)),
        Station.of(Device.GENERIC)
            .with(StationSettings.NAME, "Photo eye")
            .withConnection(1, Connection.of(ConnectionType.STROBED, 1, 1)),
        Station.of(Device.GENERIC)
            .with(StationSettings.NAME, "Température 温度")
            .withConnection(
                1, Connection.of(ConnectionType.CYCLIC, 4, 0).with(ConnectionSettings.UPDATE, 500)),
        SlaveEdits.fresh(Device.of(Library.named("OCS100")), ModuleType.DNM200)
            .with(StationSettings.NAME, "Operator panel"));
  }

  /** 63 slaves and 3,972 bytes each way, mapped. */
  public static Project full() {
    return Mapper.map(
            Project.of("Full network", Cpu.CPU363).plusModule(fullNetwork(new Slot(0, 2))))
        .orRefuse();
  }

  /** A full network with no addresses. */
  public static RackModule fullNetwork(Slot slot) {
    List<Station> slaves =
        IntStream.rangeClosed(1, 63)
            .mapToObj(
                mac ->
                    polled(mac < 63 ? 64 : 4, mac < 63 ? 64 : 4)
                        .with(StationSettings.MAC, mac)
                        .with(StationSettings.NAME, "Station " + mac))
            .toList();
    return RackModule.of(ModuleType.DNM200, slot).withSlaves(slaves);
  }

  /** One to three modules of any type, within every limit, with no addresses. */
  public static Project unmapped(Random random) {
    Project project =
        Project.of(
            text(random), pick(random, List.of(Cpu.CPU311, Cpu.CPU331, Cpu.CPU350, Cpu.CPU363)));
    for (int ranges = random.nextInt(3); ranges > 0; ranges--) {
      project =
          project.withReserved(
              Lists.plus(
                  project.reserved(),
                  new Reservation(
                      text(random),
                      new Span(
                          new Reference(
                              pick(random, List.of(Table.values())), 1 + random.nextInt(16)),
                          1 + random.nextInt(15)))));
    }
    if (random.nextBoolean()) {
      project =
          project
              .withTableSize(Table.R, 512 + random.nextInt(9000))
              .withRack(new Rack(0, 5, PowerSupply.HIGH_CAPACITY));
    }
    for (int slot = 2 + random.nextInt(3); slot >= 2; slot--) {
      project = project.plusModule(module(random, slot));
    }
    return project;
  }

  /** The same, mapped as far as it fits. */
  public static Project random(long seed) {
    return Mapper.map(unmapped(new Random(seed))).project();
  }

  private static RackModule module(Random random, int slot) {
    ModuleType type =
        pick(
            random,
            List.of(ModuleType.DNM200, ModuleType.DNM200, ModuleType.DNT250, ModuleType.DNS201));
    RackModule module =
        RackModule.of(type, new Slot(0, slot))
            .withBaud(pick(random, List.of(Baud.values())))
            .with(StationSettings.NAME, text(random));
    if (type == ModuleType.DNM200) {
      module =
          module
              .with(ModuleSettings.SCAN_INTERVAL, 100 + random.nextInt(900))
              .with(ModuleSettings.ACTS_AS_SLAVE, random.nextBoolean())
              .with(ModuleSettings.INPUTS_ON_LOSS, pick(random, List.of(OnLoss.values())));
    } else if (type == ModuleType.DNT250) {
      module = module.with(ModuleSettings.EXPLICIT_SUPPORT, random.nextBoolean());
    }
    if (module.serves()) {
      module =
          module.withSelf(
              module.self().withConnection(1, connection(random, ConnectionType.POLLED)));
    }
    for (int mac = type.master() ? random.nextInt(12) : 0; mac > 0; mac--) {
      module = module.plusSlave(slave(random, type).with(StationSettings.MAC, mac * 5));
    }
    return module;
  }

  private static Station slave(Random random, ModuleType master) {
    ConnectionType first = pick(random, master.connectionTypes());
    ConnectionType second = pick(random, master.connectionTypes());
    Device device =
        pick(
            random,
            List.of(
                Device.GENERIC,
                Device.of(Library.named("IC693DNS201")),
                Device.of(new Identity(1 + random.nextInt(999), 7, 12, 1, 4), text(random))));
    return Station.of(device)
        .with(StationSettings.NAME, text(random))
        .with(StationSettings.DESCRIPTION, text(random))
        .with(StationSettings.CURRENT, OptionalInt.of(random.nextInt(300)))
        .withConnection(1, connection(random, first))
        .withConnection(
            2, first.pairsWith(second) ? connection(random, second) : Connection.DISABLED);
  }

  private static Connection connection(Random random, ConnectionType type) {
    Connection connection =
        type == ConnectionType.STROBED
            ? Connection.of(type, random.nextInt(9), 1)
            : Connection.of(type, random.nextInt(21), random.nextInt(21));
    List<Signal> signals =
        connection.input().bytes() > 0 && random.nextBoolean()
            ? List.of(new Signal(text(random), random.nextInt(8), 1))
            : List.of();
    return (type.unsolicited()
            ? connection
                .with(ConnectionSettings.UPDATE, 500)
                .with(ConnectionSettings.ACK_SUPPRESS, random.nextBoolean())
            : connection)
        .withArea(Direction.INPUT, data -> data.withSignals(signals));
  }

  private static String text(Random random) {
    return pick(
        random,
        List.of(
            "",
            "Valve",
            "Presse à huile",
            "阀岛 7",
            "a \"b\" \\ c",
            "=1+1",
            "<b>x</b>",
            "two\nlines",
            "\u00a0 🔧"));
  }

  public static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

package org.dropline.module;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.ladder.DeviceStatus;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.memory.Point;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.Pace;
import org.dropline.module.slave.Simulation;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;

/** A soft module and its simulated slaves on a bus with a virtual clock. */
final class Bench {
  final SimulatedBus bus;
  final Project project;
  final List<String> log = new ArrayList<>();
  final Simulation slaves;
  final ModuleNode node;

  Bench(Project project) {
    this(project, project.module(0).slaves());
  }

  /** {@code present} are the devices that are really on the bus. */
  Bench(Project project, List<Station> present) {
    this.project = project;
    Baud baud = project.module(0).baud();
    bus = SimulatedBus.virtual(baud);
    slaves = new Simulation(present, baud, Simulation.Bus.of(bus::port, () -> baud));
    node = module(project);
  }

  ModuleNode module(Project configuration) {
    return new ModuleNode(bus.port(), configuration, Pace.FULL, new FaultTable(log::add));
  }

  /** Powers everything up, and waits until a Group 2 Only slave has had time to connect. */
  Bench started() {
    slaves.start();
    start(node);
    advance(5500);
    return this;
  }

  static void start(ModuleNode node) {
    node.start(ModuleNode.Start.CHECKED, new ExplicitServer.Listener() {});
  }

  void advance(long millis) {
    bus.advance(Duration.ofMillis(millis));
  }

  /** The frames of the next so many milliseconds. */
  List<String> frames(long millis) {
    List<String> frames = new ArrayList<>();
    CanPort.Handle tap = bus.tap(frame -> frames.add(frame.toString()));
    advance(millis);
    tap.cancel();
    return frames;
  }

  DeviceStatus status(int mac) {
    return node.status().node(mac).orElseThrow().status();
  }

  String read(String reference, int bytes) {
    return Numbers.hex(node.status().memory().read(Reference.parse(reference), bytes));
  }

  void write(String reference, int bits, long value) {
    node.write(
        new Point(0, "", "", new DataArea.Place(Reference.parse(reference), 0), bits, true), value);
  }

  static Connection io(ConnectionType type, int in, String inAt, int out, String outAt) {
    return Connection.of(type, in, out)
        .withArea(Direction.INPUT, area -> area.withAddress(Reference.parse(inAt)))
        .withArea(Direction.OUTPUT, area -> area.withAddress(Reference.parse(outAt)));
  }

  static Station slave(int mac, Connection... connections) {
    Station slave =
        Station.of(Device.of(new Identity(1, 7, 12, 1, 4), "Block")).with(StationSettings.MAC, mac);
    for (int at = 0; at < connections.length; at++) {
      slave = slave.withConnection(at + 1, connections[at]);
    }
    return slave;
  }

  /** A DNM200 at MAC ID 0 and 500 kbit/s, with status bits at %I1 and status words at %AI1. */
  static Project master(Station... slaves) {
    return Project.of("Bench", Cpu.CPU363)
        .plusModule(
            RackModule.of(ModuleType.DNM200, new Slot(0, 2))
                .withBaud(Baud.K500)
                .with(ModuleSettings.SCAN_INTERVAL, 20)
                .withAddress(AreaKind.SLAVE_STATUS, Reference.parse("%I1"))
                .withAddress(AreaKind.NETWORK_STATUS, Reference.parse("%AI1"))
                .withSlaves(List.of(slaves)));
  }

  /** Inputs that never change: byte n is the MAC ID, times 16, plus n. */
  void steadyInputs() {
    slaves.slaves().forEach(slave -> slave.setInputs(Bench::steady));
  }

  private static byte[] steady(int mac, ConnectionType type, int size, long step) {
    byte[] data = new byte[size];
    for (int at = 0; at < size; at++) {
      data[at] = (byte) (16 * mac + at);
    }
    return data;
  }
}

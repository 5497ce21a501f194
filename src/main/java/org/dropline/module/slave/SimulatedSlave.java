package org.dropline.module.slave;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.dropline.cip.Baud;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.ConnectionObject;
import org.dropline.devicenet.server.CipObject;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.GatedPort;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.Station;
import org.jspecify.annotations.Nullable;

/**
 * A stand-in for one device of a project, on any link. Its methods may be called from any thread.
 */
public final class SimulatedSlave implements AutoCloseable {
  private static final Duration STEP = Duration.ofMillis(200);
  private static final long TWIN_SERIAL_BIT = 0x80_0000;

  private final Station station;
  private final long serialNumber;
  private final Simulation.Bus bus;
  private final CanPort port;
  private final SimulatedParameters parameters;
  private final Map<Integer, CipObject> vendorObjects;
  private volatile InputPattern pattern = InputPattern.WAVES;
  private volatile SlaveFault fault = SlaveFault.NONE;
  private volatile boolean ucmm;
  private volatile Consumer<String> log = line -> {};
  private volatile List<SimulatedIo> connections = List.of();
  private @Nullable ExplicitServer server;
  private @Nullable CanPort twin;
  private int mac;
  private Baud baud;

  /** It is silent until {@link #start}. */
  SimulatedSlave(Station station, long serialNumber, Baud baud, Simulation.Bus bus) {
    this.station = station;
    this.serialNumber = serialNumber;
    this.baud = baud;
    this.bus = bus;
    mac = station.mac();
    port = new GatedPort(bus.station(), () -> server != null && server.baud() == bus.baud());
    parameters = new SimulatedParameters(station);
    vendorObjects = VendorObjects.of(station.device(), port);
    // An EDS file does not say whether a device has a UCMM, so a network gets some of each.
    ucmm =
        VendorObjects.isGeModule(station.device()) || (!station.device().snoops() && mac % 2 == 0);
  }

  public Station station() {
    return station;
  }

  public SlaveFault fault() {
    return fault;
  }

  /** False for a Group 2 Only device. */
  public boolean ucmm() {
    return ucmm;
  }

  /** What it last consumed on a connection; empty while that is idle or has no master. */
  public byte[] outputs(ConnectionType type) {
    return connections.stream()
        .filter(io -> io.type() == type)
        .findFirst()
        .map(SimulatedIo::outputs)
        .orElse(new byte[0]);
  }

  public void setInputs(InputPattern changed) {
    pattern = changed;
  }

  /** Like any change to the device, this takes a power cycle. */
  public void setFault(SlaveFault changed) {
    if (fault != changed) {
      fault = changed;
      port.execute(this::restart);
    }
  }

  public void setUcmm(boolean changed) {
    if (ucmm != changed) {
      ucmm = changed;
      port.execute(this::restart);
    }
  }

  public void reportTo(Consumer<String> lines) {
    log = lines;
  }

  /** Powers up, or is online at once, like a device that was powered before anyone looked. */
  void start(boolean alreadyOnline) {
    port.execute(
        () -> {
          powerUp(alreadyOnline);
          tick();
        });
  }

  @Override
  public void close() {
    port.execute(
        () -> {
          powerDown();
          port.close();
        });
  }

  private void restart() {
    if (server != null) {
      powerDown();
      powerUp(false);
    }
  }

  private void powerDown() {
    if (server != null) {
      server.stop();
      mac = server.mac();
      baud = server.storedBaud();
    }
    if (twin != null) {
      twin.close();
      twin = null;
    }
  }

  private void powerUp(boolean alreadyOnline) {
    connections = offers();
    ExplicitServer node = node(port, serialNumber, connections);
    vendorObjects.forEach(node::add);
    parameters.addTo(node);
    server = node;
    if (fault == SlaveFault.DUPLICATE) {
      twin = new GatedPort(bus.station(), () -> baud == bus.baud());
      node(twin, serialNumber | TWIN_SERIAL_BIT, List.of()).start();
      node.start();
    } else if (fault != SlaveFault.UNPLUGGED && alreadyOnline) {
      node.startOnline();
    } else if (fault != SlaveFault.UNPLUGGED) {
      node.start();
    }
  }

  private ExplicitServer node(CanPort on, long serial, List<SimulatedIo> offered) {
    String name = station.device().productName();
    ServerProfile profile =
        new ServerProfile(
            identity(),
            serial,
            name.isBlank() ? "Simulated device" : name,
            ucmm,
            ucmm || parameters.wide()
                ? BodyFormat.CLASS_16_INSTANCE_16
                : BodyFormat.CLASS_8_INSTANCE_8,
            !VendorObjects.isGeModule(station.device()),
            List.copyOf(offered));
    return new ExplicitServer(
        on,
        mac,
        baud,
        profile,
        new ExplicitServer.Listener() {
          @Override
          public void accessChanged(ExplicitServer.Access access) {
            if (access == ExplicitServer.Access.DUPLICATE && serial == serialNumber) {
              log.accept(
                  "Simulated slave "
                      + station.label()
                      + " stays off the bus: another node has its MAC ID.");
            }
          }

          @Override
          public void reset(boolean toFactoryDefaults) {
            if (toFactoryDefaults) {
              parameters.restoreDefaults();
            }
          }
        });
  }

  private Identity identity() {
    Identity own =
        Objects.requireNonNullElse(station.device().identity(), new Identity(0, 0, 0, 1, 1));
    return fault == SlaveFault.WRONG_IDENTITY
        ? new Identity(
            own.vendorId(),
            own.deviceType(),
            (own.productCode() + 1) & 0xFFFF,
            own.majorRevision(),
            own.minorRevision())
        : own;
  }

  /**
   * The project's connections at the project's sizes, and the EDS file's others at its defaults.
   */
  private List<SimulatedIo> offers() {
    Device device = station.device();
    List<SimulatedIo> offers = new ArrayList<>();
    for (ConnectionType type : ConnectionType.ACTIVE) {
      Optional<Connection> connection = station.connection(type);
      if (connection.isEmpty() && !device.sizes(type, Direction.INPUT).isEmpty()) {
        connection = Optional.of(device.defaultConnection(type));
      }
      connection.map(this::offer).ifPresent(offers::add);
    }
    return List.copyOf(offers);
  }

  private SimulatedIo offer(Connection connection) {
    ConnectionType type = connection.type();
    int most = type == ConnectionType.STROBED ? Connection.MAX_STROBE_INPUT : 0xFFFF;
    int inputBytes = Math.min(most, connection.bytes(Direction.INPUT));
    if (fault == SlaveFault.WRONG_SIZES) {
      inputBytes += inputBytes < most ? 1 : -1;
    }
    return new SimulatedIo(
        type,
        inputBytes,
        Math.min(most, connection.bytes(Direction.OUTPUT)),
        size -> pattern.inputs(station.mac(), type, size, port.nanos() / STEP.toNanos()),
        direction -> path(connection, direction));
  }

  /** What a parameter chose, else the EDS file's path for that size, else an assembly of ours. */
  private byte[] path(Connection connection, Direction direction) {
    ConnectionType type = connection.type();
    boolean input = direction == Direction.INPUT;
    int instance = Allocation.instance(type);
    return parameters
        .value(
            new CipPath(
                Classes.CONNECTION,
                instance,
                input ? ConnectionObject.PRODUCED_PATH : ConnectionObject.CONSUMED_PATH))
        .or(
            () ->
                station.device().choices(type, direction).stream()
                    .filter(choice -> choice.bytes() == connection.bytes(direction))
                    .flatMap(choice -> choice.path().stream())
                    .findFirst()
                    .map(CipPath::bytes))
        .orElseGet(
            () ->
                connection.bytes(direction) == 0
                    ? new byte[0]
                    : new CipPath(Classes.ASSEMBLY, (input ? 100 : 150) + instance, 3).bytes());
  }

  private void tick() {
    if (connections.stream().anyMatch(io -> io.type() == ConnectionType.COS)) {
      Objects.requireNonNull(server).inputsChanged();
      port.after(STEP.minusNanos(Math.floorMod(port.nanos(), STEP.toNanos())), this::tick);
    }
  }
}

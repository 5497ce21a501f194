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
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.ConnectionObject;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.server.CipObject;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.link.can.CanFrame;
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
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration RESTART_EVERY = Duration.ofSeconds(10);
  private static final Duration NOISE_EVERY = Duration.ofMillis(100);
  private static final double FLOOD_SHARE = 0.88;
  private static final long TWIN_SERIAL_BIT = 0x80_0000;

  private final Station station;
  private final long serialNumber;
  private final Simulation.Bus bus;
  private final Simulation network;
  private final SlaveCondition condition;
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
  private CanPort.Handle mischief = () -> {};
  private boolean cutOff;
  private int mac;
  private Baud baud;

  /** It is silent until {@link #start}. */
  SimulatedSlave(
      Station station, long serialNumber, Baud baud, Simulation.Bus bus, Simulation network) {
    this.station = station;
    this.serialNumber = serialNumber;
    this.baud = baud;
    this.bus = bus;
    this.network = network;
    mac = station.mac();
    port =
        new LooseContact(
            new GatedPort(bus.station(), () -> server != null && server.baud() == bus.baud()),
            () -> fault == SlaveFault.INTERMITTENT);
    parameters = new SimulatedParameters(station);
    condition = new SlaveCondition(this::fault, parameters::checksum);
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

  /** On a real network it refuses a fault that would disturb other devices. */
  public void setFault(SlaveFault changed) {
    if (!bus.simulated()) {
      changed.requireHarmless();
    }
    SlaveFault before = fault;
    if (before != changed) {
      fault = changed;
      port.execute(
          before.needsPowerCycle() || changed.needsPowerCycle() ? this::restart : this::beginFault);
      network.faultChanged();
    }
  }

  /** Whether a break in the trunk lies between it and the master. */
  void setCutOff(boolean changed) {
    port.execute(
        () -> {
          if (cutOff != changed) {
            cutOff = changed;
            restart();
          }
        });
  }

  public void setUcmm(boolean changed) {
    if (ucmm != changed) {
      ucmm = changed;
      port.execute(this::restart);
    }
  }

  /** Becomes a new device of its kind, with factory settings and no fault, at another address. */
  void becomeSpare(int at) {
    setFault(SlaveFault.NONE);
    port.execute(
        () -> {
          powerDown();
          parameters.restoreDefaults();
          mac = at;
          powerUp(false);
        });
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
          beat();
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
    endFault();
  }

  private void endFault() {
    mischief.cancel();
    if (twin != null) {
      twin.close();
      twin = null;
    }
  }

  private void powerUp(boolean alreadyOnline) {
    connections = offers();
    ExplicitServer node = node(port, mac, serialNumber, connections);
    vendorObjects.forEach(node::add);
    parameters.addTo(node);
    DescribedParameters.addTo(node, station.device().sheet());
    condition.addTo(node);
    if (fault == SlaveFault.REFUSES) {
      CipObject connection = node.object(Classes.CONNECTION);
      node.add(
          Classes.CONNECTION,
          request ->
              request.service() == Services.SET
                      && request.attribute().orElse(0) == ConnectionObject.PACKET_RATE
                  ? ExplicitReply.error(GeneralStatus.DEVICE_STATE_CONFLICT)
                  : connection.serve(request));
    }
    server = node;
    if (fault == SlaveFault.UNPLUGGED || cutOff) {
      return;
    }
    beginFault();
    if (alreadyOnline && fault != SlaveFault.DUPLICATE) {
      node.startOnline();
    } else {
      node.start();
    }
  }

  private void beginFault() {
    endFault();
    if (server == null || cutOff) {
      return;
    }
    switch (fault) {
      case DUPLICATE -> startTwin(server.mac());
      case TWIN -> whenOnline(() -> startTwin(Objects.requireNonNull(server).mac()));
      case STRANGER -> startTwin(network.unusedMac());
      case RESTARTING -> mischief = port.after(RESTART_EVERY, this::restart);
      case FLOOD -> flood(port.nanos());
      case NOISE -> makeNoise();
      case NONE,
          UNPLUGGED,
          WRONG_SIZES,
          WRONG_IDENTITY,
          INTERMITTENT,
          REFUSES,
          TRUNK_BREAK,
          DEVICE_FAULT,
          SWITCH_MOVED -> {}
    }
  }

  private void whenOnline(Runnable task) {
    if (Objects.requireNonNull(server).access() == ExplicitServer.Access.ONLINE) {
      task.run();
    } else {
      mischief = port.after(SECOND, () -> whenOnline(task));
    }
  }

  private void startTwin(int at) {
    twin = new GatedPort(bus.station(), () -> baud == bus.baud());
    node(twin, at, serialNumber | TWIN_SERIAL_BIT, List.of()).start();
  }

  private void flood(long due) {
    CanFrame frame = new CanFrame(Identifiers.group1(0, mac), new byte[8]);
    long step = (long) (frame.wireBits() * bus.baud().bitNanos() / FLOOD_SHARE);
    long next = Math.max(due, port.nanos() - STEP.toNanos());
    for (; next <= port.nanos(); next += step) {
      port.send(frame);
    }
    long after = next;
    mischief = port.after(Duration.ofNanos(after - port.nanos()), () -> flood(after));
  }

  private void makeNoise() {
    bus.errorFrame();
    mischief = port.after(NOISE_EVERY, this::makeNoise);
  }

  private void beat() {
    condition.beat(Objects.requireNonNull(server)).ifPresent(beat -> port.send(beat.frame(ucmm)));
    port.after(SECOND, this::beat);
  }

  private ExplicitServer node(CanPort on, int at, long serial, List<SimulatedIo> offered) {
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
        at,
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

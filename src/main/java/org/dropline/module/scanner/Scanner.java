package org.dropline.module.scanner;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.client.ExplicitClient;
import org.dropline.ladder.DeviceStatus;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.module.memory.Mode;
import org.dropline.module.memory.PlcMemory;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.jspecify.annotations.Nullable;

/**
 * The master of one scan list. It listens from the moment it is made, and stays off for good once
 * it hears another master scan one of its slaves. Lives on the port's thread.
 */
public final class Scanner {
  private static final Duration RELEASE_LIMIT = Duration.ofMillis(700);

  private final ScanContext context;
  private final ExplicitClient client;
  private final @Nullable ScannedSlave[] byMac = new ScannedSlave[Identifiers.MAX_MAC + 1];
  private final List<ScannedSlave> slaves = new ArrayList<>();
  private final List<UnsolicitedIo> unsolicited = new ArrayList<>();
  private final long bitNanos;
  private final PollCycle polls;
  private final StrobeCycle strobes;
  private final PlcMemory.Area statusBits;
  private final IntConsumer onOtherMaster;
  private final CanPort.Handle listener;
  private @Nullable CompletableFuture<Boolean> stopping;
  private boolean started;
  private boolean otherStrobe;

  /** A bit for each slave that another master was heard to scan. */
  private long foreign;

  /** {@code onOtherMaster} gets the MAC ID of the slave that gave the other master away. */
  public Scanner(ScanContext context, Pace pace, IntConsumer onOtherMaster) {
    this.context = context;
    this.onOtherMaster = onOtherMaster;
    RackModule module = context.module();
    client = new ExplicitClient(withoutForeignSlaves(context.port()), module.mac());
    bitNanos = module.baud().bitNanos();
    polls = new PollCycle(context.port(), pace);
    strobes = new StrobeCycle(context);
    statusBits =
        context
            .memory()
            .area(
                module.addresses().get(AreaKind.SLAVE_STATUS),
                module.ownBytes(AreaKind.SLAVE_STATUS));
    for (Station station : module.slavesByMac()) {
      int mac = station.mac();
      if (mac >= 0 && mac < byMac.length && byMac[mac] == null && mac != module.mac()) {
        enlist(station);
      }
    }
    listener = context.port().onFrame(this::hear);
  }

  /** A careless slave would obey our Release, and its own master would lose it. */
  private CanPort withoutForeignSlaves(CanPort port) {
    return new ForwardingPort(port) {
      @Override
      public void send(CanFrame frame) {
        if (Identifiers.group(frame.id()) != 2
            || (foreign >> Identifiers.mac(frame.id()) & 1) == 0) {
          super.send(frame);
        }
      }
    };
  }

  private void heardOtherMaster(ScannedSlave slave) {
    foreign |= 1L << slave.mac();
    if (stopping == null) {
      slave.dropSilently();
      onOtherMaster.accept(slave.mac());
    }
  }

  private void enlist(Station station) {
    ScannedSlave slave = new ScannedSlave(context, client, station, this::writeStatusBits);
    byMac[station.mac()] = slave;
    slaves.add(slave);
    for (Connection connection : station.connections()) {
      if (connection.type() == ConnectionType.POLLED) {
        PolledIo io = new PolledIo(context, slave, connection, polls);
        polls.add(io);
        slave.add(io);
      } else if (connection.type() == ConnectionType.STROBED) {
        StrobedIo io = new StrobedIo(context, slave, connection);
        strobes.add(io);
        slave.add(io);
      } else {
        UnsolicitedIo io = new UnsolicitedIo(context, slave, connection);
        unsolicited.add(io);
        slave.add(io);
      }
    }
  }

  /** Connects to all slaves side by side. The module is online. */
  public void start() {
    if (stopping == null && !started) {
      started = true;
      slaves.forEach(ScannedSlave::connect);
      strobes.start();
    }
  }

  /** Tells every slave of a change of mode. The end of Run does not wait for the poll cycle. */
  public void flush() {
    strobes.flush();
    if (context.gate().mode() == Mode.RUN) {
      polls.hurry();
    } else {
      polls.flush();
    }
    unsolicited.forEach(UnsolicitedIo::flush);
  }

  public void outputsChanged() {
    unsolicited.forEach(UnsolicitedIo::outputsChanged);
  }

  public boolean active() {
    return slaves.stream().anyMatch(ScannedSlave::active);
  }

  public boolean anyLost() {
    return slaves.stream().anyMatch(slave -> slave.status().status() == DeviceStatus.TIMED_OUT);
  }

  public boolean stopped() {
    return stopping != null;
  }

  public List<NodeStatus> nodes() {
    return slaves.stream().map(ScannedSlave::status).toList();
  }

  /** Ends all I/O and releases the slaves. Never fails. */
  public CompletableFuture<Boolean> stop() {
    if (stopping != null) {
      return stopping;
    }
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    stopping = released.thenCompose(done -> client.close());
    Futures.whenEnded(stopping, listener::cancel);
    polls.stop();
    strobes.stop();
    CanPort.Handle limit = context.port().after(RELEASE_LIMIT, () -> released.complete(false));
    List<CompletableFuture<?>> releases = new ArrayList<>();
    slaves.forEach(slave -> releases.add(slave.stop()));
    if (foreign != 0) {
      // One scan of the other master shows which slaves it has.
      releases.add(released);
    }
    Futures.whenEnded(
        Futures.allEnded(releases),
        () -> {
          limit.cancel();
          released.complete(true);
        });
    writeStatusBits();
    return stopping;
  }

  private void writeStatusBits() {
    long bits = 0;
    for (ScannedSlave slave : slaves) {
      bits |= slave.active() ? 1L << slave.mac() : 0;
    }
    statusBits.write(LittleEndian.bytes(bits, statusBits.size()));
  }

  private void hear(CanFrame frame) {
    int id = frame.id();
    int group = Identifiers.group(id);
    int message = Identifiers.messageId(id);
    if (group == 1 && message >= Identifiers.MULTICAST_POLL_RESPONSE) {
      if (message != Identifiers.POLL_RESPONSE) {
        polls.heardOtherIo(frame.wireBits() * bitNanos);
      }
      hearSlave(byMac[Identifiers.mac(id)], message, frame);
    } else if (group == 2 && message == Identifiers.STROBE_COMMAND) {
      otherStrobe = true;
    } else if (group == 2
        && (message == Identifiers.POLL_COMMAND || message == Identifiers.COS_ACK)) {
      // Only a master sends these, and a port does not hear its own frames.
      ScannedSlave slave = byMac[Identifiers.mac(id)];
      if (slave != null) {
        heardOtherMaster(slave);
      }
    } else {
      polls.heardExplicit(frame.wireBits() * bitNanos);
      int addressed = group == 1 || group == 3 ? ExplicitHeader.mac(frame) : -1;
      ScannedSlave slave = addressed < 0 ? null : byMac[addressed];
      if (slave != null) {
        slave.hearRequest(frame);
      }
    }
  }

  private void hearSlave(@Nullable ScannedSlave slave, int message, CanFrame frame) {
    if (slave == null) {
      return;
    }
    if (message == Identifiers.STROBE_RESPONSE && otherStrobe && !slave.connected()) {
      heardOtherMaster(slave);
    } else {
      slave.hearIo(message, frame);
    }
  }
}

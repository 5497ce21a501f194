package org.dropline.module.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.dropline.cip.Classes;
import org.dropline.cip.Direction;
import org.dropline.cip.ExplicitRequest;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Watchdog;
import org.dropline.devicenet.client.ExplicitClient;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.ladder.DeviceStatus;
import org.dropline.link.can.CanFrame;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** One entry of the scan list through its life: connecting, scanned, lost, connecting again. */
final class ScannedSlave {
  /** A slave that is refused is left free for a while, so that a tool can reach and correct it. */
  private static final int AFTER_REFUSAL_MS = 5000;

  private static final int KEEP_ALIVE_MS = 1000;

  private final ScanContext context;
  private final ExplicitClient client;
  private final Station station;
  private final Runnable onActiveChanged;
  private final List<ScannedIo> connections = new ArrayList<>();
  private final Watchdog retry;
  private final Watchdog keepAlive;
  private DeviceStatus status = DeviceStatus.IDLE;
  private String detail = "";
  private @Nullable ExplicitConnection explicit;
  private @Nullable Relay relay;
  private boolean connected;
  private boolean group2Only;
  private boolean allocateSingly;
  private boolean stopped;

  ScannedSlave(
      ScanContext context, ExplicitClient client, Station station, Runnable onActiveChanged) {
    this.context = context;
    this.client = client;
    this.station = station;
    this.onActiveChanged = onActiveChanged;
    retry = new Watchdog(context.port(), this::connect);
    keepAlive = new Watchdog(context.port(), this::ping);
  }

  void add(ScannedIo connection) {
    connections.add(connection);
  }

  Station station() {
    return station;
  }

  int mac() {
    return station.mac();
  }

  /** Its status bit. */
  boolean active() {
    return status == DeviceStatus.SCANNED;
  }

  boolean connected() {
    return connected;
  }

  NodeStatus status() {
    return new NodeStatus(
        mac(), station.title(), status, detail, connections.stream().anyMatch(ScannedIo::idle));
  }

  void connect() {
    if (connections.isEmpty() && !station.get(StationSettings.EXPLICIT)) {
      report(DeviceStatus.IDLE, "It has no connection.");
      return;
    }
    Handshake handshake = new Handshake(client, station, context.timing());
    boolean known = group2Only;
    group2Only = false;
    Futures.whenDone(
        handshake.run(known, allocateSingly),
        opened -> scan(opened, handshake.needsKeepAlive()),
        this::refused);
  }

  private void refused(RuntimeException cause) {
    if (stopped) {
      return;
    }
    if (cause instanceof Handshake.Failure failure) {
      // Some firmware mishandles explicit and I/O connections in one Allocate, so try both ways.
      allocateSingly = !allocateSingly;
      report(failure.status, failure.detail);
      retryAfter(failure.status == DeviceStatus.TIMED_OUT ? 0 : AFTER_REFUSAL_MS);
    } else if (cause instanceof LinkException) {
      report(DeviceStatus.TIMED_OUT, "The link is lost.");
    } else {
      throw cause;
    }
  }

  private void retryAfter(int leastMs) {
    retry.feed(ScanTiming.nanos(Math.max(leastMs, context.module().get(ModuleSettings.RECONNECT))));
  }

  private void scan(ExplicitConnection opened, boolean needsKeepAlive) {
    if (stopped) {
      return;
    }
    connected = true;
    group2Only = !opened.viaUcmm();
    if (group2Only) {
      relay = new Relay(context.port(), opened);
    }
    if (group2Only || needsKeepAlive) {
      explicit = opened;
    } else {
      Futures.whenEnded(opened.closeKeepingIo(), () -> {});
    }
    connections.forEach(ScannedIo::start);
    if (needsKeepAlive) {
      ping();
    }
  }

  private void ping() {
    ExplicitConnection asked = Objects.requireNonNull(explicit);
    Futures.whenDone(
        asked.request(ExplicitRequest.get(Classes.IDENTITY, 1, 1)),
        reply -> {
          if (asked.equals(explicit)) {
            keepAlive.feed(ScanTiming.nanos(KEEP_ALIVE_MS));
            if (connections.isEmpty()) {
              answered();
            }
          }
        },
        failure -> {
          if (asked.equals(explicit)) {
            lose("Its explicit connection does not answer.");
          }
        });
  }

  void hearIo(int messageId, CanFrame frame) {
    for (int at = 0; at < connections.size(); at++) {
      connections.get(at).hear(messageId, frame);
    }
  }

  void hearRequest(CanFrame frame) {
    if (relay != null) {
      relay.hear(frame);
    }
  }

  /** A whole answer has come. */
  void answered() {
    if (!active() && connections.stream().noneMatch(ScannedIo::hasWrongSize)) {
      boolean unsent =
          station.connections().stream()
              .anyMatch(
                  io ->
                      io.type().unsolicited()
                          && io.bytes(Direction.OUTPUT) > 0
                          && !Handshake.sendsOutputsUnasked(station, io));
      report(
          DeviceStatus.SCANNED,
          unsent
              ? "Only its polled outputs are sent: a slave has one identifier for outputs."
              : "");
    }
  }

  /** The connection stays, and the slave is scanned again as soon as its answers fit. */
  void wrongSize(ScannedIo io, int found, int wanted) {
    if (context.module().get(ModuleSettings.INPUTS_ON_LOSS) == OnLoss.CLEAR) {
      io.clearInputs();
    }
    report(
        DeviceStatus.wrongSize(
            io.connection.equals(station.connection(1)) ? 1 : 2, Direction.INPUT),
        "It answers with "
            + Numbers.count(found, "byte")
            + ", and the configuration has "
            + wanted
            + ". These inputs are not used. Its outputs are still sent.");
  }

  /** Ends its I/O and sends no Release. */
  void dropSilently() {
    halt();
    if (explicit != null) {
      explicit.abandon();
      explicit = null;
    }
  }

  void lose(String why) {
    dropSilently();
    if (context.module().get(ModuleSettings.INPUTS_ON_LOSS) == OnLoss.CLEAR) {
      connections.forEach(ScannedIo::clearInputs);
    }
    report(DeviceStatus.TIMED_OUT, why);
    retryAfter(0);
  }

  /** Ends its I/O. What is allocated over an open connection is released when the client closes. */
  CompletableFuture<?> stop() {
    boolean reopen = connected && explicit == null;
    stopped = true;
    halt();
    retry.cancel();
    explicit = null;
    status = DeviceStatus.IDLE;
    detail = "";
    int choice = Handshake.ioChoice(station) & ~Allocation.SUPPRESS_ACKS;
    return reopen
        ? client.open(mac()).thenCompose(opened -> opened.release(choice))
        : CompletableFuture.completedFuture(true);
  }

  private void halt() {
    connected = false;
    connections.forEach(ScannedIo::stop);
    keepAlive.cancel();
    if (relay != null) {
      relay.close();
      relay = null;
    }
  }

  private void report(DeviceStatus next, String why) {
    boolean wasActive = active();
    boolean news = next != status;
    status = next;
    detail = why;
    if (wasActive != active()) {
      onActiveChanged.run();
    }
    if (wasActive != active() && context.module().get(ModuleSettings.FAULT_TABLE)) {
      Fault.Kind kind = wasActive ? Fault.Kind.LOSS_OF_DEVICE : Fault.Kind.ADDITION_OF_DEVICE;
      context.faults().add(kind, mac(), status().toString());
    } else if (news) {
      context.faults().mention(status().toString());
    }
  }
}

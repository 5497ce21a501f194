package org.dropline.module.scanner;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeModules;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.ConnectionObject;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.client.ExplicitClient;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.devicenet.client.OwnedException;
import org.dropline.ladder.DeviceStatus;
import org.dropline.project.Connection;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Connects to one slave and checks it, in the order of real scanners: allocate, identity, the
 * explicit connection's time-out action, packet rate, sizes. A COS or cyclic slave starts to send
 * once it has its packet rate, so that comes last.
 */
final class Handshake {
  /** Why a slave gets no I/O. */
  static final class Failure extends RefusedException {
    final DeviceStatus status;
    final String detail;

    Failure(DeviceStatus status, String detail) {
      super(status + ". " + detail);
      this.status = status;
      this.detail = detail;
    }
  }

  private static final Duration ANSWER_WAIT = Duration.ofSeconds(1);

  private final ExplicitClient client;
  private final Station slave;
  private final ScanTiming timing;
  private final List<Supplier<CompletableFuture<?>>> steps = new ArrayList<>();
  private @Nullable ExplicitConnection connection;
  private boolean needsKeepAlive;
  private boolean oneAtATime;

  Handshake(ExplicitClient client, Station slave, ScanTiming timing) {
    this.client = client;
    this.slave = slave;
    this.timing = timing;
  }

  /** The allocation choice for a slave's I/O connections. */
  static int ioChoice(Station slave) {
    int choice = 0;
    for (Connection io : slave.connections()) {
      choice |= io.type().allocationBit();
      choice |= io.get(ConnectionSettings.ACK_SUPPRESS) ? Allocation.SUPPRESS_ACKS : 0;
    }
    return choice;
  }

  /** For a COS or cyclic connection. A polled one takes the slave's one identifier for outputs. */
  static boolean sendsOutputsUnasked(Station slave, Connection io) {
    return io.bytes(Direction.OUTPUT) > 0 && slave.connection(ConnectionType.POLLED).isEmpty();
  }

  /** True when the explicit connection would time out unless it is used. */
  boolean needsKeepAlive() {
    return needsKeepAlive;
  }

  /** Fails with a {@link Failure}, once whatever was allocated has been released. */
  CompletableFuture<ExplicitConnection> run(boolean knownGroup2Only, boolean allocateSingly) {
    oneAtATime = allocateSingly;
    CompletableFuture<?> chain = knownGroup2Only ? allocateAsGroup2Only() : openOrAllocate();
    plan();
    for (Supplier<CompletableFuture<?>> step : steps) {
      chain = chain.thenCompose(done -> step.get());
    }
    return chain
        .thenApply(done -> connection())
        .exceptionallyCompose(
            thrown ->
                Futures.andFinally(
                    CompletableFuture.failedFuture(explain(Futures.cause(thrown))),
                    () -> connection == null ? done() : connection.close()));
  }

  private static RuntimeException explain(RuntimeException cause) {
    if (cause instanceof OwnedException) {
      return busy();
    }
    if (cause instanceof NoAnswerException) {
      return new Failure(DeviceStatus.TIMED_OUT, "It does not answer.");
    }
    return cause instanceof RefusedException && !(cause instanceof Failure)
        ? new Failure(DeviceStatus.ALLOCATION_ERROR, String.valueOf(cause.getMessage()))
        : cause;
  }

  private static Failure busy() {
    return new Failure(DeviceStatus.BUSY, "Another master or a tool owns it.");
  }

  private ExplicitConnection connection() {
    return Objects.requireNonNull(connection);
  }

  private static CompletableFuture<Boolean> done() {
    return CompletableFuture.completedFuture(true);
  }

  private CompletableFuture<Boolean> openOrAllocate() {
    CompletableFuture<ExplicitConnection> opened =
        Futures.recover(
            client.open(slave.mac()),
            RefusedException.class,
            refused ->
                CompletableFuture.failedFuture(
                    new Failure(DeviceStatus.UCMM_ERROR, String.valueOf(refused.getMessage()))));
    return Futures.recover(
        opened.thenCompose(this::allocateIo),
        NoAnswerException.class,
        silence ->
            connection == null ? allocateAsGroup2Only() : CompletableFuture.failedFuture(silence));
  }

  private CompletableFuture<Boolean> allocateExplicitFirst() {
    return client.allocate(slave.mac(), Allocation.EXPLICIT).thenCompose(this::allocateIo);
  }

  private CompletableFuture<Boolean> allocateAsGroup2Only() {
    if (oneAtATime) {
      return allocateExplicitFirst();
    }
    return Futures.recover(
        client
            .allocate(slave.mac(), Allocation.EXPLICIT | ioChoice(slave))
            .thenApply(
                allocated -> {
                  connection = allocated;
                  return true;
                }),
        RefusedException.class,
        refused ->
            refused instanceof OwnedException
                ? CompletableFuture.failedFuture(refused)
                : allocateExplicitFirst());
  }

  private CompletableFuture<Boolean> allocateIo(ExplicitConnection opened) {
    connection = opened;
    int choice = ioChoice(slave);
    if (choice == 0) {
      return done();
    }
    return opened
        .allocate(choice)
        .thenCompose(
            reply ->
                reply.ok() || reply.general() == GeneralStatus.OBJECT_STATE_CONFLICT
                    ? CompletableFuture.completedFuture(reply)
                    : releaseLeftovers().thenCompose(released -> opened.allocate(choice)))
        .thenApply(
            reply -> {
              if (reply.general() == GeneralStatus.OBJECT_STATE_CONFLICT) {
                throw busy();
              }
              return require(reply, DeviceStatus.ALLOCATION_ERROR).ok();
            });
  }

  /** The slave may still hold connections of ours from before a loss or a restart. */
  private CompletableFuture<?> releaseLeftovers() {
    CompletableFuture<?> chain = done();
    for (ConnectionType type : ConnectionType.ACTIVE) {
      chain = chain.thenCompose(done -> connection().release(type.allocationBit()));
    }
    return chain;
  }

  private void plan() {
    Identity wanted = slave.device().identity();
    if (wanted != null) {
      checkIdentity(
          1, wanted.vendorId(), DeviceStatus.WRONG_VENDOR, DeviceStatus.VENDOR_UNREADABLE);
      checkIdentity(
          2,
          wanted.deviceType(),
          DeviceStatus.WRONG_DEVICE_TYPE,
          DeviceStatus.DEVICE_TYPE_UNREADABLE);
      checkIdentity(
          3,
          wanted.productCode(),
          DeviceStatus.WRONG_PRODUCT_CODE,
          DeviceStatus.PRODUCT_CODE_UNREADABLE);
    }
    steps.add(this::keepExplicitConnection);
    for (int number = 1; number <= 2; number++) {
      Connection io = slave.connection(number);
      if (io.enabled() && !io.type().unsolicited()) {
        setPacketRate(number, Allocation.instance(io.type()));
        checkSize(number, Direction.INPUT, Allocation.instance(io.type()));
        if (io.type() == ConnectionType.POLLED) {
          checkSize(number, Direction.OUTPUT, ConnectionObject.POLL_INSTANCE);
        }
      }
    }
    for (int number = 1; number <= 2; number++) {
      if (slave.connection(number).type().unsolicited()) {
        planUnsolicited(number);
      }
    }
  }

  private void planUnsolicited(int number) {
    Connection io = slave.connection(number);
    checkSize(number, Direction.INPUT, ConnectionObject.COS_INSTANCE);
    if (slave.connection(ConnectionType.POLLED).isEmpty()) {
      checkSize(number, Direction.OUTPUT, ConnectionObject.POLL_INSTANCE);
    }
    int inhibit = io.get(ConnectionSettings.INHIBIT);
    if (inhibit > 0) {
      set(
          ConnectionObject.COS_INSTANCE,
          ConnectionObject.INHIBIT_TIME,
          inhibit,
          DeviceStatus.INHIBIT_ERROR);
    }
    if (sendsOutputsUnasked(slave, io)) {
      setPacketRate(number, ConnectionObject.POLL_INSTANCE);
    }
    setPacketRate(number, ConnectionObject.COS_INSTANCE);
  }

  private CompletableFuture<?> keepExplicitConnection() {
    needsKeepAlive = ioChoice(slave) == 0;
    if (needsKeepAlive || connection().viaUcmm()) {
      return done();
    }
    ExplicitRequest defer =
        ExplicitRequest.set(
            Classes.CONNECTION,
            ConnectionObject.EXPLICIT_INSTANCE,
            ConnectionObject.TIMEOUT_ACTION,
            new byte[] {ConnectionObject.DEFERRED_DELETE});
    return connection()
        .request(defer, ANSWER_WAIT)
        .thenAccept(reply -> needsKeepAlive = !reply.ok());
  }

  private void checkIdentity(
      int attribute, int wanted, DeviceStatus wrong, DeviceStatus unreadable) {
    ExplicitRequest get = ExplicitRequest.get(Classes.IDENTITY, 1, attribute);
    steps.add(
        () ->
            ask(get, unreadable)
                .thenAccept(
                    reply -> {
                      int found = number(reply, unreadable);
                      if (wanted != 0 && !(attribute == 3 && sameProduct(found, wanted))) {
                        compare(found, wanted, wrong);
                      }
                    }));
  }

  private boolean sameProduct(int found, int wanted) {
    int vendor = Objects.requireNonNull(slave.device().identity()).vendorId();
    return GeModules.sheetCode(vendor, found) == GeModules.sheetCode(vendor, wanted);
  }

  private void checkSize(int number, Direction direction, int instance) {
    Connection io = slave.connection(number);
    int wanted = io.bytes(direction);
    boolean input = direction == Direction.INPUT;
    ExplicitRequest get =
        ExplicitRequest.get(
            Classes.CONNECTION,
            instance,
            input ? ConnectionObject.PRODUCED_SIZE : ConnectionObject.CONSUMED_SIZE);
    DeviceStatus unreadable = DeviceStatus.unreadableSize(number, direction);
    // A slave with nothing to consume need not have an instance for COS or cyclic outputs.
    boolean optional = !input && wanted == 0 && io.type().unsolicited();
    steps.add(
        () ->
            ask(get, unreadable)
                .thenAccept(
                    reply -> {
                      if (reply.ok() || !optional) {
                        compare(
                            number(reply, unreadable),
                            wanted,
                            DeviceStatus.wrongSize(number, direction));
                      }
                    }));
  }

  private void setPacketRate(int number, int instance) {
    set(
        instance,
        ConnectionObject.PACKET_RATE,
        timing.packetRateMs(slave.connection(number)),
        DeviceStatus.packetRateError(number));
  }

  private void set(int instance, int attribute, int value, DeviceStatus refused) {
    ExplicitRequest set =
        ExplicitRequest.set(Classes.CONNECTION, instance, attribute, LittleEndian.bytes(value, 2));
    steps.add(() -> ask(set, refused).thenAccept(reply -> require(reply, refused)));
  }

  private CompletableFuture<ExplicitReply> ask(ExplicitRequest request, DeviceStatus unanswered) {
    return Futures.recover(
        connection().request(request, ANSWER_WAIT),
        NoAnswerException.class,
        silence ->
            CompletableFuture.failedFuture(new Failure(unanswered, "It stopped answering.")));
  }

  private static ExplicitReply require(ExplicitReply reply, DeviceStatus refused) {
    if (!reply.ok()) {
      throw new Failure(refused, "It answers: " + reply + ".");
    }
    return reply;
  }

  private static int number(ExplicitReply reply, DeviceStatus unreadable) {
    byte[] data = require(reply, unreadable).data();
    if (data.length != 2) {
      throw new Failure(unreadable, "It answers with " + Numbers.count(data.length, "byte") + ".");
    }
    return LittleEndian.uint(data, 0);
  }

  private static void compare(int found, int wanted, DeviceStatus wrong) {
    if (found != wanted) {
      throw new Failure(wrong, "The device has " + found + ", the configuration " + wanted + ".");
    }
  }
}

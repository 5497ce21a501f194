package org.dropline.module.slave;

import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.Heartbeat;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.server.Attributes;
import org.dropline.devicenet.server.CipObject;
import org.dropline.devicenet.server.ExplicitServer;

/** What a simulated slave says of its own health, and its heartbeat. Lives on the port's thread. */
final class SlaveCondition {
  private static final int STATUS = 5;
  private static final int HEARTBEAT_INTERVAL = 10;
  private static final int OPERATIONAL = 3;
  private static final int MAJOR_RECOVERABLE_STATE = 4;
  private static final int MAJOR_RECOVERABLE_BIT = 1 << 10;
  private static final int BAUD_SET_BY_SOFTWARE = 3;

  private final Supplier<SlaveFault> fault;
  private final IntSupplier checksum;
  private int heartbeatSeconds;
  private int secondsSinceBeat;

  SlaveCondition(Supplier<SlaveFault> fault, IntSupplier checksum) {
    this.fault = fault;
    this.checksum = checksum;
  }

  /** A parameter of the EDS file at one of these attributes wins. */
  void addTo(ExplicitServer server) {
    CipObject identity =
        server
            .object(Classes.IDENTITY)
            .orElse(
                CipObject.single(
                    new Attributes()
                        .number(8, 1, this::state)
                        .number(9, 2, checksum::getAsInt)
                        .number(HEARTBEAT_INTERVAL, 1, () -> heartbeatSeconds)
                        .settable(HEARTBEAT_INTERVAL, 1, this::setHeartbeat)));
    server.add(Classes.IDENTITY, request -> withFaultBit(request, identity.serve(request)));
    IntSupplier moved = () -> fault.get() == SlaveFault.SWITCH_MOVED ? 1 : 0;
    server.add(
        Classes.DEVICENET,
        server
            .object(Classes.DEVICENET)
            .orElse(
                CipObject.single(
                    new Attributes()
                        .number(3, 1, () -> 0)
                        .number(4, 1, () -> 0)
                        .number(6, 1, moved::getAsInt)
                        .number(7, 1, () -> 0)
                        .number(8, 1, () -> (server.mac() + moved.getAsInt()) & Identifiers.MAX_MAC)
                        .number(9, 1, () -> BAUD_SET_BY_SOFTWARE))));
  }

  private boolean faulted() {
    return fault.get() == SlaveFault.DEVICE_FAULT;
  }

  private int state() {
    return faulted() ? MAJOR_RECOVERABLE_STATE : OPERATIONAL;
  }

  private ExplicitReply withFaultBit(ExplicitRequest request, ExplicitReply reply) {
    return faulted()
            && reply.ok()
            && request.equals(ExplicitRequest.get(Classes.IDENTITY, 1, STATUS))
        ? ExplicitReply.success(
            LittleEndian.bytes(LittleEndian.uint(reply.data(), 0) | MAJOR_RECOVERABLE_BIT, 2))
        : reply;
  }

  private ExplicitReply setHeartbeat(byte[] value) {
    heartbeatSeconds = value[0] & 0xFF;
    return ExplicitReply.success();
  }

  /** Called once a second. Gives the heartbeat that is due now, if any. */
  Optional<Heartbeat> beat(ExplicitServer server) {
    byte[] interval =
        server
            .object(Classes.IDENTITY)
            .serve(ExplicitRequest.get(Classes.IDENTITY, 1, HEARTBEAT_INTERVAL))
            .data();
    if (server.access() != ExplicitServer.Access.ONLINE
        || interval.length == 0
        || interval[0] == 0
        || ++secondsSinceBeat < (interval[0] & 0xFF)) {
      return Optional.empty();
    }
    secondsSinceBeat = 0;
    return Optional.of(
        new Heartbeat(server.mac(), state(), faulted() ? 1 : 0, checksum.getAsInt()));
  }
}

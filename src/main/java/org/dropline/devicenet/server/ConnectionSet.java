package org.dropline.devicenet.server;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.ConnectionObject;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.server.ServedIo.Role;
import org.dropline.devicenet.server.ServerConnection.State;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.jspecify.annotations.Nullable;

/** The slave's side of the Predefined Master/Slave Connection Set: who owns it, and what runs. */
final class ConnectionSet {
  static final int NO_MASTER = 255;

  private static final int OTHER_MASTER = 0x01;
  private static final int BAD_CHOICE = 0x02;
  private static final int NOT_ON_THIS_PORT = 0x03;
  private static final int EXPLICIT = Allocation.EXPLICIT;
  private static final int SUPPRESS = Allocation.SUPPRESS_ACKS;
  private static final int UNSOLICITED =
      ConnectionType.COS.allocationBit() | ConnectionType.CYCLIC.allocationBit();

  private final CanPort port;
  private final int mac;
  private final ServerProfile profile;
  private final Responder responder;
  private final IntConsumer onClosed;

  /** By instance number. */
  private final @Nullable ServedIo[] io = new ServedIo[ConnectionObject.COS_INSTANCE + 1];

  final AckHandler acks = new AckHandler();

  private @Nullable ServedExplicit explicit;
  private boolean timedOut;
  private int choice;
  private int master = NO_MASTER;

  ConnectionSet(
      CanPort port, int mac, ServerProfile profile, Responder responder, IntConsumer onClosed) {
    this.port = port;
    this.mac = mac;
    this.profile = profile;
    this.responder = responder;
    this.onClosed = onClosed;
  }

  int choice() {
    return choice;
  }

  int master() {
    return master;
  }

  /** Takes any frame of group 2. */
  void hear(CanFrame frame) {
    int id = frame.id();
    int addressed = Identifiers.mac(id);
    if (addressed != mac && addressed != master) {
      return;
    }
    if (id == Identifiers.group2(Identifiers.UNCONNECTED_REQUEST, mac)) {
      unconnected(frame);
    } else if (explicit != null && id == explicit.consumedId) {
      if (ExplicitHeader.mac(frame) == master) {
        explicit.receive(frame);
      }
    } else {
      for (ServedIo connection : io) {
        if (connection != null && connection.consumedId == id) {
          connection.receive(frame);
        }
      }
    }
  }

  private void unconnected(CanFrame frame) {
    if (frame.length() < 2
        || ExplicitHeader.isFragment(frame)
        || frame.at(1) >= Services.RESPONSE) {
      return;
    }
    ExplicitReply reply =
        BodyFormat.CLASS_8_INSTANCE_8
            .decode(Arrays.copyOfRange(frame.data(), 1, frame.length()))
            .filter(ConnectionSet::manages)
            .map(request -> serve(ExplicitHeader.mac(frame), request))
            .orElse(ExplicitReply.error(GeneralStatus.RESOURCE_UNAVAILABLE, NOT_ON_THIS_PORT));
    port.send(
        ExplicitHeader.frame(
            Identifiers.group2(Identifiers.EXPLICIT_RESPONSE, mac),
            frame.at(0),
            reply.body(frame.at(1))));
  }

  static boolean manages(ExplicitRequest request) {
    return request.classId() == Classes.DEVICENET
        && request.instance() == 1
        && (request.service() == Services.ALLOCATE || request.service() == Services.RELEASE);
  }

  /** Allocate or Release. */
  ExplicitReply serve(int client, ExplicitRequest request) {
    byte[] data = request.data();
    boolean allocate = request.service() == Services.ALLOCATE;
    int size = allocate ? 2 : 1;
    if (data.length != size) {
      return Attributes.wrongLength(data.length, size);
    }
    int asker = allocate ? data[1] & 0xFF : client;
    if (asker > Identifiers.MAX_MAC) {
      return ExplicitReply.error(GeneralStatus.INVALID_PARAMETER);
    }
    if (master != NO_MASTER && asker != master) {
      return ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT, OTHER_MASTER);
    }
    return allocate ? allocate(asker, data[0] & 0xFF) : release(data[0] & 0xFF & ~SUPPRESS);
  }

  private ExplicitReply allocate(int asker, int wanted) {
    int kept = choice & ~replaceable(wanted);
    int all = kept | wanted;
    if (wanted == 0
        || ((wanted & SUPPRESS) != 0 && (wanted & UNSOLICITED) == 0)
        || (all & UNSOLICITED) == UNSOLICITED
        || (!profile.ucmm() && (all & EXPLICIT) == 0)) {
      return ExplicitReply.error(GeneralStatus.INVALID_VALUE, BAD_CHOICE);
    }
    int offered = EXPLICIT | SUPPRESS;
    for (SlaveIo offer : profile.connections()) {
      offered |= offer.type().allocationBit();
    }
    if ((wanted & ~offered) != 0) {
      return ExplicitReply.error(GeneralStatus.RESOURCE_UNAVAILABLE, BAD_CHOICE);
    }
    if ((wanted & kept) != 0) {
      return ExplicitReply.error(GeneralStatus.ALREADY_IN_STATE, BAD_CHOICE);
    }
    change(kept);
    master = asker;
    timedOut &= (wanted & ~EXPLICIT) == 0;
    change(all);
    return ExplicitReply.success((byte) profile.format().code());
  }

  /** A connection that has timed out can be allocated again without a Release. */
  private int replaceable(int wanted) {
    int bits = 0;
    for (ServedIo connection : io) {
      if (connection != null && connection.state == State.TIMED_OUT) {
        bits |=
            switch (connection.role) {
              case POLL -> wanted & ConnectionType.POLLED.allocationBit();
              case STROBE -> wanted & ConnectionType.STROBED.allocationBit();
              case UNSOLICITED_INPUTS, UNSOLICITED_OUTPUTS ->
                  (wanted & UNSOLICITED) == 0 ? 0 : UNSOLICITED | SUPPRESS;
            };
      }
    }
    return bits;
  }

  private ExplicitReply release(int unwanted) {
    if (unwanted == 0) {
      return ExplicitReply.error(GeneralStatus.INVALID_VALUE, BAD_CHOICE);
    }
    if ((unwanted & ~choice) != 0) {
      return ExplicitReply.error(GeneralStatus.ALREADY_IN_STATE, BAD_CHOICE);
    }
    change(choice & ~unwanted);
    return ExplicitReply.success();
  }

  /** Creates and deletes connections until they are those of the choice. */
  void change(int wanted) {
    choice = (wanted & UNSOLICITED) == 0 ? wanted & ~SUPPRESS : wanted;
    SlaveIo polled = chosen(ConnectionType.POLLED.allocationBit());
    SlaveIo unsolicited = chosen(UNSOLICITED);
    if (polled != null) {
      keep(ConnectionObject.POLL_INSTANCE, Role.POLL, polled);
    } else {
      keep(ConnectionObject.POLL_INSTANCE, Role.UNSOLICITED_OUTPUTS, unsolicited);
    }
    keep(
        ConnectionObject.STROBE_INSTANCE,
        Role.STROBE,
        chosen(ConnectionType.STROBED.allocationBit()));
    keep(ConnectionObject.COS_INSTANCE, Role.UNSOLICITED_INPUTS, unsolicited);
    if ((choice & EXPLICIT) != 0 && explicit == null) {
      explicit =
          new ServedExplicit(
              port,
              Identifiers.group2(Identifiers.EXPLICIT_RESPONSE, mac),
              Identifiers.group2(Identifiers.EXPLICIT_REQUEST, mac),
              master,
              profile.format(),
              responder,
              this::explicitTimedOut);
    } else if ((choice & EXPLICIT) == 0 && explicit != null) {
      int client = master;
      explicit.delete();
      explicit = null;
      port.execute(() -> onClosed.accept(client));
    }
    if (choice == 0) {
      master = NO_MASTER;
    }
  }

  private @Nullable SlaveIo chosen(int bits) {
    return profile.connections().stream()
        .filter(offer -> (offer.type().allocationBit() & bits & choice) != 0)
        .findFirst()
        .orElse(null);
  }

  private void keep(int instance, Role role, @Nullable SlaveIo data) {
    ServedIo old = io[instance];
    if (old != null && (data == null || old.role != role)) {
      old.delete();
      io[instance] = null;
    }
    if (data != null && io[instance] == null) {
      io[instance] =
          new ServedIo(
              port,
              role,
              data,
              mac,
              master,
              (choice & SUPPRESS) == 0 ? acks : null,
              this::letGoIfDead);
    }
  }

  private void explicitTimedOut(ServedExplicit connection) {
    if (connection.defersDeletion() && anyIo(State.ESTABLISHED)) {
      connection.state = State.DEFERRED;
    } else {
      change(choice & ~EXPLICIT);
      letGoIfDead();
    }
  }

  /** A master owns the set only while one of its connections is established. */
  private void letGoIfDead() {
    timedOut |= anyIo(State.TIMED_OUT);
    if (!established()) {
      change(0);
    }
  }

  boolean established() {
    return anyIo(State.ESTABLISHED) || (explicit != null && explicit.state == State.ESTABLISHED);
  }

  boolean timedOut() {
    return timedOut && (anyIo(State.TIMED_OUT) || !anyIo(State.ESTABLISHED));
  }

  private boolean anyIo(State state) {
    return Arrays.stream(io)
        .anyMatch(connection -> connection != null && connection.state == state);
  }

  void inputsChanged() {
    ServedIo unsolicited = io[ConnectionObject.COS_INSTANCE];
    if (unsolicited != null) {
      unsolicited.inputsChanged();
    }
  }

  void produceNow() {
    ServedIo unsolicited = io[ConnectionObject.COS_INSTANCE];
    if (unsolicited != null) {
      unsolicited.produceNow();
    }
  }

  @Nullable ServerConnection instance(int number) {
    if (number == ConnectionObject.EXPLICIT_INSTANCE) {
      return explicit;
    }
    return number < io.length ? io[number] : null;
  }
}

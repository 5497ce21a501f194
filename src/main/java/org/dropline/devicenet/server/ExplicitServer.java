package org.dropline.devicenet.server;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.dropline.cip.Baud;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.Services;
import org.dropline.devicenet.FaultedNode;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.MacClaim;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;

/**
 * A node that serves: it claims its MAC ID, takes explicit connections and the Predefined
 * Master/Slave Connection Set, and has the Identity, Message Router, DeviceNet and Connection
 * objects beside those that are added. Lives on the port's thread.
 */
public final class ExplicitServer {
  /** The node's progress in the duplicate MAC ID check. */
  public enum Access {
    OFFLINE,
    CHECKING,
    ONLINE,
    DUPLICATE
  }

  /** What a node's owner may want to hear. */
  public interface Listener {
    default void accessChanged(Access access) {}

    /** A client closed or released its explicit connection, or that timed out. */
    default void clientLeft(int clientMac) {}

    /** A client reset the Identity Object; the node restarts next. */
    default void reset(boolean toFactoryDefaults) {}
  }

  private static final int OWNED = 0x01;

  private final CanPort port;
  private final ServerProfile profile;
  private final Listener listener;
  private final Map<Integer, CipObject> objects = new HashMap<>();
  private int mac;
  private Baud baud;
  private int client;
  private Baud storedBaud;
  private Access access = Access.OFFLINE;
  private CanPort.Handle claim = () -> {};
  private CanPort.Handle frames = () -> {};
  private UcmmServer ucmm;
  private ConnectionSet set;

  /** The node is silent until {@link #start}. */
  public ExplicitServer(
      CanPort port, int mac, Baud baud, ServerProfile profile, Listener listener) {
    this.port = port;
    this.mac = mac;
    this.baud = baud;
    this.storedBaud = baud;
    this.profile = profile;
    this.listener = listener;
    ucmm = new UcmmServer(port, mac, profile.format(), this::respond, listener::clientLeft);
    set = new ConnectionSet(port, mac, profile, this::respond, listener::clientLeft);
    add(Classes.IDENTITY, CipObject.single(this::serveIdentity));
    add(
        Classes.MESSAGE_ROUTER,
        request -> ExplicitReply.error(GeneralStatus.SERVICE_NOT_SUPPORTED));
    add(Classes.DEVICENET, this::serveDeviceNet);
    add(Classes.CONNECTION, this::serveConnection);
    if (profile.connections().stream().anyMatch(io -> io.type().unsolicited())) {
      add(Classes.ACK_HANDLER, request -> set.acks.serve(request));
    }
  }

  /** Serves a class of objects, in place of any that had its code. */
  public void add(int classId, CipObject object) {
    objects.put(classId, object);
  }

  /** The object that serves a class, for one that wraps it. */
  public CipObject object(int classId) {
    return objects.getOrDefault(
        classId, request -> ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT));
  }

  /** Starts, or starts again, as after a power cycle: with the duplicate MAC ID check. */
  public void start() {
    stop();
    baud = storedBaud;
    enter(Access.CHECKING);
    claim =
        MacClaim.start(
            port,
            mac,
            profile.identity().vendorId(),
            profile.serialNumber(),
            this::goOnline,
            other -> shutOut());
  }

  /** Starts with no check, on a simulated bus where the address is known to be free. */
  public void startOnline() {
    stop();
    claim =
        MacClaim.held(
            port, mac, profile.identity().vendorId(), profile.serialNumber(), other -> shutOut());
    goOnline();
  }

  /** Whether a request is Allocate or Release. */
  public static boolean allocates(ExplicitRequest request) {
    return ConnectionSet.manages(request);
  }

  /** Falls silent and drops every connection. */
  public void stop() {
    leave(Access.OFFLINE);
  }

  public Access access() {
    return access;
  }

  public int mac() {
    return mac;
  }

  /** The rate in force. One that a client sets waits for the next start. */
  public Baud baud() {
    return baud;
  }

  /** The MAC ID whose request is being served now. */
  public int client() {
    return client;
  }

  public Baud storedBaud() {
    return storedBaud;
  }

  /** The choice bits of what a master has allocated; 0 where there is no master. */
  public int allocation() {
    return set.choice();
  }

  public boolean ucmmConnected() {
    return ucmm.connected();
  }

  /** Whether any connection is established. */
  public boolean connected() {
    return ucmm.connected() || set.established();
  }

  /** Whether the last master's I/O timed out, with no master since. */
  public boolean ioTimedOut() {
    return set.timedOut();
  }

  /** Lets a COS connection look for a change. */
  public void inputsChanged() {
    set.inputsChanged();
  }

  /** Makes a COS or cyclic connection send at once. */
  public void produceNow() {
    set.produceNow();
  }

  private void goOnline() {
    ucmm = new UcmmServer(port, mac, profile.format(), this::respond, listener::clientLeft);
    set = new ConnectionSet(port, mac, profile, this::respond, listener::clientLeft);
    frames = port.onFrame(this::hear);
    enter(Access.ONLINE);
  }

  private void shutOut() {
    leave(Access.DUPLICATE);
    if (profile.addressSettable() && access == Access.DUPLICATE) {
      frames =
          new FaultedServer(
              port,
              mac,
              new FaultedNode(profile.identity().vendorId(), profile.serialNumber()),
              newMac -> {
                mac = newMac;
                start();
              });
    }
  }

  private void leave(Access next) {
    claim.cancel();
    frames.cancel();
    ucmm.close();
    set.change(0);
    enter(next);
  }

  private void enter(Access next) {
    if (access != next) {
      access = next;
      listener.accessChanged(next);
    }
  }

  private void hear(CanFrame frame) {
    if (Identifiers.group(frame.id()) == 2) {
      set.hear(frame);
    } else if (profile.ucmm()) {
      ucmm.hear(frame);
    }
  }

  private void respond(int asker, ExplicitRequest request, Consumer<ExplicitReply> reply) {
    client = asker;
    reply.accept(
        ConnectionSet.manages(request)
            ? set.serve(client, request)
            : object(request.classId()).serve(request));
  }

  private ExplicitReply serveIdentity(ExplicitRequest request) {
    if (request.service() == Services.RESET) {
      return reset(request.data());
    }
    Identity identity = profile.identity();
    return new Attributes()
        .number(1, 2, identity::vendorId)
        .number(2, 2, identity::deviceType)
        .number(3, 2, identity::productCode)
        .bytes(
            4, () -> new byte[] {(byte) identity.majorRevision(), (byte) identity.minorRevision()})
        .number(5, 2, () -> set.choice() == 0 ? 0 : OWNED)
        .number(6, 4, profile::serialNumber)
        .text(7, profile.productName())
        .serve(request);
  }

  private ExplicitReply reset(byte[] type) {
    if (type.length > 1) {
      return ExplicitReply.error(GeneralStatus.TOO_MUCH_DATA);
    }
    if (type.length == 1 && type[0] != 0 && type[0] != 1) {
      return ExplicitReply.error(GeneralStatus.INVALID_PARAMETER);
    }
    return restartAfterReply(() -> listener.reset(type.length == 1 && type[0] == 1));
  }

  private ExplicitReply restartAfterReply(Runnable change) {
    port.execute(
        () -> {
          if (access == Access.ONLINE) {
            change.run();
            start();
          }
        });
    return ExplicitReply.success();
  }

  private ExplicitReply serveDeviceNet(ExplicitRequest request) {
    if (request.instance() == 0) {
      return new Attributes().number(1, 2, () -> 2).serve(request);
    }
    Attributes attributes =
        new Attributes()
            .number(1, 1, () -> mac)
            .number(2, 1, () -> storedBaud.code())
            .bytes(5, () -> new byte[] {(byte) set.choice(), (byte) set.master()});
    if (profile.addressSettable()) {
      attributes.settable(1, 1, this::setMac).settable(2, 1, this::setBaud);
    }
    return CipObject.single(attributes).serve(request);
  }

  private ExplicitReply setMac(byte[] value) {
    return value[0] < 0 || value[0] > Identifiers.MAX_MAC
        ? ExplicitReply.error(GeneralStatus.INVALID_VALUE)
        : restartAfterReply(
            () -> {
              mac = value[0];
            });
  }

  private ExplicitReply setBaud(byte[] value) {
    if (value[0] < 0 || value[0] >= Baud.values().length) {
      return ExplicitReply.error(GeneralStatus.INVALID_VALUE);
    }
    storedBaud = Baud.values()[value[0]];
    return ExplicitReply.success();
  }

  private ExplicitReply serveConnection(ExplicitRequest request) {
    ServerConnection connection = set.instance(request.instance());
    if (connection == null) {
      connection = ucmm.instance(request.instance());
    }
    return connection == null
        ? ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT)
        : connection.serve(request);
  }
}

package org.dropline.devicenet.server;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.jspecify.annotations.Nullable;

/**
 * Opens and closes explicit connections to one MAC ID, in message group 1 or 3. A master also runs
 * one for each Group 2 Only slave that it owns. Lives on the port's thread.
 */
public final class UcmmServer {
  private static final int FIRST_INSTANCE = 10;
  private static final int MAX_CONNECTIONS = 245;
  private static final int GROUP_1 = 0;
  private static final int GROUP_3 = 3;
  private static final int GROUP_UNAVAILABLE = 0x01;
  private static final int NO_CONNECTIONS_LEFT = 0x02;

  private final CanPort port;
  private final int mac;
  private final BodyFormat format;
  private final Responder responder;
  private final IntConsumer onClosed;
  private final Map<Integer, ServedExplicit> connections = new HashMap<>();

  /** {@code onClosed} gets the MAC ID of a client whose connection was closed or timed out. */
  public UcmmServer(
      CanPort port, int mac, BodyFormat format, Responder responder, IntConsumer onClosed) {
    this.port = port;
    this.mac = mac;
    this.format = format;
    this.responder = responder;
    this.onClosed = onClosed;
  }

  /** Takes any frame, and acts on those that are meant for it. */
  public void hear(CanFrame frame) {
    if (ExplicitHeader.mac(frame) != mac || frame.length() < 2) {
      return;
    }
    int id = frame.id();
    if (Identifiers.group(id) == 3 && Identifiers.messageId(id) == Identifiers.UCMM_REQUEST) {
      manage(frame);
    } else if (!connections.isEmpty()) {
      find(connection -> connection.consumedId == id).ifPresent(found -> found.receive(frame));
    }
  }

  public boolean connected() {
    return !connections.isEmpty();
  }

  /** Drops every connection without a word. */
  public void close() {
    connections.values().forEach(ServedExplicit::delete);
    connections.clear();
  }

  @Nullable ServerConnection instance(int number) {
    return connections.get(number);
  }

  private Optional<ServedExplicit> find(Predicate<ServedExplicit> wanted) {
    return connections.values().stream().filter(wanted).findFirst();
  }

  private void manage(CanFrame frame) {
    int service = frame.at(1);
    if (ExplicitHeader.isFragment(frame) || (service & Services.RESPONSE) != 0) {
      return;
    }
    int client = Identifiers.mac(frame.id());
    ExplicitReply reply;
    if (service != Services.OPEN && service != Services.CLOSE) {
      reply = ExplicitReply.error(GeneralStatus.SERVICE_NOT_SUPPORTED);
    } else if (frame.length() < 4) {
      reply = ExplicitReply.error(GeneralStatus.NOT_ENOUGH_DATA);
    } else if (service == Services.OPEN) {
      reply = open(client, frame.at(3) >> 4, frame.at(3) & 0x0F);
    } else {
      reply = closeFor(client, LittleEndian.uint(frame.data(), 2));
    }
    port.send(
        ExplicitHeader.frame(
            Identifiers.group3(Identifiers.UCMM_RESPONSE, mac),
            (frame.at(0) & ExplicitHeader.XID) | client,
            reply.body(service)));
  }

  private ExplicitReply open(int client, int group, int clientMessage) {
    if (group != GROUP_1 && group != GROUP_3) {
      return ExplicitReply.error(GeneralStatus.RESOURCE_UNAVAILABLE, GROUP_UNAVAILABLE);
    }
    if (group == GROUP_3 && clientMessage >= Identifiers.UCMM_RESPONSE) {
      return ExplicitReply.error(GeneralStatus.INVALID_PARAMETER);
    }
    int consumedId = identifier(group, clientMessage, client);
    // A client that opens again has lost our answer, or has restarted.
    find(old -> old.consumedId == consumedId).ifPresent(this::remove);
    for (int message = 4; message >= 0 && connections.size() < MAX_CONNECTIONS; message--) {
      int producedId = identifier(group, message, mac);
      if (find(old -> old.clientMac == client && old.producedId == producedId).isEmpty()) {
        int instance = FIRST_INSTANCE;
        while (connections.containsKey(instance)) {
          instance++;
        }
        connections.put(
            instance,
            new ServedExplicit(port, producedId, consumedId, client, format, responder, this::end));
        return ExplicitReply.success(
            (byte) format.code(), (byte) message, (byte) instance, (byte) 0);
      }
    }
    return ExplicitReply.error(GeneralStatus.RESOURCE_UNAVAILABLE, NO_CONNECTIONS_LEFT);
  }

  private static int identifier(int group, int message, int source) {
    return group == GROUP_1
        ? Identifiers.group1(message, source)
        : Identifiers.group3(message, source);
  }

  private ExplicitReply closeFor(int client, int instance) {
    ServedExplicit connection = connections.get(instance);
    if (connection == null || connection.clientMac != client) {
      return ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT);
    }
    end(connection);
    return ExplicitReply.success();
  }

  private void end(ServedExplicit connection) {
    remove(connection);
    // After the answer to Close, since the listener may take the node off the bus.
    port.execute(() -> onClosed.accept(connection.clientMac));
  }

  private void remove(ServedExplicit connection) {
    connection.delete();
    connections.values().remove(connection);
  }
}

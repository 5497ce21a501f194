package org.dropline.devicenet.server;

import java.util.function.Consumer;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Services;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.ConnectionObject;
import org.dropline.devicenet.ExplicitChannel;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;

/** The server's end of an explicit connection. */
final class ServedExplicit extends ServerConnection {
  private static final int DEFAULT_PACKET_RATE_MS = 2500;
  private static final int SERVER_CLASS_3 = 0x83;

  final int clientMac;
  private final ExplicitChannel channel;
  private final BodyFormat format;
  private final Responder responder;
  private final Consumer<ServedExplicit> onTimeout;
  private int timeoutAction = ConnectionObject.AUTO_DELETE;
  private long requests;

  ServedExplicit(
      CanPort port,
      int producedId,
      int consumedId,
      int clientMac,
      BodyFormat format,
      Responder responder,
      Consumer<ServedExplicit> onTimeout) {
    super(port, producedId, consumedId, State.ESTABLISHED);
    this.clientMac = clientMac;
    this.channel = new ExplicitChannel(port, producedId, clientMac);
    this.format = format;
    this.responder = responder;
    this.onTimeout = onTimeout;
    packetRateMs = DEFAULT_PACKET_RATE_MS;
    feedWatchdog();
  }

  void receive(CanFrame frame) {
    state = State.ESTABLISHED;
    feedWatchdog();
    channel.receive(frame).ifPresent(body -> serve(frame.at(0) & ExplicitHeader.XID, body));
  }

  private void serve(int xid, byte[] body) {
    if (body.length == 0 || (body[0] & Services.RESPONSE) != 0) {
      return;
    }
    long number = ++requests;
    Consumer<ExplicitReply> reply =
        answer -> {
          // A late answer must not pass for that of a newer request.
          if (number == requests) {
            channel.send(xid, answer.body(body[0]), outcome -> {});
          }
        };
    format
        .decode(body)
        .ifPresentOrElse(
            request -> responder.respond(clientMac, request, reply),
            () -> reply.accept(ExplicitReply.error(GeneralStatus.NOT_ENOUGH_DATA)));
  }

  boolean defersDeletion() {
    return timeoutAction == ConnectionObject.DEFERRED_DELETE;
  }

  @Override
  void timedOut() {
    onTimeout.accept(this);
  }

  @Override
  Attributes attributes() {
    return super.attributes()
        .number(2, 1, () -> 0)
        .number(3, 1, () -> SERVER_CLASS_3)
        .number(ConnectionObject.PRODUCED_SIZE, 2, () -> 0xFFFF)
        .number(ConnectionObject.CONSUMED_SIZE, 2, () -> 0xFFFF)
        .number(ConnectionObject.TIMEOUT_ACTION, 1, () -> timeoutAction)
        .settable(ConnectionObject.TIMEOUT_ACTION, 1, this::setTimeoutAction)
        .number(13, 2, () -> 0)
        .bytes(14, () -> new byte[0])
        .number(15, 2, () -> 0)
        .bytes(16, () -> new byte[0]);
  }

  private ExplicitReply setTimeoutAction(byte[] value) {
    if (value[0] != ConnectionObject.AUTO_DELETE && value[0] != ConnectionObject.DEFERRED_DELETE) {
      return ExplicitReply.error(GeneralStatus.INVALID_VALUE);
    }
    timeoutAction = value[0];
    return ExplicitReply.success();
  }

  @Override
  void delete() {
    super.delete();
    channel.cancel();
  }
}

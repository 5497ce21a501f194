package org.dropline.module.scanner;

import java.util.function.Consumer;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.UcmmServer;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;

/**
 * Answers the UCMM for a Group 2 Only slave, and passes requests on over the master's connection.
 */
final class Relay {
  private static final int OTHER_MASTER = 0x01;
  private static final int MAX_WAITING = 8;

  private final ExplicitConnection slave;
  private final UcmmServer ucmm;
  private int waiting;
  private boolean closed;

  Relay(CanPort port, ExplicitConnection slave) {
    this.slave = slave;
    this.ucmm = new UcmmServer(port, slave.node(), slave.format(), this::pass, client -> {});
  }

  void hear(CanFrame frame) {
    ucmm.hear(frame);
  }

  void close() {
    closed = true;
    ucmm.close();
  }

  private void pass(int clientMac, ExplicitRequest request, Consumer<ExplicitReply> reply) {
    if (ExplicitServer.allocates(request)) {
      // The slave would take it for the master's own request.
      reply.accept(ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT, OTHER_MASTER));
    } else if (waiting == MAX_WAITING) {
      reply.accept(ExplicitReply.error(GeneralStatus.RESOURCE_UNAVAILABLE));
    } else {
      waiting++;
      Consumer<ExplicitReply> finish =
          answer -> {
            waiting--;
            if (!closed) {
              reply.accept(answer);
            }
          };
      Futures.whenDone(
          slave.request(request),
          finish,
          failure -> finish.accept(ExplicitReply.error(GeneralStatus.GROUP_2_SERVER_FAILURE)));
    }
  }
}

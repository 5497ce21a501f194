package org.dropline.online.rescue;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.online.session.Session;

/** Asks one node for optional things, and tells a node that lacks them from one that is gone. */
record NodeQuestions(Session session, int mac) {
  private static final Duration TIMEOUT = Duration.ofSeconds(1);

  /** A master that passes messages on may still be waiting for the answer that never came. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** Empty for an error reply, and for silence of a node that still gives its vendor ID. */
  Optional<byte[]> ask(ExplicitRequest request) {
    try {
      return Optional.of(session.request(mac, request, TIMEOUT))
          .filter(ExplicitReply::ok)
          .map(ExplicitReply::data);
    } catch (NoAnswerException e) {
      session.request(mac, ExplicitRequest.get(Classes.IDENTITY, 1, 1), PATIENCE);
      return Optional.empty();
    }
  }

  Optional<byte[]> get(int classId, int instance, int attribute) {
    return ask(ExplicitRequest.get(classId, instance, attribute));
  }

  /** A number of one or two bytes. */
  Optional<Integer> number(int classId, int instance, int attribute) {
    return get(classId, instance, attribute)
        .filter(data -> data.length == 1 || data.length == 2)
        .map(data -> (int) LittleEndian.read(data, 0, data.length));
  }

  /** The highest instance that the node's body format can name. */
  int highestInstance() {
    return session.runAt(
        mac,
        nodes ->
            nodes.use(
                mac,
                connection ->
                    CompletableFuture.completedFuture(
                        connection.format().fits(ExplicitRequest.get(Classes.PARAMETER, 0x100, 1))
                            ? 0xFFFF
                            : 0xFF)));
  }
}

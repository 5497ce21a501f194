package org.dropline.devicenet.server;

import java.util.function.Consumer;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;

/** Answers explicit requests, at once or later. */
@FunctionalInterface
public interface Responder {
  void respond(int clientMac, ExplicitRequest request, Consumer<ExplicitReply> reply);
}

package org.dropline.devicenet.decode;

import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.jspecify.annotations.Nullable;

/** Overhears the answers to explicit requests. */
@FunctionalInterface
public interface ReplyListener {
  /** {@code request} is null where it was not heard, and for the UCMM's own messages. */
  void reply(int client, int server, @Nullable ExplicitRequest request, ExplicitReply reply);
}

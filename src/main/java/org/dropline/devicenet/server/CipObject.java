package org.dropline.devicenet.server;

import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;

/** A class of objects in a server. It is asked on the port's thread, and must not block. */
@FunctionalInterface
public interface CipObject {
  ExplicitReply serve(ExplicitRequest request);

  /** Asks {@code other} for the instances and attributes that this object lacks. */
  default CipObject orElse(CipObject other) {
    return request -> {
      ExplicitReply reply = serve(request);
      return reply.general() == GeneralStatus.NO_SUCH_OBJECT
              || reply.general() == GeneralStatus.ATTRIBUTE_NOT_SUPPORTED
          ? other.serve(request)
          : reply;
    };
  }

  /** A class whose only instance is number 1. */
  static CipObject single(CipObject instance) {
    return request ->
        request.instance() == 1
            ? instance.serve(request)
            : ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT);
  }
}

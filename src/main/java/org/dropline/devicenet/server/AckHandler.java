package org.dropline.devicenet.server;

import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.ConnectionObject;

/** The Acknowledge Handler Object: how a COS or cyclic connection repeats unacknowledged data. */
final class AckHandler implements CipObject {
  private int timerMs = 16;
  private int retries = 1;

  int timerMs() {
    return timerMs;
  }

  int retries() {
    return retries;
  }

  @Override
  public ExplicitReply serve(ExplicitRequest request) {
    return CipObject.single(
            new Attributes()
                .number(1, 2, () -> timerMs)
                .settable(1, 2, this::setTimer)
                .number(2, 1, () -> retries)
                .settable(2, 1, this::setRetries)
                .number(3, 2, () -> ConnectionObject.COS_INSTANCE))
        .serve(request);
  }

  private ExplicitReply setTimer(byte[] value) {
    if (LittleEndian.uint(value, 0) == 0) {
      return ExplicitReply.error(GeneralStatus.INVALID_VALUE);
    }
    timerMs = LittleEndian.uint(value, 0);
    return ExplicitReply.success(value);
  }

  private ExplicitReply setRetries(byte[] value) {
    retries = value[0] & 0xFF;
    return ExplicitReply.success();
  }
}

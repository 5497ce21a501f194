package org.dropline.devicenet.client;

import org.dropline.support.LinkException;

/** One node is silent. The link itself may be sound. */
public final class NoAnswerException extends LinkException {
  public NoAnswerException(String message) {
    super(message);
  }
}

package org.dropline.support;

import org.jspecify.annotations.Nullable;

/** The request was understood and the answer is no. Exit code 1. */
public class RefusedException extends DroplineException {
  public RefusedException(String message) {
    super(message, null);
  }

  public RefusedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

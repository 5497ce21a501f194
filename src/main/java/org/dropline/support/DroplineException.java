package org.dropline.support;

import org.jspecify.annotations.Nullable;

/** An expected failure. Its message names the file or link, the place and the remedy. */
public abstract class DroplineException extends RuntimeException {
  protected DroplineException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}

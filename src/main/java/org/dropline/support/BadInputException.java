package org.dropline.support;

import org.jspecify.annotations.Nullable;

/** Wrong usage, or a file that cannot be read or written. Exit code 2. */
public class BadInputException extends DroplineException {
  public BadInputException(String message) {
    super(message, null);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

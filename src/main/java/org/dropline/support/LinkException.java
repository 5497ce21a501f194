package org.dropline.support;

import org.jspecify.annotations.Nullable;

/** A link cannot be opened, gives no answer, or was lost. Exit code 3. */
public class LinkException extends DroplineException {
  public LinkException(String message) {
    super(message, null);
  }

  public LinkException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

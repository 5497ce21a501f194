package org.dropline.init;

import org.dropline.support.BadInputException;

/** An INIT file that a module would not run. */
public final class InitException extends BadInputException {
  private final InitError error;
  private final String detail;

  InitException(InitError error, String detail) {
    this("The file", error, detail);
  }

  private InitException(String source, InitError error, String detail) {
    super(
        source
            + " is not a usable INIT file: "
            + error
            + " ("
            + detail
            + "). Build it again from its project.");
    this.error = error;
    this.detail = detail;
  }

  public InitError error() {
    return error;
  }

  /** The place and the value at fault. */
  public String detail() {
    return detail;
  }

  InitException in(String source) {
    return new InitException(source, error, detail);
  }
}

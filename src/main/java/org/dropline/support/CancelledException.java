package org.dropline.support;

/** The user stopped the work, which is not a failure. */
public final class CancelledException extends DroplineException {
  public CancelledException() {
    super("Cancelled.", null);
  }

  public CancelledException(String message) {
    super(message, null);
  }
}

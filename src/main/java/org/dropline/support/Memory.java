package org.dropline.support;

/** What to tell the user when Java's memory runs out. */
public final class Memory {
  private static final int MAX_CAUSES = 16;

  /** Made in advance, because there may be no room for it later. */
  public static final String ADVICE =
      "Dropline ran out of memory. It may use "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB. To give it more, set the environment variable DROPLINE_OPTS, for example to"
          + " -Xmx4g, and start it again.";

  private Memory() {}

  /** Also where another thread's failure was handed on inside an exception. */
  public static boolean ranOut(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
      if (cause instanceof OutOfMemoryError) {
        return true;
      }
      cause = cause.getCause();
    }
    return false;
  }
}

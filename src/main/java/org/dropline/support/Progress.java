package org.dropline.support;

/** How long work reports itself and learns of Cancel. May be called from any thread. */
public interface Progress {
  Progress NONE = new Progress() {};

  /** Names the step that starts now. */
  default void step(String text) {}

  /** Shows a countdown in place of the step. It is called about once a second. */
  default void countdown(String text) {
    step(text);
  }

  default void advance(long done, long total) {}

  default boolean cancelled() {
    return false;
  }

  default void throwIfCancelled() {
    if (cancelled()) {
      throw new CancelledException();
    }
  }
}

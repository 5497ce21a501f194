package org.dropline.cli.shell;

import org.dropline.support.Progress;

/** Progress on stderr: each step, and of a long one how far it is, every two seconds. */
public final class ConsoleProgress implements Progress {
  private static final long EVERY_NANOS = 2_000_000_000L;

  private final Terminal terminal;
  private long lastShown = System.nanoTime();

  public ConsoleProgress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void step(String text) {
    lastShown = System.nanoTime();
    terminal.note(text);
  }

  @Override
  public synchronized void countdown(String text) {
    if (System.nanoTime() - lastShown >= EVERY_NANOS) {
      step(text + " Ctrl-C cancels.");
    }
  }

  @Override
  public synchronized void advance(long done, long total) {
    if (total > 0 && done < total && System.nanoTime() - lastShown >= EVERY_NANOS) {
      step("  " + 100 * done / total + " %");
    }
  }
}

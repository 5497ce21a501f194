package org.dropline.cli.shell;

import java.util.concurrent.Callable;
import picocli.CommandLine.Option;

/** What every command has: the terminal, --help and --json. {@link #call} returns the exit code. */
public abstract class BaseCommand implements Callable<Integer> {
  public static final int DONE = 0;
  public static final int NO = 1;
  public static final int BAD_INPUT = 2;
  public static final int LINK_FAILED = 3;

  protected final Terminal terminal;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  public boolean json;

  protected BaseCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Prints a result that has a one-line form for people. */
  protected final void answer(String text, Object document) {
    if (json) {
      terminal.json(document);
    } else {
      terminal.print(text);
    }
  }
}

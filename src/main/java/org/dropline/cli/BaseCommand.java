package org.dropline.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Option;

/** What every command has: the terminal, --help and --json. {@link #call} returns the exit code. */
abstract class BaseCommand implements Callable<Integer> {
  static final int DONE = 0;
  static final int NO = 1;
  static final int BAD_INPUT = 2;
  static final int LINK_FAILED = 3;

  final Terminal terminal;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  boolean json;

  BaseCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Prints a result that has a one-line form for people. */
  final void answer(String text, Object document) {
    if (json) {
      terminal.json(document);
    } else {
      terminal.print(text);
    }
  }
}

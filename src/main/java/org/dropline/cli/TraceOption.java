package org.dropline.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.cli.shell.Terminal;
import org.dropline.link.trace.Trace;
import org.dropline.support.BadInputException;
import org.dropline.support.ExitTasks;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** --trace, which every command that opens a link has. */
final class TraceOption {
  private static final String NAME = "--trace";

  private TraceOption() {}

  static void addTo(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (Stream.of("--link", "--serial", "--plc").anyMatch(spec.optionsMap()::containsKey)
        && !spec.optionsMap().containsKey(NAME)) {
      spec.addOption(
          OptionSpec.builder(NAME)
              .description("Log every frame and byte to a file in your logs folder.")
              .build());
    }
    command.getSubcommands().values().forEach(TraceOption::addTo);
  }

  /** Runs the command that was parsed, under its name in the trace. */
  static int run(ParseResult parsed, Terminal terminal) {
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine command = path.get(path.size() - 1);
    ParseResult options = command.getParseResult();
    terminal.begin(
        command.getCommandSpec().qualifiedName().replaceFirst("^dropline ", ""),
        options.matchedOptionValue("--yes", false));
    if (!options.matchedOptionValue(NAME, false) || options.isUsageHelpRequested()) {
      return SimulationNote.execute(parsed, options, terminal);
    }
    Trace trace = terminal.adapters().trace();
    Path file;
    try {
      file = trace.start(terminal::note);
    } catch (BadInputException e) {
      throw new CommandLine.ExecutionException(command, e.getMessage(), e);
    }
    terminal.note("Tracing to " + file);
    trace.note("", terminal.job(), "dropline " + String.join(" ", parsed.originalArgs()));
    // Added first, so that at Ctrl-C it runs last, after the nodes have been released.
    Runnable withdraw = ExitTasks.add(trace::flush);
    try {
      return SimulationNote.execute(parsed, options, terminal);
    } finally {
      trace.stop();
      withdraw.run();
    }
  }
}

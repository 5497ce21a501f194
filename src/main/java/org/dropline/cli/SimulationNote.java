package org.dropline.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.links.LinkName;
import org.dropline.support.BadInputException;
import org.dropline.support.ExitTasks;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/**
 * Says after a command's result that it came from a simulation. The line goes to stderr, so that
 * what a script reads stays the same on every link.
 */
final class SimulationNote {
  private SimulationNote() {}

  /** Runs the command. {@code options} are its own, without those of the commands above it. */
  static int execute(ParseResult parsed, ParseResult options, Terminal terminal) {
    LinkName link = simulation(options).orElse(null);
    if (link == null || options.isUsageHelpRequested()) {
      return new CommandLine.RunLast().execute(parsed);
    }
    AtomicBoolean said = new AtomicBoolean();
    Runnable say =
        () -> {
          if (terminal.answered() && !said.getAndSet(true)) {
            terminal.note(link.mark("").strip());
          }
        };
    Runnable withdraw = ExitTasks.add(say);
    try {
      return new CommandLine.RunLast().execute(parsed);
    } finally {
      say.run();
      withdraw.run();
    }
  }

  /** Empty where a link leads to equipment. A real link beside a simulated one has a warning. */
  private static Optional<LinkName> simulation(ParseResult options) {
    List<Optional<LinkName>> links =
        Stream.of("--link", "--plc")
            .filter(options::hasMatchedOption)
            .map(name -> simulation(options.matchedOptionValue(name, "")))
            .toList();
    if (links.isEmpty()) {
      return options.hasMatchedOption("--simulate")
          ? simulation(LinkName.SIMULATED)
          : Optional.empty();
    }
    return links.stream().allMatch(Optional::isPresent) ? links.get(0) : Optional.empty();
  }

  private static Optional<LinkName> simulation(String text) {
    try {
      return Optional.of(LinkName.parse(text.strip())).filter(LinkName::isSimulation);
    } catch (BadInputException noSuchLink) {
      // A link to a real PLC, or a mistake that the command will report.
      return Optional.empty();
    }
  }
}

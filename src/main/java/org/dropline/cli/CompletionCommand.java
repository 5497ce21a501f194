package org.dropline.cli;

import java.util.Map;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = "%nExample: dropline completion")
final class CompletionCommand extends BaseCommand {
  CompletionCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    String script = AutoComplete.bash("dropline", new Cli(terminal).parser(Commands.names()));
    answer(script, Map.of("script", script));
    return DONE;
  }
}

package org.dropline.cli.rack;

import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.BadInputException;
import picocli.CommandLine.Command;

@Command(
    name = "rack",
    description = "Show or change the CPU, racks and modules.",
    subcommands = {
      RackShowCommand.class,
      RackSetCommand.class,
      RackAddCommand.class,
      RackMoveCommand.class,
      RackRemoveCommand.class
    },
    footer = "%nExample: dropline rack show line.dnet")
public final class RackCommand extends BaseCommand {
  RackCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    throw new BadInputException(
        "Say what to do: show, set, add, move or remove. Run \"dropline rack --help\" for the"
            + " usage.");
  }
}

package org.dropline.cli.ladder;

import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.BadInputException;
import picocli.CommandLine.Command;

@Command(
    name = "ladder",
    description = "Give the words that a PLC program loads to send a request. Nothing is sent.",
    subcommands = {
      LadderCommreqCommand.class,
      LadderDnt250Command.class,
      LadderOcsCommand.class,
      LadderPlcDataCommand.class,
      LadderOmronCommand.class
    },
    footer = "%nExample: dropline ladder ocs --mac 7 --read R28 --ucmm")
public final class LadderCommand extends BaseCommand {
  LadderCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    throw new BadInputException(
        "Say which block: commreq, dnt250, ocs, plc-data or omron. Run \"dropline ladder --help\""
            + " for the usage.");
  }
}

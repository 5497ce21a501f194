package org.dropline.cli.plc;

import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.BadInputException;
import picocli.CommandLine.Command;

/** The group of commands that read a PLC. */
@Command(
    name = "plc",
    description = "Read the PLC's state, slaves, memory and faults. It needs no CAN adapter.",
    footer = "%nExample: dropline plc status line.dnet --link snp:COM1",
    subcommands = {
      PlcStatusCommand.class,
      PlcReadCommand.class,
      PlcWatchCommand.class,
      PlcFaultsCommand.class
    })
public final class PlcCommand extends BaseCommand {
  PlcCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    throw new BadInputException(
        "Say what to do: status, read, watch or faults. Run \"dropline plc --help\" for the"
            + " usage.");
  }
}

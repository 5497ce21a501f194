package org.dropline.cli.ladder;

import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.RegisterObject;
import picocli.CommandLine.Command;

@Command(
    name = "plc-data",
    description =
        "The message that reads or writes another PLC's memory through its DNM200 or DNS201.",
    footer =
        "%nExample: dropline ladder plc-data --mac 7 --read R1 --count 8 --status R10 --reply R251")
final class LadderPlcDataCommand extends LadderRegistersCommand {
  LadderPlcDataCommand(Terminal terminal) {
    super(terminal, RegisterObject.PLC);
  }
}

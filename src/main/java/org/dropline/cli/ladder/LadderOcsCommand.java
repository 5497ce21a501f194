package org.dropline.cli.ladder;

import org.dropline.cli.shell.Terminal;
import org.dropline.ladder.RegisterObject;
import picocli.CommandLine.Command;

@Command(
    name = "ocs",
    description = "The message that reads or writes a Control Station's registers.",
    footer = "%nExample: dropline ladder ocs --mac 7 --read R28 --count 8 --ucmm")
final class LadderOcsCommand extends LadderRegistersCommand {
  LadderOcsCommand(Terminal terminal) {
    super(terminal, RegisterObject.OCS);
  }
}

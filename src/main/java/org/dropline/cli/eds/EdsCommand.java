package org.dropline.cli.eds;

import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.BadInputException;
import picocli.CommandLine.Command;

@Command(
    name = "eds",
    description = "Read EDS files and keep the catalog of devices.",
    subcommands = {
      EdsShowCommand.class,
      EdsImportCommand.class,
      EdsListCommand.class,
      EdsRemoveCommand.class,
      EdsExportCommand.class,
      EdsDescribeCommand.class,
      EdsLearnCommand.class,
      EdsTemplateCommand.class
    },
    footer = "%nExample: dropline eds import vendor-files.zip")
public final class EdsCommand extends BaseCommand {
  EdsCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    throw new BadInputException(
        "Say what to do, such as show, import or list. Run \"dropline eds --help\" for the usage.");
  }
}

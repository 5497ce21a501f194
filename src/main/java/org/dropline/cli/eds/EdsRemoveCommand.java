package org.dropline.cli.eds;

import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "remove",
    description = "Remove a device or a template. Projects keep their copy.",
    footer = "%nExample: dropline eds remove BS-2")
final class EdsRemoveCommand extends BaseCommand {
  @Parameters(paramLabel = "ID_OR_CATALOG_NUMBER", description = "The entry to remove.")
  String device = "";

  EdsRemoveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Catalog catalog = Catalog.open(terminal.folder());
    CatalogEntry entry = catalog.resolve(device);
    catalog.remove(entry);
    answer("Removed " + entry + ".", JsonText.object("id", entry.id()));
    return DONE;
  }
}

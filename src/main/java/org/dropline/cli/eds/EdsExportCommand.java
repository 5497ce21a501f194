package org.dropline.cli.eds;

import java.nio.file.Path;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Save a catalog entry as an EDS file.",
    footer = "%nExample: dropline eds export GRT1-DRT -o grt1.eds")
final class EdsExportCommand extends BaseCommand {
  @Parameters(paramLabel = "ID_OR_CATALOG_NUMBER", description = "The entry to export.")
  String device = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.eds",
      description = "The file to write.")
  Path output = Path.of("");

  EdsExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Catalog catalog = Catalog.open(terminal.folder());
    CatalogEntry entry = catalog.resolve(device);
    catalog.export(entry, output);
    answer("Wrote " + output + ".", JsonText.object("file", output.toString(), "id", entry.id()));
    return DONE;
  }
}

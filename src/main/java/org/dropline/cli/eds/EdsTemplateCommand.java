package org.dropline.cli.eds;

import java.nio.file.Path;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "template",
    description = "Save a project's slave as a template in the catalog.",
    footer = "%nExample: dropline eds template line.dnet --mac 1 --name Valves")
final class EdsTemplateCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The project.")
  Path file = Path.of("");

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The slave's MAC ID.")
  int mac;

  @Option(
      names = "--name",
      required = true,
      paramLabel = "TEXT",
      description =
          "The template's name. It replaces a template of the same device with that name.")
  String name = "";

  @Mixin ModuleOption module = new ModuleOption();

  EdsTemplateCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    Station slave = project.station(module.slave(project, mac));
    Catalog catalog = Catalog.open(terminal.folder());
    CatalogEntry entry = catalog.saveTemplate(name, slave);
    answer("Saved " + entry + ".", EdsListCommand.object(entry, catalog));
    return DONE;
  }
}

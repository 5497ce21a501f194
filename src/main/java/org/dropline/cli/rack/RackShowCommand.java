package org.dropline.cli.rack;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "List the racks, modules and slaves.",
    footer = "%nExample: dropline rack show line.dnet")
final class RackShowCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The project, *.dnet.")
  Path file;

  RackShowCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    List<String> text = new ArrayList<>(List.of(project.name() + ", " + project.cpu().catalog()));
    List<Object> racks = new ArrayList<>();
    for (Rack rack : project.racks()) {
      double watts = project.milliwatts(rack.number()) / 1000.0;
      text.add(
          "Rack "
              + rack.number()
              + ": "
              + rack.slots()
              + " slots; supply "
              + rack.supply().label()
              + "; DeviceNet modules take "
              + watts
              + " W at 5 V");
      List<RackModule> modules =
          project.modules().stream()
              .filter(module -> module.slot().rack() == rack.number())
              .sorted(Comparator.comparing(RackModule::slot))
              .toList();
      for (RackModule module : modules) {
        text.add(
            "  "
                + module.slot()
                + "  "
                + module.type().catalog()
                + ", MAC ID "
                + module.mac()
                + ", "
                + module.baudKbps()
                + " kbit/s  "
                + module.self().name());
        module
            .slavesByMac()
            .forEach(slave -> text.add("       " + slave.label() + ": " + slave.summary()));
      }
      racks.add(
          JsonText.object(
              "rack",
              rack.number(),
              "slots",
              rack.slots(),
              "powerSupply",
              rack.supply().key(),
              "watts",
              watts,
              "modules",
              modules.stream()
                  .map(
                      module ->
                          JsonText.object(
                              "module",
                              module.slot().toString(),
                              "catalog",
                              module.type().catalog(),
                              "mac",
                              module.mac(),
                              "slaves",
                              module.slaves().size()))
                  .toList()));
    }
    answer(
        String.join("\n", text),
        JsonText.object("name", project.name(), "cpu", project.cpu().catalog(), "racks", racks));
    return DONE;
  }
}

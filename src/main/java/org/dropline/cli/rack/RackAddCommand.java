package org.dropline.cli.rack;

import org.dropline.cli.project.ProjectEditCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.Added;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Slot;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "add",
    description = "Add a module and address its status areas.",
    footer = "%nExample: dropline rack add line.dnet DNS201")
final class RackAddCommand extends ProjectEditCommand {
  @Parameters(index = "1", paramLabel = "MODEL", description = "DNM200, DNS201 or DNT250.")
  String model;

  @Option(names = "--slot", paramLabel = "RACK.SLOT", description = "Default: the first free slot.")
  @Nullable Slot slot;

  RackAddCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    ModuleType type = ModuleType.parse(model);
    Added added = slot == null ? RackEdits.add(before, type) : RackEdits.add(before, type, slot);
    return saveNode(before, added.project(), added.node(), "Added");
  }
}

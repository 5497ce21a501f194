package org.dropline.cli.rack;

import org.dropline.cli.project.ProjectEditCommand;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Slot;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "move",
    description = "Move a module to another slot. Its addresses stay.",
    footer = "%nExample: dropline rack move line.dnet --slot 0.5")
final class RackMoveCommand extends ProjectEditCommand {
  @Mixin ModuleOption module;

  @Option(
      names = "--slot",
      required = true,
      paramLabel = "RACK.SLOT",
      description = "Where it goes.")
  Slot slot;

  RackMoveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    int index = module.pick(before);
    return saveNode(before, RackEdits.move(before, index, slot), NodeRef.ofModule(index), "Moved");
  }
}

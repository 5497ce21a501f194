package org.dropline.cli.rack;

import java.util.List;
import org.dropline.cli.project.ProjectEditCommand;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "remove",
    description = "Remove a module with its network, or an empty rack.",
    footer = "%nExample: dropline rack remove line.dnet --module 0.3")
final class RackRemoveCommand extends ProjectEditCommand {
  @Mixin ModuleOption module;

  @Option(names = "--rack", paramLabel = "N", description = "An empty expansion rack.")
  @Nullable Integer rack;

  RackRemoveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = edited.read(file);
    if ((rack == null) == (module.slot == null)) {
      throw new BadInputException("Say what to remove with either --module or --rack.");
    }
    if (rack == null) {
      NodeRef node = NodeRef.ofModule(module.pick(project));
      return saveRemoval(
          project.without(List.of(node)),
          "Removed "
              + project.label(node)
              + " and its "
              + Numbers.count(project.module(node).slaves().size(), "slave"));
    }
    if (rack == 0 || project.milliwatts(rack) > 0 || project.withoutRack(rack).equals(project)) {
      throw new RefusedException(
          "Rack "
              + rack
              + " is not an empty expansion rack of "
              + file
              + ". Move or remove its modules first.");
    }
    return saveRemoval(project.withoutRack(rack), "Removed rack " + rack);
  }
}

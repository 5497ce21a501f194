package org.dropline.cli.project;

import java.util.List;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "remove",
    description = "Remove a slave. No other address moves.",
    footer = "%nExample: dropline remove line.dnet --mac 5")
public final class RemoveCommand extends ProjectEditCommand {
  @Mixin ModuleOption module;

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The slave.")
  int mac;

  RemoveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project project = edited.read(file);
    NodeRef slave = module.slave(project, mac);
    return saveRemoval(project.without(List.of(slave)), "Removed " + project.label(slave));
  }
}

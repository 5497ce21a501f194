package org.dropline.cli.project;

import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.SlaveEdits;
import org.dropline.project.Device;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.diff.ProjectDiff;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "replace",
    description =
        "Put another device or revision in a slave's place in the project. Its name and addresses"
            + " stay.",
    footer = "%nExample: dropline replace line.dnet --mac 4 --device OCS250")
public final class ReplaceCommand extends ProjectEditCommand {
  @Mixin ModuleOption module;

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The slave.")
  int mac;

  @ArgGroup(multiplicity = "1")
  DeviceOptions device;

  @Option(
      names = "--keep-sizes",
      description =
          "Change only the identity and the EDS file. Use it for a newer EDS file of the same"
              + " device.")
  boolean keepSizes;

  ReplaceCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    NodeRef node = module.slave(before, mac);
    Device next = device.slave(terminal.folder(), before.module(node).type()).device();
    Project after =
        keepSizes
            ? before.withStation(node, slave -> slave.withDevice(next))
            : SlaveEdits.replace(before, node, next);
    ProjectDiff.between(before, after).forEach(difference -> terminal.note(difference.toString()));
    return saveNode(before, after, node, "Replaced");
  }
}

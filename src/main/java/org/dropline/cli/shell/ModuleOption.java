package org.dropline.cli.shell;

import java.util.List;
import java.util.stream.Collectors;
import org.dropline.plc.Slot;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Picks one module of a project. */
public final class ModuleOption {
  @Option(
      names = "--module",
      paramLabel = "RACK.SLOT",
      description = "The module; optional when the project has one.")
  public @Nullable Slot slot;

  public int pick(Project project) {
    return project.pick(slot);
  }

  /** The node at a MAC ID, which may be the module's own. */
  public NodeRef node(Project project, int mac) {
    int module = pick(project);
    // Where a slave shares the module's MAC ID, the slave is meant: the module needs no --mac.
    List<NodeRef> nodes =
        project.nodes(module).stream().filter(node -> project.station(node).mac() == mac).toList();
    if (nodes.isEmpty()) {
      throw new BadInputException(
          project.module(module).label()
              + " has no node at MAC ID "
              + mac
              + ". Its nodes are at "
              + project.nodes(module).stream()
                  .map(node -> Integer.toString(project.station(node).mac()))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return nodes.get(nodes.size() - 1);
  }

  public NodeRef slave(Project project, int mac) {
    NodeRef node = node(project, mac);
    if (node.isModule()) {
      throw new BadInputException(
          "MAC ID " + mac + " is " + project.label(node) + " itself. Give the MAC ID of a slave.");
    }
    return node;
  }
}

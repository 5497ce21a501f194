package org.dropline.cli.project;

import java.util.List;
import java.util.stream.Collectors;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.cli.shell.Terminal;
import org.dropline.mapping.Added;
import org.dropline.mapping.NodeField;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Slot;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "edit",
    description = "List or change the fields of a module or a slave.",
    footer = "%nExample: dropline edit line.dnet --mac 5 name=Valves")
public final class EditCommand extends ProjectEditCommand {
  @Mixin ModuleOption module;

  @Option(names = "--mac", paramLabel = "N", description = "The slave. Default: the module itself.")
  @Nullable Integer mac;

  @Option(
      names = "--move-to",
      paramLabel = "RACK.SLOT",
      description = "Move the slave to another master.")
  @Nullable Slot target;

  @Parameters(
      index = "1..*",
      paramLabel = "FIELD=VALUE",
      description = "Applied in order. An address may be \"auto\".")
  List<String> assignments = List.of();

  EditCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    NodeRef node = mac == null ? NodeRef.ofModule(module.pick(before)) : module.node(before, mac);
    if (assignments.isEmpty() && target == null) {
      return list(NodeField.of(before, node));
    }
    Project after = before;
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2) {
        throw new BadInputException(
            "\"" + assignment + "\" is not FIELD=VALUE. Write, for example, scanIntervalMs=20.");
      }
      after = NodeField.set(after, node, parts[0], parts[1]);
    }
    if (target == null || after.pick(target) == node.module()) {
      return saveNode(before, after, node, "Changed");
    }
    if (node.isModule()) {
      throw new BadInputException(
          "--move-to moves a slave. Give its --mac, or move a module with \"dropline rack move\".");
    }
    Added moved = SlaveEdits.move(after, node, after.pick(target));
    return saveNode(before.without(List.of(node)), moved.project(), moved.node(), "Moved");
  }

  private int list(List<NodeField> fields) {
    answer(
        fields.stream()
            .map(
                field ->
                    String.format("%-44s %s", field.name() + "=" + field.value(), field.range()))
            .collect(Collectors.joining("\n")),
        fields.stream()
            .map(
                field ->
                    JsonText.object(
                        "field", field.name(), "value", field.value(), "range", field.range()))
            .toList());
    return DONE;
  }
}

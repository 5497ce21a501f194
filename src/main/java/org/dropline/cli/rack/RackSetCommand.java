package org.dropline.cli.rack;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dropline.cli.project.ProjectEditCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.plc.Cpu;
import org.dropline.plc.PowerSupply;
import org.dropline.plc.Table;
import org.dropline.project.Project;
import org.dropline.project.diff.Difference;
import org.dropline.project.diff.ProjectDiff;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "set",
    description = "Change the CPU, a rack, or the size of a table.",
    footer = "%nExample: dropline rack set line.dnet --cpu CPU364")
final class RackSetCommand extends ProjectEditCommand {
  @Option(names = "--name", paramLabel = "TEXT", description = "The project's name.")
  @Nullable String name;

  @Option(names = "--cpu", paramLabel = "CPU", description = "Such as CPU363.")
  @Nullable String cpu;

  @Option(
      names = "--config-reserve",
      paramLabel = "BYTES",
      description = "Configuration memory that the rest of the rack takes.")
  @Nullable Integer reserve;

  @Option(
      names = "--table",
      paramLabel = "TABLE=SIZE",
      description = "Override a table's size, such as R=16384. R= returns to the CPU's.")
  Map<String, String> tables = new LinkedHashMap<>();

  @Option(
      names = "--rack",
      paramLabel = "N",
      description = "The rack that --slots and --supply change. Default: 0.")
  int rack;

  @Option(names = "--slots", paramLabel = "5|10", description = "The size of the baseplate.")
  @Nullable Integer slots;

  @Option(names = "--supply", paramLabel = "KIND", description = "standard or high-capacity.")
  @Nullable String supply;

  RackSetCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Project before = edited.read(file);
    Project after = before;
    if (name != null) {
      after = after.with(ProjectSettings.NAME, name);
    }
    if (cpu != null) {
      after = after.with(ProjectSettings.CPU, Cpu.parse(cpu));
    }
    if (reserve != null) {
      after = after.with(ProjectSettings.CONFIG_RESERVE, reserve);
    }
    for (Map.Entry<String, String> table : tables.entrySet()) {
      after =
          after.withTableSize(
              Table.parse(table.getKey()),
              table.getValue().isBlank() ? null : Numbers.parseInt(table.getValue()));
    }
    if (slots != null) {
      after = after.withRack(after.rack(rack).withSlots(slots));
      if (after.rack(rack).slots() != slots) {
        throw new RefusedException(
            "The "
                + after.cpu()
                + " is built into a baseplate of "
                + after.rack(rack).slots()
                + " slots. Choose another CPU for another size.");
      }
    }
    if (supply != null) {
      after = after.withRack(after.rack(rack).withSupply(PowerSupply.parse(supply)));
    }
    List<Difference> changes = ProjectDiff.between(before, after);
    return save(
        before, after, lines(changes, Numbers.count(changes.size(), "change") + "."), Map.of());
  }
}

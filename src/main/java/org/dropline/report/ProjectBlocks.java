package org.dropline.report;

import static org.dropline.report.document.Block.Column.number;
import static org.dropline.report.document.Block.Column.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.dropline.check.Checked;
import org.dropline.cip.Direction;
import org.dropline.eds.DataSheet;
import org.dropline.media.Figures;
import org.dropline.media.LengthUnit;
import org.dropline.media.Timing;
import org.dropline.media.Trunk;
import org.dropline.project.Cable;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.report.document.Block;
import org.dropline.support.Numbers;

/** The report's parts that speak of the whole PLC: its summary and its findings. */
final class ProjectBlocks {
  private ProjectBlocks() {}

  static List<Block> summary(Checked checked, List<Integer> modules) {
    Project project = checked.project();
    int errors = checked.errors().size();
    List<List<String>> facts = new ArrayList<>();
    facts.add(List.of("CPU", project.cpu().catalog()));
    new TreeMap<>(project.tableSizes())
        .forEach(
            (table, size) ->
                facts.add(List.of("Size of " + table, Numbers.count(size, table.unit()))));
    if (modules.stream().anyMatch(index -> project.module(index).type().usesConfigBudget())) {
      facts.add(List.of("CPU firmware", MachineEditionSheet.CPU_FIRMWARE));
      facts.add(
          List.of(
              "Configuration memory",
              used(checked.configTotal(), project.cpu().configBudget())
                  + " (an estimate of what Machine Edition stores)"));
    }
    facts.add(
        List.of(
            "Findings",
            Numbers.count(errors, "error")
                + ", "
                + Numbers.count(checked.findings().size() - errors, "warning")));
    List<Block> blocks = new ArrayList<>(List.of(Block.Grid.of(facts, text("PLC"), text("Value"))));
    for (int index : modules) {
      blocks.add(new Block.Heading(project.module(index).label()));
      blocks.add(module(project.module(index)));
    }
    return blocks;
  }

  private static String used(long bytes, int limit) {
    return Numbers.grouped(bytes) + " of " + Numbers.count(limit, "byte");
  }

  /** Two pairs to a row, so that the summary stays short. */
  private static Block module(RackModule module) {
    ModuleType type = module.type();
    List<String> cells = new ArrayList<>();
    Collections.addAll(cells, "Module", type.catalog(), "MAC ID", Integer.toString(module.mac()));
    Collections.addAll(cells, "Inputs", used(module.bytes(Direction.INPUT), type.ioLimit()));
    Collections.addAll(cells, "Outputs", used(module.bytes(Direction.OUTPUT), type.ioLimit()));
    if (type.master()) {
      Collections.addAll(cells, "Slaves", Integer.toString(module.slaves().size()));
      Collections.addAll(
          cells, "Wire time of one scan", Figures.millis(Timing.of(module).scanWireTimeUs()));
    }
    for (Setting<?> setting : type.settings()) {
      Collections.addAll(cells, setting.label(), module.settings().show(setting));
    }
    String description = module.get(StationSettings.DESCRIPTION);
    if (!description.isBlank()) {
      Collections.addAll(cells, "Description", description);
    }
    Collections.addAll(cells, "", "");
    return Block.Grid.of(
        IntStream.range(0, cells.size() / 4)
            .mapToObj(row -> cells.subList(4 * row, 4 * row + 4))
            .toList(),
        text("Setting"),
        text("Value"),
        text("Setting"),
        text("Value"));
  }

  static List<Block> findings(Checked checked) {
    List<List<String>> rows =
        checked.findings().stream()
            .map(finding -> List.of(finding.severity().key(), finding.rule(), finding.message()))
            .toList();
    return List.of(
        rows.isEmpty()
            ? new Block.Paragraph("No errors and no warnings.")
            : Block.Grid.of(rows, text("Severity"), text("Rule"), text("Finding")));
  }

  static List<Block> parts(Project project, List<Integer> modules, LengthUnit unit) {
    record Part(String name, String catalog, String maker) {}
    Map<Part, Integer> counts = new LinkedHashMap<>();
    BiConsumer<Part, Integer> add = (part, count) -> counts.merge(part, count, Integer::sum);
    add.accept(new Part("CPU", project.cpu().catalog(), ""), 1);
    for (Rack rack : project.racks()) {
      if (rack.number() > 0 || !project.cpu().builtIn()) {
        String kind = rack.number() == 0 ? "CPU" : "Expansion";
        add.accept(new Part(kind + " baseplate, " + rack.slots() + " slots", "", ""), 1);
      }
      add.accept(new Part("Rack power supply: " + rack.supply().label(), "", ""), 1);
    }
    Map<String, Double> meters = new LinkedHashMap<>();
    for (int index : modules) {
      RackModule module = project.module(index);
      add.accept(new Part(module.type().description(), module.type().catalog(), ""), 1);
      for (Station slave : module.slavesByMac()) {
        Device device = slave.device();
        DataSheet sheet = device.sheet();
        add.accept(
            new Part(device.title(), device.partNumber(), sheet == null ? "" : sheet.vendorName()),
            1);
      }
      if (module.type().master()) {
        add.accept(new Part("Terminating resistor, 121 ohm, 1 %, 0.25 W", "", ""), 2);
      }
      for (Cable.Supply supply : module.cable().supplies()) {
        add.accept(
            new Part("24 V supply with power tap, " + Figures.amps(supply.amps()), "", ""), 1);
      }
      for (Cable.Segment segment : module.cable().trunk()) {
        meters.merge(
            "Trunk cable, " + segment.type().key(), Trunk.usable(segment.meters()), Double::sum);
      }
      for (Cable.Drop drop : module.cable().drops()) {
        if (drop.meters() > 0) {
          add.accept(new Part("Tap", "", ""), 1);
          meters.merge("Drop cable", Trunk.usable(drop.meters()), Double::sum);
        }
      }
    }
    List<List<String>> rows = new ArrayList<>();
    counts.forEach(
        (part, count) ->
            rows.add(List.of(count.toString(), part.name(), part.catalog(), part.maker())));
    meters.forEach((name, length) -> rows.add(List.of(unit.show(length), name, "", "")));
    return List.of(
        Block.Grid.of(
            rows, number("Quantity"), text("Part"), text("Catalog number"), text("Vendor")));
  }
}

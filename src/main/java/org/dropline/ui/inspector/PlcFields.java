package org.dropline.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.plc.Cpu;
import org.dropline.plc.PowerSupply;
import org.dropline.project.Project;
import org.dropline.project.Rack;
import org.dropline.project.RackModule;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.Setting;
import org.dropline.support.Numbers;
import org.dropline.ui.inspector.Field.Choice;
import org.dropline.ui.inspector.Field.Editor;

/** The fields of the PLC: its CPU, and the baseplate and supply of each rack. */
final class PlcFields {
  private PlcFields() {}

  static List<Section> sections(Project project) {
    List<Field> general = new ArrayList<>();
    for (Setting<?> setting : ProjectSettings.ALL) {
      Field field =
          Field.of(
              "",
              setting,
              project.settings(),
              (plc, text) -> plc.withSettings(plc.settings().withText(setting, text)));
      general.add(
          setting.equals(ProjectSettings.CPU)
              ? field.forbidding(cpu -> whyNot(project, Cpu.parse(cpu)))
              : field);
    }
    List<Section> sections = new ArrayList<>(List.of(new Section("", general)));
    project.racks().forEach(rack -> sections.add(rack(project, rack)));
    return sections;
  }

  private static Optional<String> whyNot(Project project, Cpu cpu) {
    return project.modules().stream()
        .map(RackModule::type)
        .filter(type -> !type.worksWith(cpu))
        .findFirst()
        .map(type -> "the " + type + " does not work with it");
  }

  private static Section rack(Project project, Rack rack) {
    int number = rack.number();
    String key = "racks." + number + ".";
    Field slots =
        Field.text(
                key + "slots",
                "Baseplate",
                rack.slots() + " slots",
                "How many slots the rack has. Default: 10.",
                (plc, text) -> plc.withRack(plc.rack(number).withSlots(Numbers.parseInt(text))))
            .as(
                Editor.CHOICE,
                () -> List.of(new Choice("5", "5 slots"), new Choice("10", "10 slots")))
            .lockedIf(
                number == 0 && project.cpu().builtIn(),
                "The " + project.cpu() + " is built into its baseplate.");
    Field supply =
        Field.text(
                key + "supply",
                "Power supply",
                rack.supply().label(),
                "What the supply gives at 5 V. Default: standard.",
                (plc, text) -> plc.withRack(plc.rack(number).withSupply(PowerSupply.parse(text))))
            .as(
                Editor.CHOICE,
                () ->
                    Stream.of(PowerSupply.values())
                        .map(each -> new Choice(each.key(), each.label()))
                        .toList());
    Field load =
        Field.readOnly(
            "load." + number,
            "5 V load",
            String.format(
                Locale.ROOT,
                "%.2f of %d W",
                project.milliwatts(number) / 1000.0,
                rack.supply().milliwatts() / 1000),
            "This counts only the DeviceNet modules. Add the CPU and the other modules of the"
                + " rack.");
    return new Section("Rack " + number, List.of(slots, supply, load));
  }
}

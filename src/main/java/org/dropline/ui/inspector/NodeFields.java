package org.dropline.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.check.Checked;
import org.dropline.mapping.RackEdits;
import org.dropline.plc.Slot;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.project.settings.StationSettings;
import org.dropline.ui.inspector.Field.Choice;
import org.dropline.ui.inspector.Field.Editor;

/** The fields of a module or a slave. */
final class NodeFields {
  private static final List<Setting<?>> FIRST = List.of(StationSettings.NAME, StationSettings.MAC);
  private static final List<Setting<?>> EXPLICIT =
      List.of(
          StationSettings.EXPLICIT,
          StationSettings.EXPLICIT_REQUEST,
          StationSettings.EXPLICIT_RESPONSE);
  private static final List<Setting<?>> PLACE = List.of(ModuleSettings.RACK, ModuleSettings.SLOT);

  private final Project project;
  private final NodeRef node;
  private final RackModule module;
  private final Station station;
  private final ConnectionFields connections;

  NodeFields(Checked checked, NodeRef node) {
    this.project = checked.project();
    this.node = node;
    module = project.module(node);
    station = project.station(node);
    connections = new ConnectionFields(checked, node);
  }

  /** The settings that several slaves can be given at once. One on which they differ is blank. */
  static List<Section> shared(Project project, List<NodeRef> slaves) {
    List<Field> fields = new ArrayList<>();
    Settings first = project.station(slaves.get(0)).settings();
    for (Setting<?> setting : project.module(slaves.get(0)).type().slaveSettings()) {
      if (FIRST.contains(setting)
          || !slaves.stream()
              .allMatch(slave -> project.module(slave).type().slaveSettings().contains(setting))) {
        continue;
      }
      Field field = Field.of("", setting, first, (plc, text) -> setAll(plc, slaves, setting, text));
      boolean same =
          slaves.stream()
              .allMatch(slave -> project.station(slave).get(setting).equals(first.get(setting)));
      fields.add(same ? field : field.withValue(""));
    }
    return List.of(new Section("", fields));
  }

  private static Project setAll(
      Project project, List<NodeRef> slaves, Setting<?> setting, String text) {
    Project changed = project;
    for (NodeRef slave : slaves) {
      changed = changed.withText(slave, setting, text);
    }
    return changed;
  }

  List<Section> sections() {
    List<Section> sections = node.isModule() ? moduleSections() : slaveSections();
    return sections.stream().filter(section -> !section.fields().isEmpty()).toList();
  }

  private List<Section> slaveSections() {
    List<Setting<?>> settings = module.type().slaveSettings();
    List<Section> sections = new ArrayList<>(List.of(new Section("", fields(FIRST.stream()))));
    sections.addAll(connections.sections());
    sections.add(new Section("Explicit messages", explicit(settings)));
    sections.add(new Section("Details", details(settings)));
    sections.add(new Section("Device", device()));
    return sections;
  }

  private List<Section> moduleSections() {
    ModuleType type = module.type();
    List<Setting<?>> top = new ArrayList<>(FIRST);
    top.add(type.baudSetting());
    top.addAll(PLACE);
    List<Section> sections = new ArrayList<>(List.of(new Section("", fields(top.stream()))));
    sections.add(
        new Section(
            "Settings",
            fields(type.settings().stream().filter(setting -> !top.contains(setting)))));
    // Data areas left on a master that is no slave are an error, so they stay in view.
    if (type.canServe() && (module.serves() || !station.connections().isEmpty())) {
      sections.addAll(type.master() ? sections.size() : 1, connections.sections());
    }
    sections.add(new Section("Addresses", connections.ownAreas()));
    sections.add(new Section("Explicit messages", explicit(type.selfSettings())));
    sections.add(new Section("Details", details(type.selfSettings())));
    return sections;
  }

  private List<Field> explicit(List<Setting<?>> settings) {
    boolean off = !station.get(StationSettings.EXPLICIT);
    return EXPLICIT.stream()
        .filter(settings::contains)
        .map(
            setting ->
                field(setting)
                    .lockedIf(
                        off
                            && !setting.equals(StationSettings.EXPLICIT)
                            && station.settings().problem(setting).isEmpty(),
                        "Turn on explicit messaging first."))
        .toList();
  }

  private List<Field> details(List<Setting<?>> settings) {
    return fields(
        settings.stream()
            .filter(setting -> !FIRST.contains(setting) && !EXPLICIT.contains(setting)));
  }

  private List<Field> device() {
    Device device = station.device();
    List<Field> fields = new ArrayList<>();
    fields.add(
        Field.readOnly(
            "device", "Product", device.title(), "The name of the device in its EDS file."));
    if (!device.catalog().isBlank()) {
      fields.add(
          Field.readOnly(
              "catalog",
              "Catalog number",
              device.catalog(),
              "The number that you use to order the device."));
    }
    fields.add(
        Field.readOnly(
            "identity",
            "Identity",
            Objects.toString(device.identity(), "not checked"),
            "What the device must report. A field of 0 is not checked."));
    return fields;
  }

  private List<Field> fields(Stream<Setting<?>> settings) {
    return settings.map(this::field).toList();
  }

  private Field field(Setting<?> setting) {
    Settings values =
        setting.scope() == Setting.Scope.MODULE ? module.settings() : station.settings();
    Field field =
        Field.of("", setting, values, (plc, text) -> RackEdits.set(plc, node, setting, text));
    if (setting.equals(StationSettings.MAC)) {
      return field.as(Editor.SUGGESTED, this::freeMacs);
    }
    if (setting.equals(ModuleSettings.RACK)) {
      return places(
          field, 0, project.cpu().expansionRacks(), rack -> new Slot(rack, module.slot().slot()));
    }
    if (setting.equals(ModuleSettings.SLOT)) {
      int rack = module.slot().rack();
      return places(field, 1, project.rack(rack).slots(), slot -> new Slot(rack, slot));
    }
    return field;
  }

  private List<Choice> freeMacs() {
    return module.freeMacs().stream()
        .map(
            mac ->
                new Choice(
                    mac.toString(),
                    mac + (mac == Station.MAX_MAC ? " (new devices have this one)" : "")))
        .toList();
  }

  private Field places(Field field, int first, int last, IntFunction<Slot> place) {
    return field
        .as(
            Editor.CHOICE,
            () ->
                IntStream.rangeClosed(first, last)
                    .mapToObj(Integer::toString)
                    .map(each -> new Choice(each, each))
                    .toList())
        .forbidding(
            value ->
                RackEdits.whyNot(project, place.apply(Integer.parseInt(value)), node.module()));
  }
}

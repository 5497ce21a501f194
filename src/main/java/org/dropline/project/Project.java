package org.dropline.project;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.plc.Cpu;
import org.dropline.plc.PowerSupply;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Table;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.support.BadInputException;
import org.dropline.support.Lists;
import org.jspecify.annotations.Nullable;

/**
 * A whole PLC. Every edit returns a new project. A rack needs no entry in {@code declaredRacks}.
 */
public record Project(
    Settings settings,
    Map<Table, Integer> tableSizes,
    List<Rack> declaredRacks,
    List<Reservation> reserved,
    List<RackModule> modules) {
  public Project {
    tableSizes = Map.copyOf(tableSizes);
    declaredRacks = List.copyOf(declaredRacks);
    reserved = List.copyOf(reserved);
    modules = List.copyOf(modules);
  }

  /** A PLC with no modules. */
  public static Project of(String name, Cpu cpu) {
    return new Project(
        Settings.DEFAULTS.with(ProjectSettings.NAME, name).with(ProjectSettings.CPU, cpu),
        Map.of(),
        List.of(),
        List.of(),
        List.of());
  }

  public <T> T get(Setting<T> setting) {
    return settings.get(setting);
  }

  public String name() {
    return get(ProjectSettings.NAME);
  }

  public Cpu cpu() {
    return get(ProjectSettings.CPU);
  }

  /** The size of a table in its own bits or words: the project's override, or the CPU's. */
  public int tableSize(Table table) {
    return tableSizes.getOrDefault(table, cpu().tableSize(table));
  }

  /**
   * A rack as declared, or with ten slots and a standard supply. A built-in CPU fixes the slots.
   */
  public Rack rack(int number) {
    Rack rack =
        declaredRacks.stream()
            .filter(declared -> declared.number() == number)
            .findFirst()
            .orElse(new Rack(number, 10, PowerSupply.STANDARD));
    return number == 0 && cpu().builtIn() ? rack.withSlots(cpu().mainRackSlots()) : rack;
  }

  /** The main rack and every rack that is declared or holds a module, in order. */
  public List<Rack> racks() {
    Set<Integer> numbers = new TreeSet<>(Set.of(0));
    declaredRacks.forEach(rack -> numbers.add(rack.number()));
    modules.forEach(module -> numbers.add(module.slot().rack()));
    return numbers.stream().map(this::rack).toList();
  }

  /** What the DeviceNet modules of a rack take from its 5 V. */
  public int milliwatts(int rack) {
    return modules.stream()
        .filter(module -> module.slot().rack() == rack)
        .mapToInt(module -> module.type().milliwatts())
        .sum();
  }

  public RackModule module(int index) {
    return modules.get(index);
  }

  public RackModule module(NodeRef node) {
    return modules.get(node.module());
  }

  public Station station(NodeRef node) {
    return node.isModule() ? module(node).self() : module(node).slaves().get(node.slave());
  }

  public boolean contains(NodeRef node) {
    return node.module() >= 0
        && node.module() < modules.size()
        && node.slave() < module(node).slaves().size();
  }

  /** "05 Valve island" or "DNM200 in slot 0.2". */
  public String label(NodeRef node) {
    return node.isModule() ? module(node).label() : station(node).label();
  }

  /** Every node of every module. */
  public List<NodeRef> nodes() {
    return IntStream.range(0, modules().size())
        .boxed()
        .flatMap(module -> nodes(module).stream())
        .toList();
  }

  /** A module, then its slaves by MAC ID. */
  public List<NodeRef> nodes(int module) {
    List<Station> slaves = module(module).slaves();
    List<NodeRef> nodes = new ArrayList<>();
    for (int slave = 0; slave < slaves.size(); slave++) {
      nodes.add(new NodeRef(module, slave));
    }
    nodes.sort(Comparator.comparingInt(node -> slaves.get(node.slave()).mac()));
    nodes.add(0, NodeRef.ofModule(module));
    return nodes;
  }

  /** The node at a MAC ID of a module's network, which may be the module itself. */
  public Optional<NodeRef> find(int module, int mac) {
    return nodes(module).stream().filter(node -> station(node).mac() == mac).findFirst();
  }

  /** The index of the module in a slot, or of the only module when no slot is given. */
  public int pick(@Nullable Slot slot) {
    if (slot == null && modules.size() == 1) {
      return 0;
    }
    for (int index = 0; index < modules.size(); index++) {
      if (module(index).slot().equals(slot)) {
        return index;
      }
    }
    if (modules.isEmpty()) {
      throw new BadInputException(
          "The project has no DeviceNet module. Add one with \"dropline rack\".");
    }
    throw new BadInputException(
        (slot == null ? "The project has several modules" : "There is no module in slot " + slot)
            + ". Choose with --module: "
            + modules.stream()
                .map(module -> module.slot() + " (" + module.title() + ")")
                .collect(Collectors.joining(", "))
            + ".");
  }

  public <T> Project with(Setting<T> setting, T value) {
    return withSettings(settings.with(setting, value));
  }

  /** Sets a setting of a module or a station. Drops and snooping follow a changed MAC ID. */
  public <T> Project with(NodeRef node, Setting<T> setting, T value) {
    if (setting.scope() == Setting.Scope.MODULE) {
      return withModule(node.module(), module -> module.with(setting, value));
    }
    int before = station(node).mac();
    Project changed = withStation(node, station -> station.with(setting, value));
    int after = changed.station(node).mac();
    return before == after
        ? changed
        : changed.withModule(node.module(), module -> MacReferences.follow(module, before, after));
  }

  /** Sets a setting as a user typed it. */
  public <T> Project withText(NodeRef node, Setting<T> setting, String text) {
    return with(node, setting, setting.kind().parse(text));
  }

  public Project withSettings(Settings changed) {
    return new Project(changed, tableSizes, declaredRacks, reserved, modules);
  }

  /** Overrides a table's size; null returns it to the CPU's. */
  public Project withTableSize(Table table, @Nullable Integer size) {
    Map<Table, Integer> changed = new HashMap<>(tableSizes);
    changed.compute(table, (key, old) -> size);
    return new Project(settings, changed, declaredRacks, reserved, modules);
  }

  public Project withRack(Rack rack) {
    List<Rack> racks =
        Lists.plus(withoutRack(rack.number()).declaredRacks, rack).stream()
            .sorted(Comparator.comparingInt(Rack::number))
            .toList();
    return new Project(settings, tableSizes, racks, reserved, modules);
  }

  /** Forgets a rack's declaration. Its modules stay. */
  public Project withoutRack(int number) {
    return new Project(
        settings,
        tableSizes,
        declaredRacks.stream().filter(rack -> rack.number() != number).toList(),
        reserved,
        modules);
  }

  public Project withReserved(List<Reservation> changed) {
    return new Project(settings, tableSizes, declaredRacks, changed, modules);
  }

  public Project withModules(List<RackModule> changed) {
    return new Project(settings, tableSizes, declaredRacks, reserved, changed);
  }

  /** Appends a module as it is. The mapping package gives it addresses. */
  public Project plusModule(RackModule module) {
    return withModules(Lists.plus(modules, module));
  }

  public Project withModule(int index, UnaryOperator<RackModule> edit) {
    return withModules(Lists.with(modules, index, edit.apply(module(index))));
  }

  public Project withStation(NodeRef node, UnaryOperator<Station> edit) {
    Station changed = edit.apply(station(node));
    return withModule(
        node.module(),
        module ->
            node.isModule()
                ? module.withSelf(changed)
                : module.withSlaves(Lists.with(module.slaves(), node.slave(), changed)));
  }

  public Project withConnection(NodeRef node, int number, UnaryOperator<Connection> edit) {
    return withStation(
        node, station -> station.withConnection(number, edit.apply(station.connection(number))));
  }

  /** Edits the data area that an area is part of. */
  public Project withData(AreaId area, UnaryOperator<DataArea> edit) {
    return withConnection(
        area.node(),
        area.connection(),
        connection -> connection.withArea(area.kind().direction(), edit));
  }

  /** The data area that an area is part of. */
  public DataArea data(AreaId area) {
    return station(area.node()).connection(area.connection()).area(area.kind().direction());
  }

  public @Nullable Reference address(AreaId area) {
    if (!area.isData()) {
      return module(area.node()).addresses().get(area.kind());
    }
    return area.kind().wordPart() ? data(area).wordAddress() : data(area).address();
  }

  public Project withAddress(AreaId area, @Nullable Reference address) {
    if (!area.isData()) {
      return withModule(area.node().module(), module -> module.withAddress(area.kind(), address));
    }
    return withData(
        area,
        data -> area.kind().wordPart() ? data.withWordAddress(address) : data.withAddress(address));
  }

  /** Removes slaves, or modules with their networks. No other address moves. */
  public Project without(Collection<NodeRef> nodes) {
    Project project = this;
    // From the end, so that the positions still to be removed stay true.
    for (NodeRef node :
        nodes.stream()
            .distinct()
            .sorted(
                Comparator.comparingInt(NodeRef::module)
                    .thenComparingInt(NodeRef::slave)
                    .reversed())
            .toList()) {
      int mac = station(node).mac();
      project =
          node.isModule()
              ? project.withModules(Lists.without(project.modules, node.module()))
              : project.withModule(
                  node.module(),
                  module ->
                      MacReferences.forget(
                          module.withSlaves(Lists.without(module.slaves(), node.slave())), mac));
    }
    return project;
  }
}

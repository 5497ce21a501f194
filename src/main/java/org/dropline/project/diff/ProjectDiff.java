package org.dropline.project.diff;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dropline.cip.Direction;
import org.dropline.eds.DataSheet;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.project.Cable;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.Device;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ProjectSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.Settings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Tells in words what differs between two projects. Modules pair by slot and slaves by MAC ID. */
public final class ProjectDiff {
  /** What is compared besides the settings, scan lists and addresses that a module runs on. */
  public enum Extra {
    NAMES,
    SHEETS,
    /** Racks, reserved ranges, cable, currents, parameters, signals and snooping. */
    PLANNING
  }

  private static final List<Setting<?>> NAMES =
      List.of(ProjectSettings.NAME, StationSettings.NAME, StationSettings.DESCRIPTION);
  private static final List<Setting<?>> PLANNING =
      List.of(
          ProjectSettings.CONFIG_RESERVE,
          ProjectSettings.PLC_LINK,
          ProjectSettings.PLC_CONFIG_CRC,
          StationSettings.CURRENT);

  private final Set<Extra> extras;
  private final List<Difference> differences = new ArrayList<>();

  private ProjectDiff(Set<Extra> extras) {
    this.extras = extras;
  }

  public static List<Difference> between(Project before, Project after) {
    return between(before, after, EnumSet.allOf(Extra.class));
  }

  public static List<Difference> between(Project before, Project after, Set<Extra> extras) {
    ProjectDiff diff = new ProjectDiff(extras);
    diff.compare("PLC", diff.facts(before), diff.facts(after));
    // The only module of each is the same module, even in another slot.
    boolean single = before.modules().size() == 1 && after.modules().size() == 1;
    pair(
        before.modules(),
        after.modules(),
        module -> single ? new Slot(0, 0) : module.slot(),
        diff::modules);
    return List.copyOf(diff.differences);
  }

  private static <T, K extends Comparable<K>> void pair(
      List<T> before,
      List<T> after,
      Function<T, K> key,
      BiConsumer<Optional<T>, Optional<T>> visit) {
    Map<K, List<T>> left = before.stream().collect(Collectors.groupingBy(key));
    Map<K, List<T>> right = after.stream().collect(Collectors.groupingBy(key));
    Stream.concat(left.keySet().stream(), right.keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            each -> {
              List<T> olds = left.getOrDefault(each, List.of());
              List<T> news = right.getOrDefault(each, List.of());
              for (int at = 0; at < Math.max(olds.size(), news.size()); at++) {
                visit.accept(
                    olds.stream().skip(at).findFirst(), news.stream().skip(at).findFirst());
              }
            });
  }

  private void modules(Optional<RackModule> before, Optional<RackModule> after) {
    RackModule named = after.or(() -> before).orElseThrow();
    if (before.isEmpty() || after.isEmpty()) {
      Function<RackModule, String> summary =
          module ->
              module.type().catalog() + " with " + Numbers.count(module.slaves().size(), "slave");
      differences.add(
          new Difference(
              named.label(),
              "module",
              before.map(summary).orElse(null),
              after.map(summary).orElse(null)));
      return;
    }
    compare(named.label(), facts(before.get()), facts(after.get()));
    pair(
        before.get().slaves(),
        after.get().slaves(),
        Station::mac,
        (old, now) -> {
          String subject = now.or(() -> old).orElseThrow().label() + " (slot " + named.slot() + ")";
          if (old.isPresent() && now.isPresent()) {
            compare(
                subject,
                facts(old.get(), before.get().type().slaveSettings()),
                facts(now.get(), named.type().slaveSettings()));
          } else {
            differences.add(
                new Difference(
                    subject,
                    "slave",
                    old.map(Station::summary).orElse(null),
                    now.map(Station::summary).orElse(null)));
          }
        });
  }

  private void compare(String subject, Map<String, String> before, Map<String, String> after) {
    Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(what -> !Objects.equals(before.get(what), after.get(what)))
        .forEach(
            what ->
                differences.add(new Difference(subject, what, before.get(what), after.get(what))));
  }

  private Map<String, String> facts(Project project) {
    Map<String, String> facts = new LinkedHashMap<>();
    settings(facts, "", project.settings(), ProjectSettings.ALL);
    if (extras.contains(Extra.PLANNING)) {
      new TreeMap<>(project.tableSizes())
          .forEach(
              (table, size) -> facts.put("size of " + table, Numbers.count(size, table.unit())));
      project
          .racks()
          .forEach(
              rack ->
                  facts.put(
                      "rack " + rack.number(),
                      rack.slots() + " slots, " + rack.supply().key() + " supply"));
      project
          .reserved()
          .forEach(
              range ->
                  facts.merge(
                      "reserved range \"" + range.name() + "\"",
                      range.span().toString(),
                      ProjectDiff::both));
    }
    return facts;
  }

  private Map<String, String> facts(RackModule module) {
    Map<String, String> facts = new LinkedHashMap<>(Map.of("model", module.type().catalog()));
    facts.putAll(facts(module.self(), module.type().selfSettings()));
    settings(facts, "", module.settings(), module.type().settings());
    module
        .type()
        .ownAreas()
        .forEach(
            kind ->
                address(
                    facts,
                    "address of the " + kind.label(),
                    module.ownBytes(kind),
                    module.addresses().get(kind)));
    if (extras.contains(Extra.PLANNING)) {
      Cable cable = module.cable();
      cable
          .trunk()
          .forEach(
              segment ->
                  facts.merge(
                      "trunk", segment.meters() + " m " + segment.type().key(), ProjectDiff::both));
      cable
          .drops()
          .forEach(
              drop ->
                  facts.merge(
                      "drop to MAC IDs " + drop.macs(),
                      drop.meters() + " m long at " + drop.atMeters() + " m",
                      ProjectDiff::both));
      cable
          .supplies()
          .forEach(
              supply ->
                  facts.merge(
                      "network supplies",
                      supply.amps() + " A at " + supply.atMeters() + " m",
                      ProjectDiff::both));
      facts.put("Class 2 installation", cable.class2() ? "Yes" : "No");
    }
    return facts;
  }

  private Map<String, String> facts(Station station, List<Setting<?>> settings) {
    Map<String, String> facts = new LinkedHashMap<>();
    settings(facts, "", station.settings(), settings);
    Device device = station.device();
    DataSheet sheet = device.sheet();
    facts.put("identity", Objects.toString(device.identity(), "not checked"));
    if (extras.contains(Extra.NAMES)) {
      facts.put(
          "product",
          device.title() + (device.catalog().isEmpty() ? "" : " (" + device.catalog() + ")"));
    }
    if (extras.contains(Extra.SHEETS) && sheet != null) {
      facts.put("EDS", sheet.id());
    }
    for (int number = 1; number <= 2; number++) {
      connection(facts, "connection " + number, station.connection(number));
    }
    if (extras.contains(Extra.PLANNING)) {
      station
          .parameters()
          .forEach(
              (number, value) ->
                  facts.put(
                      "parameter "
                          + number
                          + Optional.ofNullable(sheet)
                              .flatMap(own -> own.parameter(number))
                              .map(parameter -> " (" + parameter.name() + ")")
                              .orElse(""),
                      value));
      station
          .snooping()
          .forEach(
              snoop ->
                  facts.merge(
                      "snooped %AIG" + snoop.aig(),
                      "word " + snoop.word() + " of " + snoop.sourceText(),
                      ProjectDiff::both));
    }
    return facts;
  }

  private void connection(Map<String, String> facts, String name, Connection connection) {
    facts.put(name, connection.summary());
    if (!connection.enabled()) {
      return;
    }
    settings(facts, name + " ", connection.settings(), ConnectionSettings.of(connection.type()));
    for (Direction direction : Direction.values()) {
      DataArea data = connection.area(direction);
      String part = name + " " + direction.key();
      address(facts, part + " address", data.leadingBytes(), data.address());
      if (data.wordBytes() > 0) {
        facts.put(
            part + " words",
            data.words() + " at " + Objects.toString(data.wordAddress(), "no address"));
      }
      if (extras.contains(Extra.PLANNING)) {
        data.signals()
            .forEach(
                signal ->
                    facts.merge(
                        part + " signal \"" + signal.name() + "\"",
                        Numbers.count(signal.bits(), "bit") + " from bit " + signal.bitOffset(),
                        ProjectDiff::both));
      }
    }
  }

  private void settings(
      Map<String, String> facts, String prefix, Settings values, List<Setting<?>> settings) {
    for (Setting<?> setting : settings) {
      if ((extras.contains(Extra.NAMES) || !NAMES.contains(setting))
          && (extras.contains(Extra.PLANNING) || !PLANNING.contains(setting))) {
        facts.put(
            prefix + setting.label(),
            NAMES.contains(setting) ? "\"" + values.show(setting) + "\"" : values.show(setting));
      }
    }
  }

  private static void address(
      Map<String, String> facts, String what, int bytes, @Nullable Reference address) {
    if (bytes > 0) {
      facts.put(what, Objects.toString(address, "no address"));
    }
  }

  private static String both(String first, String second) {
    return first + ", " + second;
  }
}

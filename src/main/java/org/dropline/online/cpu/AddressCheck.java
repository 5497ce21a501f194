package org.dropline.online.cpu;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dropline.ladder.Reading;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuRefusal;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.FreeSpace;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.support.Numbers;

/**
 * Whether a PLC has every address that a project uses.
 *
 * @param highest the last reference that the project uses in each table
 * @param sizes the size of each table that was measured: those that are too small, or all
 * @param unreadable the tables of which the PLC gave nothing
 */
public record AddressCheck(
    Map<Table, Integer> highest, Map<Table, Integer> sizes, Set<Table> unreadable) {
  private static final int MAX_NAMED = 4;

  /** One read of the highest address in each table. Only a table that refuses it is measured. */
  public static AddressCheck run(CpuClient client, Project project) {
    return run(client, project, false);
  }

  /** Also finds the size of every table, by reads past its end that the PLC refuses. */
  public static AddressCheck measuring(CpuClient client, Project project) {
    return run(client, project, true);
  }

  private static AddressCheck run(CpuClient client, Project project, boolean all) {
    Map<Table, Integer> highest = highest(project);
    Map<Table, Integer> sizes = new EnumMap<>(Table.class);
    Set<Table> unreadable = EnumSet.noneOf(Table.class);
    for (Table table : Table.values()) {
      Integer last = highest.get(table);
      try {
        if (all || (last != null && !client.has(new Reference(table, last)))) {
          client
              .tableSize(table, project.tableSize(table))
              .ifPresentOrElse(size -> sizes.put(table, size), () -> unreadable.add(table));
        }
      } catch (CpuRefusal busy) {
        unreadable.add(table);
      }
    }
    return new AddressCheck(highest, sizes, unreadable);
  }

  static Map<Table, Integer> highest(Project project) {
    Map<Table, Integer> highest = new EnumMap<>(Table.class);
    uses(project).forEach(use -> highest.merge(use.span().table(), use.span().last(), Math::max));
    return highest;
  }

  /** The project's areas and reserved ranges, by name. */
  private static List<Reservation> uses(Project project) {
    AddressMap map = AddressMap.of(project);
    List<Reservation> uses = new ArrayList<>();
    map.areas()
        .forEach(
            area ->
                area.span()
                    .ifPresent(span -> uses.add(new Reservation(map.label(area.id()), span))));
    uses.addAll(project.reserved());
    return uses;
  }

  /** Empty where a table that the project uses could not be read at all. */
  public Optional<Boolean> allPresent() {
    if (sizes.keySet().stream().anyMatch(this::tooSmall)) {
      return Optional.of(false);
    }
    return Collections.disjoint(unreadable, highest.keySet())
        ? Optional.of(true)
        : Optional.empty();
  }

  private boolean tooSmall(Table table) {
    return highest.getOrDefault(table, 0) > sizes.getOrDefault(table, Integer.MAX_VALUE);
  }

  /** The project with the measured sizes, so that its rules and new addresses go by this PLC. */
  public Project sizesIn(Project project) {
    Project changed = project;
    for (Map.Entry<Table, Integer> size : sizes.entrySet()) {
      Table table = size.getKey();
      int usable = Math.min(size.getValue(), FreeSpace.MAX_TABLE_SIZE);
      if (usable != project.tableSize(table)) {
        changed =
            changed.withTableSize(table, usable == project.cpu().tableSize(table) ? null : usable);
      }
    }
    return changed;
  }

  List<Reading> readings(Project project) {
    List<Reading> readings = new ArrayList<>();
    if (!highest.isEmpty() && allPresent().orElse(false)) {
      readings.add(new Reading("The PLC has every address that the project uses.", ""));
    }
    unreadable.forEach(
        table ->
            readings.add(
                new Reading(
                    "The PLC gave no data from " + table + ", so its size is not known.",
                    "Try again. A password can protect the memory.")));
    sizes.forEach(
        (table, size) -> {
          String has = "The PLC's " + table + " table has " + Numbers.count(size, table.unit());
          if (tooSmall(table)) {
            readings.add(
                new Reading(
                    has + ". Past its end: " + outside(project, table, size) + ".",
                    "Move these to lower addresses, or make the table larger in Machine Edition."));
          } else if (size != project.tableSize(table)) {
            readings.add(
                new Reading(
                    has
                        + ", and the project assumes "
                        + Numbers.grouped(project.tableSize(table))
                        + ".",
                    "Store the PLC's table sizes in the project."));
          }
        });
    return readings;
  }

  private static String outside(Project project, Table table, int size) {
    List<String> names =
        uses(project).stream()
            .filter(use -> use.span().table() == table && use.span().last() > size)
            .map(use -> use.name() + " (" + use.span() + ")")
            .toList();
    return String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMED)))
        + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "");
  }
}

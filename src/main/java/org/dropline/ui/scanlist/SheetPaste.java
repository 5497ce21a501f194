package org.dropline.ui.scanlist;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.dropline.mapping.Mapper;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Slot;
import org.dropline.project.Device;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** Turns cells from a spreadsheet into edits of the scan list. */
final class SheetPaste {
  private SheetPaste() {}

  /** Whether the first line is our headings, MAC ID among them. */
  static boolean headed(List<List<String>> sheet) {
    return !sheet.isEmpty()
        && sheet.get(0).stream().map(Column::headed).anyMatch(Optional.of(Column.MAC)::equals);
  }

  /** Lays cells over the rows and columns that are given, from their top left corner. */
  static Project over(
      Project project, List<List<String>> sheet, List<NodeRef> rows, List<Column> columns) {
    int widest = sheet.stream().mapToInt(List::size).max().orElse(0);
    if (sheet.size() > rows.size() || widest > columns.size()) {
      throw new BadInputException(
          "The clipboard holds "
              + Numbers.count(sheet.size(), "row")
              + " of "
              + Numbers.count(widest, "cell")
              + ", which do not fit from the selected cell. To add slaves, copy the rows with"
              + " their headings, MAC ID among them.");
    }
    List<ScanEdits.Entry> entries = new ArrayList<>();
    for (int row = 0; row < sheet.size(); row++) {
      for (int at = 0; at < sheet.get(row).size(); at++) {
        entries.add(new ScanEdits.Entry(rows.get(row), columns.get(at), sheet.get(row).get(at)));
      }
    }
    return ScanEdits.apply(project, entries);
  }

  /**
   * Finds each line's slave by its MAC ID, and adds those that the master lacks. {@code module} is
   * the master of a line that names none.
   */
  static Project byMac(Project project, List<List<String>> sheet, int module) {
    List<Column> columns = sheet.get(0).stream().map(SheetPaste::column).toList();
    Project grown = project;
    List<ScanEdits.Entry> entries = new ArrayList<>();
    Set<NodeRef> seen = new HashSet<>();
    Set<NodeRef> added = new HashSet<>();
    for (int line = 1; line < sheet.size(); line++) {
      if (sheet.get(line).stream().allMatch(String::isBlank)) {
        continue;
      }
      try {
        Map<Column, String> cells = cells(columns, sheet.get(line));
        String slot = Objects.requireNonNullElse(cells.remove(Column.MODULE), "");
        int master = slot.isBlank() ? module : project.pick(Slot.parse(slot));
        int mac = ScanEdits.requireInRange(StationSettings.MAC, cells.getOrDefault(Column.MAC, ""));
        if (grown.find(master, mac).isEmpty()) {
          grown = add(grown, master, mac, cells.getOrDefault(Column.DEVICE, "").strip());
          added.add(grown.find(master, mac).orElseThrow());
        }
        NodeRef node = grown.find(master, mac).orElseThrow();
        if (node.isModule() || !seen.add(node)) {
          throw new BadInputException(
              "MAC ID " + mac + " is the master's or an earlier line's. Give it a free one.");
        }
        // An empty cell leaves a new slave its default.
        cells.entrySet().stream()
            .filter(cell -> !cell.getValue().isBlank() || !added.contains(node))
            .forEach(
                cell -> entries.add(new ScanEdits.Entry(node, cell.getKey(), cell.getValue())));
      } catch (BadInputException | RefusedException e) {
        throw new BadInputException("Line " + (line + 1) + ": " + e.getMessage(), e);
      }
    }
    // Last, so that an address that the mapper gives is none that a later line asks for.
    Set<List<Object>> given =
        entries.stream()
            .map(entry -> List.<Object>of(entry.node(), entry.column().field()))
            .collect(Collectors.toSet());
    return Mapper.remap(
            ScanEdits.apply(grown, entries),
            area ->
                added.contains(area.node()) && !given.contains(List.of(area.node(), area.field())))
        .project();
  }

  private static Column column(String heading) {
    return Column.headed(heading)
        .orElseThrow(
            () ->
                new BadInputException(
                    "\""
                        + heading
                        + "\" is not a column of the scan list. Leave it out, or take the headings"
                        + " from Copy Table."));
  }

  private static Map<Column, String> cells(List<Column> columns, List<String> line) {
    if (line.size() > columns.size()) {
      throw new BadInputException("There are more cells than headings. Copy the table again.");
    }
    Map<Column, String> cells = new EnumMap<>(Column.class);
    for (int at = 0; at < line.size(); at++) {
      cells.put(columns.get(at), line.get(at));
    }
    return cells;
  }

  /** A name never picks a sheet from the catalog, where several revisions may share it. */
  private static Project add(Project project, int master, int mac, String title) {
    List<Device> devices =
        project.modules().stream()
            .flatMap(module -> module.slaves().stream())
            .map(Station::device)
            .filter(device -> device.title().equals(title))
            .distinct()
            .toList();
    boolean generic = title.isEmpty() || title.equals(Device.GENERIC.title());
    if (!generic && devices.size() != 1) {
      throw new BadInputException(
          "The project has "
              + (devices.isEmpty() ? "no device" : "several devices")
              + " called \""
              + title
              + "\". Add this slave from the Toolchest first, or empty the cell for a generic"
              + " device.");
    }
    Station slave =
        SlaveEdits.fresh(generic ? Device.GENERIC : devices.get(0), project.module(master).type());
    return SlaveEdits.add(project, master, slave, mac).project();
  }
}

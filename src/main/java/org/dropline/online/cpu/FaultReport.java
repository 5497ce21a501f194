package org.dropline.online.cpu;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuRefusal;
import org.dropline.link.cpu.FaultEntry;
import org.dropline.link.cpu.FaultLog;
import org.dropline.plc.Slot;
import org.dropline.project.Project;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Both fault tables of a PLC in plain words.
 *
 * @param logs the tables that the PLC gave
 * @param refusals why the others are missing
 */
public record FaultReport(List<FaultLog> logs, List<String> refusals) {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

  /**
   * One fault.
   *
   * @param place the project's name for the rack and slot, or empty
   * @param next what to check, or empty
   */
  public record Row(FaultEntry entry, String place, String message, String next) {
    /** "informational", "diagnostic" or "fatal". */
    public String action() {
      return FaultText.action(entry.action());
    }

    /** By the PLC's clock; empty where it gave no date. */
    public String time() {
      return entry.time() == null ? "" : TIME.format(entry.time());
    }

    /** "0.2 DNM200". */
    public String where() {
      return (entry.slot() + " " + place).strip();
    }

    /** The numbers by which GE's manuals list the fault. */
    public String codes() {
      String code =
          entry.table() == FaultLog.Kind.PLC
              ? "error code " + entry.code()
              : "category "
                  + entry.code()
                  + ", type "
                  + entry.type()
                  + ", description "
                  + entry.description();
      return "group "
          + entry.group()
          + ", "
          + code
          + (entry.extra().matches("0*") ? "" : ", extra data " + extra());
    }

    private String extra() {
      return HexFormat.ofDelimiter(" ").formatHex(HexFormat.of().parseHex(entry.extra()));
    }
  }

  public static FaultReport read(CpuClient client) {
    List<FaultLog> logs = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    for (FaultLog.Kind kind : FaultLog.Kind.values()) {
      try {
        logs.add(client.faults(kind));
      } catch (CpuRefusal refusal) {
        refusals.add(refusal.getMessage());
      }
    }
    return new FaultReport(List.copyOf(logs), List.copyOf(refusals));
  }

  /** The faults of both tables, newest first. */
  public List<Row> rows(@Nullable Project project) {
    List<Row> rows = new ArrayList<>();
    logs.forEach(log -> rows.addAll(rows(log, project)));
    Collections.reverse(rows);
    rows.sort(Comparator.comparing(Row::time).reversed());
    return rows;
  }

  /** The faults of one table, in the PLC's order. */
  public static List<Row> rows(FaultLog log, @Nullable Project project) {
    return log.entries().stream().map(entry -> FaultText.row(entry, project)).toList();
  }

  /** "I/O fault table: 2 faults, last cleared 2026-03-14 08:00:00." */
  public static String summary(FaultLog log) {
    LocalDateTime cleared = log.cleared();
    return log.kind()
        + " fault table: "
        + Numbers.count(log.entries().size(), "fault")
        + (log.overflowed() > 0
            ? ", and " + log.overflowed() + " more that it had no room for"
            : "")
        + (cleared == null ? "" : ", last cleared " + TIME.format(cleared))
        + ".";
  }

  /** A sentence for each module whose lost slaves never appear in the tables. */
  public static List<String> silentModules(Project project) {
    return project.modules().stream()
        .filter(module -> module.type().master() && !module.get(ModuleSettings.FAULT_TABLE))
        .map(
            module ->
                "In the project, " + module.label() + " is set to make no entries for lost slaves.")
        .toList();
  }

  /** A header and one row for each fault, for a CSV file. */
  public List<List<String>> cells(@Nullable Project project) {
    List<List<String>> cells = new ArrayList<>();
    cells.add(
        List.of("Table", "Time", "Rack", "Slot", "Module", "Action", "Fault", "Next", "Codes"));
    for (Row row : rows(project)) {
      Slot slot = row.entry.slot();
      cells.add(
          List.of(
              row.entry.table().toString(),
              row.time(),
              Integer.toString(slot.rack()),
              Integer.toString(slot.slot()),
              row.place,
              row.action(),
              row.message,
              row.next,
              row.codes()));
    }
    return cells;
  }
}

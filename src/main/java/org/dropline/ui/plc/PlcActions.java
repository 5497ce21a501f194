package org.dropline.ui.plc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dropline.link.cpu.CpuClient;
import org.dropline.online.cpu.AddressCheck;
import org.dropline.online.cpu.PlcView;
import org.dropline.online.cpu.SlaveHistory;
import org.dropline.plc.Table;
import org.dropline.project.Project;
import org.dropline.report.document.CsvFile;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.workbench.Dialogs;
import org.dropline.ui.workbench.SaveTask;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** What the PLC tab stores: in the project, as one step of undo each, and in files. */
final class PlcActions {
  private final Workbench workbench;

  PlcActions(Workbench workbench) {
    this.workbench = workbench;
  }

  Action remember() {
    return Action.of("Remember in Project", () -> workbench.plc().view().ifPresent(this::remember))
        .tip(
            "Store this link and the configuration CRC in the project. Dropline then tells you when"
                + " the PLC's configuration has changed.");
  }

  private void remember(PlcView view) {
    workbench
        .document()
        .edit("Remember the PLC", project -> view.facts().rememberedIn(project, view.link()));
  }

  Action measure() {
    return Action.of(
            "Measure Table Sizes…", () -> workbench.plc().client().ifPresent(this::measure))
        .tip(
            "Find the size of each memory table. Dropline reads until the PLC refuses an address.");
  }

  private void measure(CpuClient client) {
    Project project = workbench.project();
    workbench
        .tasks()
        .run(
            "Measuring the PLC's tables",
            progress -> AddressCheck.measuring(client, project),
            found -> {
              // The user may have opened another project meanwhile.
              if (workbench.plc().client().equals(Optional.of(client))) {
                offer(found);
              }
            });
  }

  private void offer(AddressCheck found) {
    Project project = workbench.project();
    String title = "The PLC's table sizes";
    String text =
        Arrays.stream(Table.values())
            .map(table -> size(table, found.sizes().get(table), project))
            .collect(Collectors.joining("\n"));
    if (found.sizesIn(project).equals(project)) {
      workbench.dialogs().inform(title, text + "\n\nThe project needs no change.");
    } else if (workbench.dialogs().confirm(title, text, "Store in Project")) {
      workbench.document().edit("Store the PLC's table sizes", found::sizesIn);
    }
  }

  private static String size(Table table, @Nullable Integer size, Project project) {
    if (size == null) {
      return table + ": the PLC refused it";
    }
    int assumed = project.tableSize(table);
    return table
        + ": "
        + Numbers.count(size, table.unit())
        + (size == assumed ? "" : " (the project has " + Numbers.grouped(assumed) + ")");
  }

  Action saveFaults() {
    return Action.of(
        "Save as CSV…",
        () ->
            workbench
                .plc()
                .view()
                .ifPresent(
                    view ->
                        save(
                            "Save the fault tables",
                            "faults.csv",
                            view.faults().cells(workbench.project()))));
  }

  Action saveHistory() {
    return Action.of(
        "Save as CSV…",
        () ->
            workbench
                .plc()
                .view()
                .ifPresent(view -> save("Save the history", "history.csv", cells(view.history()))));
  }

  private static List<List<String>> cells(List<SlaveHistory.Event> history) {
    List<List<String>> cells = new ArrayList<>(List.of(List.of("Time", "Module", "Event")));
    history.forEach(
        event -> cells.add(List.of(event.timeText(), event.moduleText(), event.message())));
    return cells;
  }

  private void save(String title, String name, List<List<String>> cells) {
    SaveTask.ask(
        workbench,
        title,
        name,
        (file, progress) -> {
          UserFiles.write(file, CsvFile.forSpreadsheet(cells));
          return new SaveTask.Saved("Saved " + file + ".");
        },
        new Dialogs.FileKind("CSV files", "csv"));
  }
}

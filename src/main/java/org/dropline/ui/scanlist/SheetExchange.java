package org.dropline.ui.scanlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import javafx.scene.input.Clipboard;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanEdits;
import org.dropline.mapping.table.Imported;
import org.dropline.project.Project;
import org.dropline.project.diff.ProjectDiff;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.dropline.ui.picture.SheetText;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Copies the scan list's cells to the clipboard, and pastes a spreadsheet's. */
final class SheetExchange {
  private final Workbench workbench;
  private final ScanTable table;

  SheetExchange(Workbench workbench, ScanTable table) {
    this.workbench = workbench;
    this.table = table;
  }

  private static List<List<String>> cells(List<Row> rows, List<Column> columns) {
    return rows.stream().map(row -> columns.stream().map(row::text).toList()).toList();
  }

  void copyCells() {
    ScanTable.SelectedCells block = table.block();
    if (!block.rows().isEmpty()) {
      Widgets.copyText(SheetText.write(cells(block.rows(), block.columns())));
    }
  }

  void copyTable() {
    List<List<String>> sheet = new ArrayList<>(cells(table.rows(), table.columns()));
    sheet.add(0, table.columns().stream().map(Column::heading).toList());
    Widgets.copyText(SheetText.write(sheet));
    workbench.log().info("Copied " + Numbers.count(sheet.size() - 1L, "slave") + " with headings.");
  }

  private static String clipboard() {
    return Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), "");
  }

  /** Whole slaves, from Cut or Copy in the Edit menu, travel as the project file's JSON. */
  static boolean clipboardHoldsSlaves() {
    try {
      return !ProjectFile.parseSlaves(clipboard(), "The clipboard").isEmpty();
    } catch (BadInputException notSlaves) {
      return false;
    }
  }

  void paste() {
    if (clipboardHoldsSlaves()) {
      throw new RefusedException(
          "The clipboard has whole slaves, not cells. Use Paste in the Edit menu.");
    }
    List<List<String>> sheet = SheetText.read(clipboard());
    Project before = workbench.project();
    Project after = pasted(before, sheet);
    workbench.document().edit("Paste into the scan list", project -> after);
    workbench
        .log()
        .info(
            after.equals(before)
                ? "The pasted cells change nothing."
                : "Pasted: "
                    + Numbers.count(ProjectDiff.between(before, after).size(), "change")
                    + ".");
  }

  private Project pasted(Project project, List<List<String>> sheet) {
    OptionalInt module = workbench.selection().module();
    if (module.isPresent() && SheetPaste.headed(sheet)) {
      Imported imported =
          SheetPaste.byMac(project, sheet, module.getAsInt(), workbench.catalog()::get);
      imported.notes().forEach(workbench.log()::info);
      return imported.project();
    }
    ScanTable.SelectedCells block = table.block();
    if (sheet.isEmpty() || block.rows().isEmpty()) {
      throw new RefusedException(
          "Copy cells in a spreadsheet and select where they go, or copy rows with their headings."
              + " One heading must be MAC ID.");
    }
    if (sheet.size() == 1 && sheet.get(0).size() == 1) {
      String text = sheet.get(0).get(0);
      return ScanEdits.apply(
          project,
          block.columns().stream()
              .flatMap(column -> ScanEdits.fill(project, block.nodes(), column, text).stream())
              .toList());
    }
    return SheetPaste.over(
        project,
        sheet,
        from(block.nodes().get(0), table.rows().stream().map(Row::node).toList()),
        from(block.columns().get(0), table.columns()));
  }

  private static <T> List<T> from(T first, List<T> all) {
    return all.subList(all.indexOf(first), all.size());
  }
}

package org.dropline.ui.scanlist;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.dropline.catalog.Catalog;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanEdits;
import org.dropline.mapping.scanlist.ScanImport;
import org.dropline.mapping.scanlist.ScanLayout;
import org.dropline.mapping.table.Imported;
import org.dropline.mapping.table.TablePage;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** Turns cells from a spreadsheet into edits of the scan list. */
final class SheetPaste {
  private SheetPaste() {}

  /** Whether the cells have our headings, MAC ID among them. */
  static boolean headed(List<List<String>> sheet) {
    return ScanLayout.of(new TablePage("", sheet)).columns().containsKey(Column.MAC);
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
              + ", which do not fit from the selected cell. To add slaves, copy the rows with their"
              + " headings. One heading must be MAC ID.");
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
   * Imports rows with headings. A paste has no preview, so it refuses a column that it would
   * ignore.
   */
  static Imported byMac(
      Project project, List<List<String>> sheet, int module, Supplier<Catalog> catalog) {
    ScanLayout layout = ScanLayout.of(new TablePage("", sheet));
    if (!layout.ignored().isEmpty()) {
      throw new BadInputException(
          "These are not columns of the scan list: "
              + String.join(", ", layout.ignored())
              + ". Leave them out, or use File > Import, where you can assign or ignore columns.");
    }
    return ScanImport.apply(
        project, layout, new ScanImport.Options(() -> module, catalog, false, false));
  }
}

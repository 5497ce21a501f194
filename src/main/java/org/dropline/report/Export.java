package org.dropline.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dropline.check.Checked;
import org.dropline.mapping.scanlist.Column;
import org.dropline.mapping.scanlist.ScanCells;
import org.dropline.report.document.CsvFile;
import org.dropline.report.document.Rendered;
import org.dropline.report.document.WorkbookFile;
import org.dropline.support.BadInputException;
import org.dropline.support.RefusedException;

/** The lists that a project can be exported as. */
public enum Export {
  SCAN_LIST("scan-list"),
  IO_MAP("io-map"),
  VARIABLES("variables");

  private static final Set<String> IO_MAP_NUMBERS =
      Set.of("Rack", "Slot", "MAC ID", "Bit in word", "Bits", "Bytes");

  private final String key;

  Export(String key) {
    this.key = key;
  }

  public static Export parse(String text) {
    return Arrays.stream(values())
        .filter(kind -> kind.key.equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "\""
                        + text
                        + "\" is not a kind of export. Use scan-list, io-map or variables."));
  }

  public String key() {
    return key;
  }

  /** The CSV file, with what its user must know before relying on it. */
  public Rendered render(Checked checked) {
    return render(checked, Path.of("list.csv"));
  }

  /** The same as a workbook, as TSV or as CSV, by the file's name. */
  public Rendered render(Checked checked, Path file) {
    List<String> warnings = new ArrayList<>();
    if (this == VARIABLES) {
      warnings.add(
          "This variable list has not been tried in Machine Edition. Import it into a copy of your"
              + " project first, and check the addresses.");
    }
    Report.caution(checked).ifPresent(warnings::add);
    List<List<String>> rows =
        switch (this) {
          case SCAN_LIST -> ScanCells.table(checked.project());
          case IO_MAP -> IoMap.rows(checked.map());
          case VARIABLES -> VariableList.rows(checked.map());
        };
    if (rows.get(0).isEmpty()) {
      throw new RefusedException(
          "The project has no master, and so no scan list. Add a master first.");
    }
    if (WorkbookFile.isWanted(file)) {
      return new Rendered(WorkbookFile.of(title(), rows, this::isNumeric), warnings);
    }
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".tsv")) {
      return new Rendered(CsvFile.withTabs(rows), warnings);
    }
    return new Rendered(
        this == VARIABLES ? CsvFile.forImport(rows) : CsvFile.forSpreadsheet(rows), warnings);
  }

  private String title() {
    return switch (this) {
      case SCAN_LIST -> "Scan list";
      case IO_MAP -> "IO map";
      case VARIABLES -> "Variables";
    };
  }

  private boolean isNumeric(String heading) {
    return IO_MAP_NUMBERS.contains(heading)
        || Arrays.stream(Column.values())
            .anyMatch(
                column ->
                    column.content() == Column.Content.NUMBER && column.heading().equals(heading));
  }
}

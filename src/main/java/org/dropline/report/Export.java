package org.dropline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dropline.check.Checked;
import org.dropline.report.document.CsvFile;
import org.dropline.report.document.Rendered;
import org.dropline.support.BadInputException;

/** The lists that a project can be exported as. */
public enum Export {
  IO_MAP("io-map"),
  VARIABLES("variables");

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
                    "\"" + text + "\" is not a kind of export. Use io-map or variables."));
  }

  public String key() {
    return key;
  }

  /** The CSV file, with what its user must know before relying on it. */
  public Rendered render(Checked checked) {
    List<String> warnings = new ArrayList<>();
    if (this == VARIABLES) {
      warnings.add(
          "This variable list is untried in Machine Edition. Import it into a copy of your project"
              + " first, and check the addresses.");
    }
    Report.errorNotice(checked).ifPresent(warnings::add);
    return new Rendered(
        this == IO_MAP
            ? CsvFile.forSpreadsheet(IoMap.rows(checked.map()))
            : CsvFile.forImport(VariableList.rows(checked.map())),
        warnings);
  }
}

package org.dropline.report.document;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dropline.support.BadInputException;

/** Writes rows as an Excel workbook with a frozen header. No cell is a formula. */
public final class WorkbookFile {
  private static final int MAX_WIDTH = 60;
  private static final int FILTER_BUTTON = 4;
  private static final Pattern NUMBER = Pattern.compile("0|[1-9][0-9]{0,8}");

  /**
   * Excel would show the text _x0041_ as the letter A, unless its first _ is written that way too.
   */
  private static final Pattern ESCAPE_START = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private WorkbookFile() {}

  /** Whether a file's name asks for a workbook. Refuses the formats that are not written. */
  public static boolean isWanted(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.matches("(?s).*\\.(xls|xlsm|xlsb|ods)")) {
      throw new BadInputException(
          file + ": Dropline does not write this format. Name the file .xlsx or .csv.");
    }
    return name.endsWith(".xlsx");
  }

  /** Cells are text, except whole numbers under the headings that {@code numeric} accepts. */
  public static byte[] of(String title, List<List<String>> rows, Predicate<String> numeric) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Dropline", null)) {
      Worksheet sheet = book.newWorksheet(title);
      List<String> headings = rows.get(0);
      for (int column = 0; column < headings.size(); column++) {
        boolean numbers = numeric.test(headings.get(column));
        int width = width(headings.get(column)) + FILTER_BUTTON;
        for (int row = 0; row < rows.size(); row++) {
          String text = PlainText.of(rows.get(row).get(column));
          width = Math.max(width, width(text) + 2);
          if (numbers && NUMBER.matcher(text).matches()) {
            sheet.value(row, column, Integer.valueOf(text));
          } else if (!text.isEmpty()) {
            sheet.value(row, column, ESCAPE_START.matcher(text).replaceAll("_x005F_"));
          }
        }
        sheet.width(column, Math.min(width, MAX_WIDTH));
        if (!numbers) {
          // The text format keeps an edited 0.10 or =A1 as it is typed.
          sheet.range(0, column, rows.size() - 1, column).style().format("@").set();
        }
        sheet.style(0, column).bold().fillColor("E7ECF2").set();
      }
      sheet.freezePane(0, 1);
      sheet.setAutoFilter(0, 0, rows.size() - 1, headings.size() - 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Chinese and Japanese letters are twice as wide. */
  private static int width(String text) {
    return text.codePoints().map(letter -> letter >= 0x2E80 ? 2 : 1).sum();
  }
}

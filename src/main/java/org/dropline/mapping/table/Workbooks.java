package org.dropline.mapping.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.dropline.support.BadInputException;

/** Reads the visible worksheets of an .xlsx file. A formula gives the value that was last saved. */
final class Workbooks {
  private static final long MAX_UNPACKED_BYTES = 128 << 20;
  private static final int MAX_CELLS = 4_000_000;

  /** Excel shows 15 digits, and stores 4.1 as 4.0999999999999996. */
  private static final MathContext SHOWN = new MathContext(15);

  private int cellCount;

  private Workbooks() {}

  static List<TablePage> read(Path file) {
    // The zip library needs a calendar and then the time zone's rules. Both are slow to load.
    Thread zones = new Thread(() -> Objects.requireNonNull(ZoneId.systemDefault().getRules()));
    zones.setDaemon(true);
    zones.start();
    try {
      requireModestSize(file);
      return new Workbooks().pages(file);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged part with whatever exception its parser throws.
      throw new BadInputException(
          "This is not an Excel workbook, or it is damaged. Save it again as .xlsx or CSV.", e);
    }
  }

  private static void requireModestSize(Path file) throws IOException {
    long left = MAX_UNPACKED_BYTES;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (long step = 1; step > 0 && left > 0; left -= step) {
            step = in.skip(left);
          }
        }
      }
    }
    if (left <= 0) {
      throw tooLarge();
    }
  }

  private static BadInputException tooLarge() {
    return new BadInputException("The workbook is too large. Copy the list into a separate file.");
  }

  private List<TablePage> pages(Path file) throws IOException {
    List<TablePage> pages = new ArrayList<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true))) {
      for (Sheet sheet : book.getSheets().toList()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          try (Stream<Row> rows = sheet.openStream()) {
            List<List<String>> cells = new ArrayList<>();
            rows.forEachOrdered(row -> add(row, cells));
            pages.add(new TablePage(sheet.getName(), cells));
          }
        }
      }
    }
    if (pages.isEmpty()) {
      throw new EOFException();
    }
    return pages;
  }

  private void add(Row row, List<List<String>> rows) {
    List<String> cells = new ArrayList<>();
    for (int at = 0; at < Math.min(row.getCellCount(), TableFile.MAX_COLUMNS); at++) {
      cells.add(row.getOptionalCell(at).map(Workbooks::text).orElse(""));
    }
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    TableFile.requireRoom(row.getRowNum());
    cellCount += cells.size();
    if (cellCount > MAX_CELLS) {
      throw tooLarge();
    }
    while (rows.size() < row.getRowNum() - 1) {
      rows.add(List.of());
    }
    rows.add(cells);
  }

  private static String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return Math.abs(number.scale()) > 30
          ? number.toString()
          : number.round(SHOWN).stripTrailingZeros().toPlainString();
    }
    String text = Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
    // A formula that was never calculated must not pass for an empty cell.
    return cell.getValue() == null && text.isEmpty() && cell.getFormula() != null
        ? "=" + cell.getFormula()
        : text;
  }
}

package org.dropline.report.document;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes rows as RFC 4180 text in which no cell can start a formula. */
public final class CsvFile {
  /** The full-width signs start a formula in East Asian editions of Excel. */
  private static final String FORMULA_SIGNS = "=+-@＝＋－＠";

  private CsvFile() {}

  /** UTF-8 with a byte order mark, without which Excel assumes the local code page. */
  public static byte[] forSpreadsheet(List<List<String>> rows) {
    return ("\uFEFF" + text(rows, ',')).getBytes(StandardCharsets.UTF_8);
  }

  /** UTF-8 with nothing before the first cell, for a program that matches the header. */
  public static byte[] forImport(List<List<String>> rows) {
    return text(rows, ',').getBytes(StandardCharsets.UTF_8);
  }

  /** The same with tabs between the cells. */
  public static byte[] withTabs(List<List<String>> rows) {
    return ("\uFEFF" + text(rows, '\t')).getBytes(StandardCharsets.UTF_8);
  }

  private static String text(List<List<String>> rows, char separator) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .quoteStrategy(new QuoteSemicolons())
            .build(text)) {
      for (List<String> row : rows) {
        csv.writeRecord(row.stream().map(CsvFile::inert).toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Half of Europe's spreadsheets split at semicolons, so a cell can start after one too. */
  private static String inert(String cell) {
    return Arrays.stream(PlainText.oneLine(cell).split(";", -1))
        .map(part -> startsFormula(part) ? "'" + part : part)
        .collect(Collectors.joining(";"));
  }

  private static boolean startsFormula(String text) {
    // An apostrophe of the user's own gets another, since an import removes one.
    String start = text.replaceFirst("^'+", "").replace('"', ' ').stripLeading();
    return !start.isEmpty() && FORMULA_SIGNS.indexOf(start.charAt(0)) >= 0;
  }

  private static final class QuoteSemicolons implements de.siegmar.fastcsv.writer.QuoteStrategy {
    @Override
    public boolean quoteValue(int lineNo, int fieldIdx, String value) {
      return value.contains(";");
    }
  }
}

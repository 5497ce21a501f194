package org.dropline.ui.picture;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.dropline.support.BadInputException;

/** Cells as spreadsheets put them on the clipboard: tabs between them, and quotes where needed. */
public final class SheetText {
  /**
   * What a spreadsheet would run as a formula gets an apostrophe, which a paste takes off again.
   */
  private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+\\-@＝＋－＠]");

  private SheetText() {}

  public static String write(List<List<String>> rows) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().fieldSeparator('\t').build(text)) {
      for (List<String> row : rows) {
        csv.writeRecord(
            row.stream()
                .map(cell -> FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell)
                .toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static List<List<String>> read(String text) {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .fieldSeparator('\t')
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .ofCsvRecord(text)) {
      return csv.stream()
          .map(line -> line.getFields().stream().map(SheetText::unguarded).toList())
          .toList();
    } catch (IOException | CsvParseException e) {
      throw new BadInputException(
          "The clipboard text is not a table: a quotation mark is in the wrong place. Copy the"
              + " cells again.",
          e);
    }
  }

  private static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}

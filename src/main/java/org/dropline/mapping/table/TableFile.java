package org.dropline.mapping.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dropline.eds.EdsText;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a CSV, TSV or Excel file, which is known by its content.
 *
 * @param guessedEncoding the code page of a text file that does not say which it has; else empty
 */
public record TableFile(List<TablePage> pages, String guessedEncoding) {
  /** The encodings that the window offers. */
  public static final List<String> ENCODINGS =
      List.of(
          "UTF-8",
          "windows-1252",
          "windows-1250",
          "windows-1251",
          "windows-1254",
          "GBK",
          "Big5",
          "Shift_JIS",
          "EUC-KR");

  static final int MAX_ROWS = 100_000;
  static final int MAX_COLUMNS = 256;
  private static final int MAX_BYTES = 32 << 20;
  private static final int SAMPLE_LINES = 100;
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');
  private static final String END = "\u0001";

  /**
   * The apostrophe that keeps a spreadsheet from running a cell, or a part of one, as a formula.
   */
  private static final Pattern GUARD = Pattern.compile("(^|;)'(?='*[\\s\"]*[=+\\-@＝＋－＠])");

  private static final int CYRILLIC_WORD = 4;

  /** {@code heading} knows the expected headings, which show what separates the cells. */
  public static TableFile read(Path file, @Nullable Charset encoding, Predicate<String> heading) {
    byte[] bytes = UserFiles.read(file, MAX_BYTES);
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    try {
      if (start.equals("d0cf11e0")) {
        throw new BadInputException(
            "This is an old Excel file (.xls), or it has a password. Save it as .xlsx or CSV, with"
                + " no password.");
      }
      return start.equals("504b0304")
          ? new TableFile(Workbooks.read(file), "")
          : text(bytes, encoding, heading);
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static TableFile text(
      byte[] bytes, @Nullable Charset encoding, Predicate<String> heading) {
    EdsText decoded = EdsText.decode(bytes, encoding);
    boolean guessed = decoded.guessed();
    if (guessed && isCyrillic(bytes)) {
      decoded = EdsText.decode(bytes, Charset.forName("windows-1251"));
    }
    String text =
        decoded
            .text()
            .replace("\uFEFF", "")
            .replace("\u001A", "")
            .replace("\r\r\n", "\n")
            .stripTrailing();
    if (text.indexOf(0) >= 0) {
      throw new BadInputException("This is not a table. Use a CSV, TSV or .xlsx file.");
    }
    return new TableFile(
        List.of(new TablePage("", cells(text, separator(text, heading)))),
        guessed ? decoded.encoding() : "");
  }

  /**
   * Windows-1251 has its letters from 0xC0 and its small letters from 0xE0. Western text has no
   * runs of such bytes, and Chinese and Japanese text has many lower ones.
   */
  private static boolean isCyrillic(byte[] bytes) {
    int foreign = 0;
    int small = 0;
    int lower = 0;
    int run = 0;
    int longest = 0;
    for (byte each : bytes) {
      int code = each & 0xFF;
      foreign += code >= 0x80 ? 1 : 0;
      small += code >= 0xE0 ? 1 : 0;
      lower += code >= 0x80 && code < 0xC0 ? 1 : 0;
      run = code >= 0xC0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest >= CYRILLIC_WORD && 2 * small > foreign && 10 * lower < foreign;
  }

  /** The one that gives most headings in one line, and among equals most cells. */
  private static char separator(String text, Predicate<String> heading) {
    List<String> lines = text.lines().limit(SAMPLE_LINES).toList();
    char best = ',';
    long bestScore = -1;
    for (char separator : SEPARATORS) {
      long most = 0;
      long cells = 0;
      for (String line : lines) {
        long headings = 0;
        StringTokenizer parts = new StringTokenizer(line, String.valueOf(separator));
        for (; line.indexOf(separator) >= 0 && parts.hasMoreTokens(); cells++) {
          headings += heading.test(parts.nextToken()) ? 1 : 0;
        }
        most = Math.max(most, headings);
      }
      if ((most << 32) + cells > bestScore) {
        bestScore = (most << 32) + cells;
        best = separator;
      }
    }
    return best;
  }

  private static List<List<String>> cells(String text, char separator) {
    List<List<String>> rows = new ArrayList<>();
    // A quotation mark that is never closed swallows the rest of the file, and so this last line.
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(text + "\n" + END)) {
      for (CsvRecord line : csv) {
        requireRoom(rows.size());
        rows.add(line.getFields().stream().limit(MAX_COLUMNS).map(TableFile::unguarded).toList());
      }
    } catch (IOException | CsvParseException e) {
      throw misquoted(rows.size() + 1, e);
    }
    if (!rows.remove(rows.size() - 1).equals(List.of(END))) {
      throw misquoted(rows.size() + 1, new EOFException());
    }
    return rows;
  }

  private static BadInputException misquoted(int row, Exception cause) {
    return new BadInputException(
        "Row "
            + row
            + ": a quotation mark is in the wrong place. Correct it, or save the file again from"
            + " the spreadsheet.",
        cause);
  }

  static void requireRoom(int rows) {
    if (rows > MAX_ROWS) {
      throw new BadInputException(
          "The table has more than "
              + Numbers.count(MAX_ROWS, "row")
              + ". Copy the list into a separate file.");
    }
  }

  private static String unguarded(String cell) {
    return cell.indexOf('\'') < 0 ? cell : GUARD.matcher(cell).replaceAll("$1");
  }

  /** The worksheet of that name. */
  public TablePage page(String name) {
    return pages.stream()
        .filter(page -> page.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no worksheet \"" + name + "\". The file has: " + names(pages) + "."));
  }

  /** The one page that is wanted, or empty where none is. Refuses to guess among several. */
  public Optional<TablePage> only(Predicate<TablePage> wanted) {
    List<TablePage> found = pages.stream().filter(wanted).toList();
    if (found.size() > 1) {
      throw new BadInputException(
          "Several worksheets have such a list: " + names(found) + ". Choose one (--worksheet).");
    }
    return found.stream().findFirst();
  }

  private static String names(List<TablePage> pages) {
    return pages.stream().map(page -> "\"" + page.name() + "\"").collect(Collectors.joining(", "));
  }
}

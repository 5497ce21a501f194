package org.dropline.mapping.table;

import static org.dropline.mapping.table.WorkbookZip.attribute;
import static org.dropline.mapping.table.WorkbookZip.nextChild;
import static org.dropline.mapping.table.WorkbookZip.skip;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dropline.mapping.table.WorkbookZip.Relation;
import org.dropline.support.BadInputException;

/**
 * Reads the visible worksheets of an .xlsx file. A formula gives the value that was last saved.
 *
 * <p>A spreadsheet library is not used, because loading one takes longer than the import itself.
 */
final class Workbooks {
  private static final int MAX_CELLS = 4_000_000;

  /** Excel shows 15 digits, and stores 4.1 as 4.0999999999999996. */
  private static final MathContext SHOWN = new MathContext(15);

  /** Longer than any number that a spreadsheet writes. A very long one is slow to convert. */
  private static final int MAX_NUMBER_LENGTH = 64;

  /** How a workbook stores a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final WorkbookZip zip;
  private final List<String> sharedTexts = new ArrayList<>();
  private int cellCount;
  private int rowNumber;

  private Workbooks(WorkbookZip zip) {
    this.zip = zip;
  }

  static List<TablePage> read(Path file) {
    try (WorkbookZip zip = new WorkbookZip(file)) {
      return new Workbooks(zip).pages();
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // Also a row, a column or a shared text whose number is not valid.
      throw new BadInputException(
          "This is not an Excel workbook, or it is damaged. Save it again as .xlsx or CSV.", e);
    }
  }

  private List<TablePage> pages() throws IOException, XMLStreamException {
    String book = partsOfKind("officeDocument", zip.relations("")).get(0);
    Map<String, Relation> relations = zip.relations(book);
    for (String part : partsOfKind("sharedStrings", relations)) {
      zip.read(
          part,
          (name, xml) -> {
            if (name.equals("si")) {
              count(1);
              sharedTexts.add(unescaped(richText(xml)));
            }
          });
    }
    List<TablePage> pages = new ArrayList<>();
    for (Map.Entry<String, String> sheet : visibleSheets(book).entrySet()) {
      String part = Objects.requireNonNull(relations.get(sheet.getKey())).part();
      pages.add(new TablePage(sheet.getValue(), rows(part)));
    }
    if (pages.isEmpty()) {
      throw new EOFException();
    }
    return pages;
  }

  private static List<String> partsOfKind(String kind, Map<String, Relation> relations) {
    return relations.values().stream()
        .filter(relation -> relation.kind().equals(kind))
        .map(Relation::part)
        .toList();
  }

  /** Their names, by the id of their part. */
  private Map<String, String> visibleSheets(String book) throws IOException, XMLStreamException {
    Map<String, String> names = new LinkedHashMap<>();
    zip.read(
        book,
        (name, xml) -> {
          if (name.equals("sheet")
              && !List.of("hidden", "veryHidden").contains(attribute(xml, "state"))) {
            names.put(attribute(xml, "id"), unescaped(attribute(xml, "name")));
          }
        });
    return names;
  }

  private List<List<String>> rows(String part) throws IOException, XMLStreamException {
    List<List<String>> rows = new ArrayList<>();
    rowNumber = 0;
    zip.read(
        part,
        (name, xml) -> {
          if (name.equals("sheetData")) {
            while (nextChild(xml)) {
              addRow(xml, rows);
            }
          }
        });
    return rows;
  }

  /** A row or a cell that does not give its place follows the one before it. */
  private void addRow(XMLStreamReader xml, List<List<String>> rows) throws XMLStreamException {
    String place = attribute(xml, "r");
    rowNumber = after(rowNumber, place.isEmpty() ? rowNumber + 1 : Integer.parseInt(place));
    List<String> cells = new ArrayList<>();
    int column = 0;
    while (nextChild(xml)) {
      if (!xml.getLocalName().equals("c")) {
        skip(xml);
        continue;
      }
      String cell = attribute(xml, "r");
      column = after(column, cell.isEmpty() ? column + 1 : columnNumber(cell));
      String text = cell(xml);
      if (column <= TableFile.MAX_COLUMNS) {
        put(cells, column, text, "");
      }
    }
    if (!String.join("", cells).isEmpty()) {
      TableFile.requireRoom(rowNumber);
      count(cells.size());
      put(rows, rowNumber, cells, List.of());
    }
  }

  private static <T> void put(List<T> list, int number, T value, T gap) {
    while (list.size() < number - 1) {
      list.add(gap);
    }
    list.add(value);
  }

  /** Two values for one place would leave it to chance which is imported. */
  private static int after(int last, int next) throws XMLStreamException {
    if (next <= last) {
      throw new XMLStreamException("A row or a cell is out of order");
    }
    return next;
  }

  /** 28 for "AB7". */
  private static int columnNumber(String cell) {
    int number = 0;
    for (int at = 0; Character.isLetter(cell.charAt(at)); at++) {
      number = Math.multiplyExact(number, 26) + Character.toUpperCase(cell.charAt(at)) - 'A' + 1;
    }
    return number;
  }

  private void count(int cells) {
    cellCount += cells;
    if (cellCount > MAX_CELLS) {
      throw WorkbookZip.tooLarge();
    }
  }

  private String cell(XMLStreamReader xml) throws XMLStreamException {
    String type = attribute(xml, "t");
    String value = "";
    String formula = "";
    boolean saved = false;
    while (nextChild(xml)) {
      switch (xml.getLocalName()) {
        case "v" -> {
          value = xml.getElementText();
          saved = true;
        }
        case "is" -> value = richText(xml);
        case "f" -> formula = "=" + xml.getElementText();
        default -> skip(xml);
      }
    }
    if (value.isEmpty()) {
      // A formula that was never calculated must not pass for an empty cell.
      return saved && type.equals("str") ? "" : formula;
    }
    return switch (type) {
      case "s" -> sharedTexts.get(Integer.parseInt(value.strip()));
      case "b" -> Boolean.toString(!value.equals("0") && !value.equals("false"));
      case "", "n" -> number(value);
      default -> unescaped(value);
    };
  }

  private static String number(String stored) {
    if (stored.length() > MAX_NUMBER_LENGTH) {
      return stored;
    }
    try {
      BigDecimal number = new BigDecimal(stored);
      return Math.abs(number.scale()) > 30
          ? number.toString()
          : number.round(SHOWN).stripTrailingZeros().toPlainString();
    } catch (NumberFormatException e) {
      return stored;
    }
  }

  /** Joins the runs, and leaves out the pronunciation that Excel stores with Japanese text. */
  private static String richText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int depth = 1;
    while (depth > 0) {
      if (!nextChild(xml)) {
        depth--;
      } else if (xml.getLocalName().equals("r")) {
        depth++;
      } else if (xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      } else {
        skip(xml);
      }
    }
    return text.toString();
  }

  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(HexFormat.fromHexDigits(code.group(1)))));
  }
}

package org.dropline.mapping.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dropline.support.BadInputException;

/**
 * One worksheet, or all of a text file. Rows count from 0 and may differ in length.
 *
 * @param name the worksheet's; empty for a text file, where a cell can slip into the next column
 */
public record TablePage(String name, List<List<String>> rows) {
  private static final Pattern SHOWN_NUMBER =
      Pattern.compile(
          "[0-9]{1,9}([.,]00?|([.,][0-9]{1,15})?[eE]\\+?0?[0-9])?|[0-9]{1,3}( [0-9]{3})+");

  /** A heading without its letter case, spaces and punctuation. */
  public static String key(String heading) {
    StringBuilder key = new StringBuilder();
    for (int at = 0; at < heading.length(); at++) {
      if (Character.isLetterOrDigit(heading.charAt(at))) {
        key.append(Character.toLowerCase(heading.charAt(at)));
      }
    }
    return key.toString();
  }

  /** The full-width letters and digits of East Asian keyboards as plain ones. */
  public static String narrow(String cell) {
    return isWithin(cell, ' ', '~') ? cell : Normalizer.normalize(cell, Normalizer.Form.NFKC);
  }

  private static boolean isWithin(String text, char lowest, char highest) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) < lowest || text.charAt(at) > highest) {
        return false;
      }
    }
    return true;
  }

  /** "A" for column 0, and "AA" for 26. */
  public static String letter(int column) {
    return (column < 26 ? "" : letter(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  /** The text without spaces at its ends; empty where the row has no such cell. */
  public String cell(int row, int column) {
    List<String> cells = rows.get(row);
    return column < 0 || column >= cells.size() ? "" : trimmed(cells.get(column));
  }

  public static String trimmed(String text) {
    int first = 0;
    int end = text.length();
    while (first < end && isSpace(text.charAt(first))) {
      first++;
    }
    while (first < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(first, end);
  }

  /** Also the no-break and zero-width spaces that come with copied text. */
  private static boolean isSpace(char letter) {
    return letter <= ' '
        || Character.isSpaceChar(letter)
        || letter == '\u200B'
        || letter == '\uFEFF';
  }

  /** The columns in which a row has text. */
  public List<Integer> filled(int row) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < rows.get(row).size(); column++) {
      if (!cell(row, column).isEmpty()) {
        columns.add(column);
      }
    }
    return columns;
  }

  /** "Row 7", as a spreadsheet numbers it. */
  public String place(int row) {
    return (name.isEmpty() ? "Row " : "Worksheet \"" + name + "\", row ") + (row + 1);
  }

  /** Names the cell, with its heading. */
  public BadInputException problem(int header, int row, int column, String message) {
    String heading = cell(header, column);
    return new BadInputException(
        place(row)
            + ", column "
            + letter(column)
            + (heading.isEmpty() ? "" : " (" + heading + ")")
            + ": "
            + message);
  }

  /** In a text file, a cell beyond the last heading means that the cells before it have slipped. */
  public void requireUnderHeadings(int header, int row) {
    for (int column = rows.get(header).size();
        name.isEmpty() && column < rows.get(row).size();
        column++) {
      if (!cell(row, column).isEmpty()) {
        throw problem(
            header,
            row,
            column,
            "there are more cells than headings. Add a heading, or put quotation marks around text"
                + " that contains the separator.");
      }
    }
  }

  /**
   * A whole number as a spreadsheet may show it, such as 4.0, 1 200 or 1.2E+03, in plain digits.
   * Other text is returned as it is. That includes 1,200 and 1.200, which could each be two
   * numbers.
   */
  public static String whole(String cell) {
    if (isWithin(cell, '0', '9')) {
      return cell;
    }
    String text = narrow(cell);
    if (!SHOWN_NUMBER.matcher(text).matches()) {
      return cell;
    }
    BigDecimal number =
        new BigDecimal(text.replace(" ", "").replace(',', '.')).stripTrailingZeros();
    return number.scale() <= 0 ? number.toPlainString() : cell;
  }
}

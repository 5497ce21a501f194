package org.dropline.mapping.table;

import java.util.ArrayList;
import java.util.List;
import org.dropline.support.BadInputException;

/**
 * One worksheet, or all of a text file. Rows count from 0 and may differ in length.
 *
 * @param name the worksheet's; empty for a text file, where a cell can slip into the next column
 */
public record Page(String name, List<List<String>> rows) {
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

  /** A number as a spreadsheet may show it, such as 4.0 or 4,00, without its decimals. */
  public static String whole(String cell) {
    for (String zeros : List.of(".0", ",0", ".00", ",00")) {
      if (cell.endsWith(zeros)) {
        return cell.substring(0, cell.length() - zeros.length());
      }
    }
    return cell;
  }
}

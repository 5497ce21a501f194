package org.dropline.mapping.scanlist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.mapping.table.TableFile;
import org.dropline.mapping.table.TablePage;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Where a page has its scan list.
 *
 * @param header the row of the headings
 * @param columns the page's column for each of ours that it has
 */
public record ScanLayout(TablePage page, int header, Map<Column, Integer> columns) {
  private static final int MAX_HEADER_ROW = 100;
  private static final Map<String, Column> OUR_HEADINGS = new HashMap<>();
  private static final Map<String, Column> OTHER_HEADINGS = new HashMap<>();

  /** These mean the MAC ID only in a column of numbers. */
  private static final Set<String> PERHAPS_MAC = Set.of("node", "address", "addr", "station");

  static {
    for (Column column : Column.values()) {
      OUR_HEADINGS.put(TablePage.key(column.heading()), column);
    }
    also(Column.MAC, "mac macaddress nodeaddress nodeid nodenumber nodeno");
    also(Column.NAME, "nodename devicename slavename");
    also(Column.DEVICE, "catalognumber catalogno");
    also(Column.TYPE, "connection connectiontype type1");
    also(Column.INPUT_BYTES, "inputbytes inputsize insize bytesin");
    also(Column.OUTPUT_BYTES, "outputbytes outputsize outsize bytesout");
    also(Column.INPUT, "inputaddress inaddress");
    also(Column.OUTPUT, "outputaddress outaddress");
  }

  private static void also(Column column, String keys) {
    for (String key : keys.split(" ", -1)) {
      OTHER_HEADINGS.put(key, column);
    }
  }

  public static boolean isHeading(String text) {
    String key = TablePage.key(text);
    return OUR_HEADINGS.containsKey(key)
        || OTHER_HEADINGS.containsKey(key)
        || PERHAPS_MAC.contains(key);
  }

  /** The page that holds a scan list; where none clearly does, the one with the most rows. */
  public static TablePage choose(TableFile file) {
    return file.only(page -> TablePage.key(page.name()).equals("scanlist"))
        .or(
            () ->
                file.only(
                    page ->
                        of(page).columns.size() > 1 && of(page).columns.containsKey(Column.MAC)))
        .orElseGet(
            () ->
                Collections.max(file.pages(), Comparator.comparingInt(page -> page.rows().size())));
  }

  /** The header is the first row with the most known headings, or else the first of the widest. */
  public static ScanLayout of(TablePage page) {
    int best = 0;
    int bestScore = -1;
    for (int row = 0; row < Math.min(page.rows().size(), MAX_HEADER_ROW); row++) {
      int score = 0;
      for (String cell : page.rows().get(row)) {
        score += isHeading(cell) ? 1000 : cell.isBlank() ? 0 : 1;
      }
      if (score > bestScore) {
        bestScore = score;
        best = row;
      }
    }
    return of(page, best);
  }

  /** Assigns the columns whose heading is clear. */
  public static ScanLayout of(TablePage page, int header) {
    Map<Column, Integer> columns = new EnumMap<>(Column.class);
    if (header >= page.rows().size()) {
      return new ScanLayout(new TablePage(page.name(), List.of(List.of())), 0, columns);
    }
    List<Integer> numbered = new ArrayList<>();
    for (Map<String, Column> known : List.of(OUR_HEADINGS, OTHER_HEADINGS)) {
      for (int at : page.filled(header)) {
        Column column = known.get(TablePage.key(page.cell(header, at)));
        if (column != null) {
          columns.putIfAbsent(column, at);
        }
      }
    }
    for (int at : page.filled(header)) {
      if (PERHAPS_MAC.contains(TablePage.key(page.cell(header, at)))
          && holdsNumbers(page, header, at)) {
        numbered.add(at);
      }
    }
    if (numbered.size() == 1) {
      columns.putIfAbsent(Column.MAC, numbered.get(0));
    }
    return new ScanLayout(page, header, columns);
  }

  private static boolean holdsNumbers(TablePage page, int header, int column) {
    int balance = 0;
    for (int row = header + 1; row < page.rows().size(); row++) {
      String cell = TablePage.whole(page.cell(row, column));
      balance += cell.isEmpty() ? 0 : cell.chars().allMatch(Character::isDigit) ? 1 : -1;
    }
    return balance >= 0;
  }

  public int width() {
    return page.rows().stream().skip(header).mapToInt(List::size).max().orElse(0);
  }

  public Optional<Column> at(int index) {
    return columns.entrySet().stream()
        .filter(entry -> entry.getValue() == index)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Reads a column of the page as one of ours, or with null ignores it. */
  public ScanLayout assign(int index, @Nullable Column column) {
    Map<Column, Integer> changed = new EnumMap<>(Column.class);
    changed.putAll(columns);
    changed.values().remove(index);
    if (column != null) {
      changed.put(column, index);
    }
    return new ScanLayout(page, header, changed);
  }

  /** The same by names: a heading or a letter of the page, and one of our headings or nothing. */
  public ScanLayout assign(String theirs, String ours) {
    int index =
        IntStream.concat(
                IntStream.range(0, width())
                    .filter(at -> page.cell(header, at).equalsIgnoreCase(theirs.strip())),
                IntStream.range(0, width())
                    .filter(at -> TablePage.letter(at).equalsIgnoreCase(theirs.strip())))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        page.place(header)
                            + " has no heading \""
                            + theirs
                            + "\". Give a heading or a column's letter."));
    Column column = OUR_HEADINGS.get(TablePage.key(ours));
    if (column == null && !ours.isBlank()) {
      throw new BadInputException(
          "\""
              + ours
              + "\" is not a column of the scan list. Use one of: "
              + Arrays.stream(Column.values())
                  .map(Column::heading)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return assign(index, column);
  }

  /** The page's column for one of ours, or -1. */
  int index(Column column) {
    return columns.getOrDefault(column, -1);
  }

  /** The column that tells which product a Device cell means, or -1. */
  public int identityColumn() {
    for (int at : page.filled(header)) {
      if (page.cell(header, at).equalsIgnoreCase(ScanCells.IDENTITY)
          && !columns.containsValue(at)) {
        return at;
      }
    }
    return -1;
  }

  /** The columns that have text but no use, by heading or else by letter. */
  public List<String> ignored() {
    List<String> names = new ArrayList<>();
    int identity = identityColumn();
    for (int at = 0; at < width(); at++) {
      if (!columns.containsValue(at) && at != identity && hasText(at)) {
        names.add(
            page.cell(header, at).isEmpty()
                ? "column " + TablePage.letter(at)
                : page.cell(header, at));
      }
    }
    return names;
  }

  private boolean hasText(int column) {
    return IntStream.range(header, page.rows().size())
        .anyMatch(row -> !page.cell(row, column).isEmpty());
  }

  /** Refuses a page with no MAC IDs, and a heading that appears twice with no choice made. */
  void requireClear(boolean chosenByHand) {
    if (!columns.containsKey(Column.MAC)) {
      throw new BadInputException(
          page.place(header)
              + ": it is not clear which column has the MAC IDs. Give that column the heading \"MAC"
              + " ID\", or assign it in the preview or with --column.");
    }
    for (int at : chosenByHand ? List.<Integer>of() : page.filled(header)) {
      Column column = OUR_HEADINGS.get(TablePage.key(page.cell(header, at)));
      if (column != null && index(column) != at) {
        throw page.problem(
            header,
            header,
            at,
            "this heading appears twice. Rename one, or assign the columns yourself.");
      }
    }
  }
}

package org.dropline.link.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A format with a row of headings, found by their names, and any of the usual separators. */
abstract class CsvSource extends TextSource {
  private static final int NONE = -2;

  private final String timeHeading;
  private final List<String> headings = new ArrayList<>();
  private char separator = ',';
  private int timeColumn;
  private int faultyColumn = NONE;

  /** {@code timeHeading}, in lower case, tells the row of headings from a title above it. */
  CsvSource(CaptureInput input, String timeHeading) {
    super(input);
    this.timeHeading = timeHeading;
  }

  /** Looks up the columns, once the headings are read. */
  abstract void findColumns();

  abstract @Nullable CaptureEvent row();

  /** The column of a heading in lower case, or -1. */
  final int column(String heading) {
    return headings.indexOf(heading);
  }

  final boolean isTrue(int column) {
    return column >= 0 && (line.is(column, "1") || line.is(column, "true"));
  }

  @Override
  final @Nullable CaptureEvent parse() {
    if (headings.isEmpty()) {
      readHeadings();
      return null;
    }
    line.splitAt(separator);
    if (line.is(timeColumn, timeHeading) || isBlank()) {
      return null;
    }
    try {
      return row();
    } catch (Line.Damaged e) {
      faultyColumn = faultyColumn == NONE ? line.lastField() : faultyColumn;
      throw e;
    }
  }

  @Override
  String refusal(long firstLine) {
    String place =
        faultyColumn >= 0 && faultyColumn < headings.size()
            ? ", in the column \"" + headings.get(faultyColumn).replaceAll("[^ -~]", "?") + "\""
            : ", because one of the usual columns is missing";
    return ": no row has a frame that can be read. Line "
        + firstLine
        + " is the first that fails"
        + place
        + ". A spreadsheet changes such numbers when it saves: use the file as it was recorded.";
  }

  private boolean isBlank() {
    for (int field = 0; field < line.fields(); field++) {
      if (line.length(field) > 0) {
        return false;
      }
    }
    return true;
  }

  private void readHeadings() {
    for (char candidate : new char[] {',', ';', '\t', '|'}) {
      line.splitAt(candidate);
      headings.clear();
      for (int field = 0; field < line.fields(); field++) {
        headings.add(line.text(field).toLowerCase(Locale.ROOT));
      }
      if (headings.size() > 3 && headings.contains(timeHeading)) {
        separator = candidate;
        timeColumn = column(timeHeading);
        findColumns();
        return;
      }
    }
    headings.clear();
  }
}

package org.dropline.link.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A format with a row of headings, found by their names, and any of the usual separators. */
abstract class CsvSource extends TextSource {
  private final String timeHeading;
  private final List<String> headings = new ArrayList<>();
  private char separator = ',';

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
    int time = column(timeHeading);
    if (line.is(time, timeHeading) || isBlank()) {
      return null;
    }
    return row();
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
        findColumns();
        return;
      }
    }
    headings.clear();
  }
}

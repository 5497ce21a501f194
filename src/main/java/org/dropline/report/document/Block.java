package org.dropline.report.document;

import java.util.List;

/** One piece of a section. */
public sealed interface Block {
  /** Stays on one page with the start of what follows it. */
  record Heading(String text) implements Block {}

  record Paragraph(String text) implements Block {}

  /** A caution that must stand out. */
  record Notice(String text) implements Block {}

  /** A table. With {@code ticks}, each row starts with a box to tick. */
  record Grid(List<Column> columns, List<List<String>> rows, boolean ticks) implements Block {
    public Grid {
      columns = List.copyOf(columns);
      rows = rows.stream().map(List::copyOf).toList();
      for (List<String> row : rows) {
        if (row.size() != columns.size()) {
          throw new IllegalArgumentException(row + " does not fit " + columns);
        }
      }
    }

    public static Grid of(List<List<String>> rows, Column... columns) {
      return new Grid(List.of(columns), rows, false);
    }

    public Grid withTicks() {
      return new Grid(columns, rows, true);
    }
  }

  /** A column of a grid. Numbers are set flush right. */
  record Column(String title, boolean numeric) {
    public static Column text(String title) {
      return new Column(title, false);
    }

    public static Column number(String title) {
      return new Column(title, true);
    }
  }

  /** A drawing {@link #WIDTH} points wide, with y growing downwards. It must fit on one page. */
  record Picture(String description, double height, List<Mark> marks) implements Block {
    public static final double WIDTH = 510;

    public Picture {
      marks = List.copyOf(marks);
    }
  }
}

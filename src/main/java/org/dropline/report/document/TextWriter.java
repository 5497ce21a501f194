package org.dropline.report.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets blocks as lines for a terminal. Pictures are left out. */
public final class TextWriter {
  /** A longer cell pushes its own row out of line, instead of widening every row. */
  private static final int WIDEST_COLUMN = 60;

  private TextWriter() {}

  public static List<String> lines(List<Block> blocks) {
    List<String> lines = new ArrayList<>();
    for (Block block : blocks) {
      if (!lines.isEmpty() && !(block instanceof Block.Picture)) {
        lines.add("");
      }
      if (block instanceof Block.Heading heading) {
        lines.add("== " + PlainText.oneLine(heading.text()));
      } else if (block instanceof Block.Paragraph paragraph) {
        lines.addAll(PlainText.of(paragraph.text()).lines().toList());
      } else if (block instanceof Block.Notice notice) {
        lines.add("NOTE: " + PlainText.oneLine(notice.text()));
      } else if (block instanceof Block.Grid grid) {
        grid(grid, lines);
      }
    }
    return lines;
  }

  private static void grid(Block.Grid grid, List<String> lines) {
    List<List<String>> rows = new ArrayList<>(grid.rows());
    rows.add(0, grid.columns().stream().map(Block.Column::title).toList());
    int[] widths = new int[grid.columns().size()];
    for (List<String> row : rows) {
      Arrays.setAll(
          widths, at -> Math.max(widths[at], Math.min(WIDEST_COLUMN, cells(row.get(at)))));
    }
    for (int row = 0; row < rows.size(); row++) {
      StringBuilder line = new StringBuilder(!grid.ticks() ? "" : row == 0 ? "    " : "[ ] ");
      for (int at = 0; at < widths.length; at++) {
        String text = PlainText.oneLine(rows.get(row).get(at));
        String padding = " ".repeat(Math.max(0, widths[at] - cells(text)));
        line.append(grid.columns().get(at).numeric() ? padding + text : text + padding)
            .append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
  }

  /** A Chinese letter takes two of a terminal's cells. */
  private static int cells(String text) {
    return PlainText.oneLine(text)
        .codePoints()
        .map(it -> Character.isIdeographic(it) ? 2 : 1)
        .sum();
  }
}

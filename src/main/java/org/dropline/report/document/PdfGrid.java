package org.dropline.report.document;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sets a table over as many pages as it takes, with its header on each. */
final class PdfGrid {
  private static final double SIZE = 8;
  private static final double LEADING = 10;
  private static final double PAD = 3.5;
  private static final double ROW_PAD = 4;
  private static final double COLUMN_GAP = 20;
  private static final double TICK_WIDTH = 16;

  /** Up to this many lines a row stays in one piece, and so does a table. */
  private static final int UNBROKEN_LINES = 14;

  /** Values that are typed in must stay with the name of their node. This fits any page. */
  private static final int UNBROKEN_FORM_LINES = 40;

  private final Block.Grid grid;
  private final PdfFonts fonts;
  private final double[] widths;
  private final List<List<String>> header;
  private final List<List<List<String>>> rows;

  PdfGrid(Block.Grid grid, PdfFonts fonts) {
    this.grid = grid;
    this.fonts = fonts;
    widths = widths();
    header = wrap(grid.columns().stream().map(Block.Column::title).toList());
    rows = grid.rows().stream().map(this::wrap).toList();
  }

  /** Narrow columns get all that they need; the widest share what is left, and wrap. */
  private double[] widths() {
    int count = grid.columns().size();
    double[] wanted = new double[count];
    for (int column = 0; column < count; column++) {
      double widest = fonts.width(PlainText.oneLine(grid.columns().get(column).title()), SIZE);
      for (List<String> row : grid.rows()) {
        widest = Math.max(widest, fonts.width(PlainText.oneLine(row.get(column)), SIZE));
      }
      wanted[column] = widest + 2 * PAD;
    }
    double left = Block.Picture.WIDTH - (grid.ticks() ? TICK_WIDTH : 0);
    double[] given = new double[count];
    int waiting = count;
    for (int column :
        IntStream.range(0, count).boxed().sorted(Comparator.comparing(at -> wanted[at])).toList()) {
      given[column] = Math.min(wanted[column], left / waiting--);
      left -= given[column];
    }
    // Spare room first sets the columns apart. The rest goes to text, so numbers stay in a group.
    long texts = grid.columns().stream().filter(column -> !column.numeric()).count();
    double apart = texts == 0 ? left / count : Math.min(left / count, COLUMN_GAP);
    for (int column = 0; column < count; column++) {
      boolean text = !grid.columns().get(column).numeric();
      given[column] += apart + (text ? (left - apart * count) / texts : 0);
    }
    return given;
  }

  private List<List<String>> wrap(List<String> cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(column -> fonts.wrap(cells.get(column), SIZE, widths[column] - 2 * PAD))
        .toList();
  }

  private static int lines(List<List<String>> row) {
    return row.stream().mapToInt(List::size).max().orElse(1);
  }

  private static double height(int lines) {
    return lines * LEADING + ROW_PAD;
  }

  /** The height that must fit on the page where the table starts. */
  double opening() {
    boolean whole =
        rows.stream().mapToInt(PdfGrid::lines).sum()
            <= (grid.ticks() ? UNBROKEN_FORM_LINES : UNBROKEN_LINES);
    return height(lines(header))
        + rows.stream()
            .limit(whole ? rows.size() : 3)
            .mapToDouble(row -> height(Math.min(lines(row), UNBROKEN_LINES)))
            .sum();
  }

  /** {@code continued} says what the table belongs to, on each page after its first. */
  void draw(PdfFlow flow, PdfWriter.Drawing continued) throws IOException {
    flow.need(opening());
    drawHeader(flow);
    for (List<List<String>> row : rows) {
      int from = 0;
      while (from < lines(row)) {
        if (height(Math.min(lines(row) - from, UNBROKEN_LINES)) > flow.room() + 0.01) {
          flow.newPage();
          continued.draw();
          drawHeader(flow);
        }
        if (grid.ticks() && from == 0) {
          flow.page().draw(new Mark.Box(PAD, 3, 8, 8, Mark.PAPER, Mark.INK), flow.y());
        }
        int to = Math.min(lines(row), from + (int) ((flow.room() + 0.02 - ROW_PAD) / LEADING));
        drawLines(flow, row, from, to, false);
        from = to;
      }
    }
  }

  private void drawHeader(PdfFlow flow) throws IOException {
    double height = height(lines(header));
    flow.page()
        .draw(new Mark.Box(0, 0, Block.Picture.WIDTH, height, Mark.SHADE, Mark.SHADE), flow.y());
    drawLines(flow, header, 0, lines(header), true);
  }

  private void drawLines(PdfFlow flow, List<List<String>> row, int from, int to, boolean bold)
      throws IOException {
    double left = grid.ticks() ? TICK_WIDTH : 0;
    for (int column = 0; column < widths.length; column++) {
      boolean numeric = grid.columns().get(column).numeric();
      List<String> cell = row.get(column);
      for (int line = from; line < Math.min(to, cell.size()); line++) {
        Mark.Caption caption =
            new Mark.Caption(
                numeric ? left + widths[column] - PAD : left + PAD,
                (line - from + 1) * LEADING,
                cell.get(line),
                SIZE,
                numeric ? Mark.Anchor.END : Mark.Anchor.START,
                Mark.INK);
        flow.page().write(caption, flow.y(), bold);
      }
      left += widths[column];
    }
    flow.advance(height(to - from));
    flow.page().draw(Mark.Stroke.solid(0, 0, Block.Picture.WIDTH, 0, 0.4, Mark.RULE), flow.y());
  }
}

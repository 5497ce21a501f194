package org.dropline.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.check.Checked;
import org.dropline.check.Finding;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.report.document.Block;
import org.dropline.report.document.Mark;
import org.dropline.support.Numbers;

/** A module and its slaves by MAC ID, on a trunk that winds down the page. */
final class NetworkPicture {
  private static final int COLUMNS = 6;
  private static final int ROWS_ON_A_PAGE = 11;
  private static final double EDGE = 15;
  private static final double PITCH = (Block.Picture.WIDTH - 2 * EDGE) / COLUMNS;
  private static final double BOX = PITCH - 6;
  private static final double ROW = 54;
  private static final double TOP = 7;

  private NetworkPicture() {}

  static List<Block> of(Checked checked, int module) {
    List<NodeRef> nodes = checked.project().nodes(module);
    List<Block> pictures = new ArrayList<>();
    for (int from = 0; from < nodes.size(); from += COLUMNS * ROWS_ON_A_PAGE) {
      pictures.add(
          picture(
              checked,
              nodes.subList(from, Math.min(nodes.size(), from + COLUMNS * ROWS_ON_A_PAGE))));
    }
    return pictures;
  }

  private static Block picture(Checked checked, List<NodeRef> nodes) {
    List<Mark> marks = new ArrayList<>();
    int rows = (nodes.size() + COLUMNS - 1) / COLUMNS;
    double[] sides = {EDGE - 4, Block.Picture.WIDTH - EDGE + 4};
    for (int row = 0; row < rows; row++) {
      double y = TOP + row * ROW;
      double turn = sides[(row + 1) % 2];
      marks.add(Mark.Stroke.solid(sides[0] - 1, y, sides[1] + 1, y, 2, Mark.INK));
      if (row + 1 < rows) {
        marks.add(Mark.Stroke.solid(turn, y, turn, y + ROW, 2, Mark.INK));
      }
    }
    terminator(marks, sides[0], TOP);
    terminator(marks, sides[rows % 2], TOP + (rows - 1) * ROW);
    for (int at = 0; at < nodes.size(); at++) {
      double left = EDGE + (at % COLUMNS) * PITCH + (PITCH - BOX) / 2;
      int row = at / COLUMNS;
      node(marks, checked, nodes.get(at), left, TOP + row * ROW);
    }
    String label = checked.project().module(nodes.get(0)).label();
    return new Block.Picture("The network of " + label, rows * ROW + 2, marks);
  }

  private static void terminator(List<Mark> marks, double x, double y) {
    marks.add(new Mark.Box(x - 6, y - 5, 12, 10, Mark.PAPER, Mark.INK));
    marks.add(new Mark.Caption(x, y + 2.5, "R", 7, Mark.Anchor.MIDDLE, Mark.INK));
  }

  private static void node(List<Mark> marks, Checked checked, NodeRef node, double left, double y) {
    Project project = checked.project();
    Station station = project.station(node);
    RackModule module = project.module(node);
    boolean error = checked.at(node).stream().anyMatch(Finding::error);
    boolean master = node.isModule() && module.type().master();
    double middle = left + BOX / 2;
    marks.add(Mark.Stroke.solid(middle, y, middle, y + 8, 0.8, Mark.INK));
    marks.add(
        new Mark.Box(
            left,
            y + 8,
            BOX,
            37,
            node.isModule() ? Mark.PAPER : Mark.SHADE,
            error ? Mark.ALARM : Mark.MUTED));
    Stream.of(
            new Mark.Caption(
                middle,
                y + 19,
                Numbers.twoDigits(station.mac()) + (error ? " (error)" : ""),
                9,
                Mark.Anchor.MIDDLE,
                error ? Mark.ALARM : Mark.ACCENT),
            new Mark.Caption(
                middle,
                y + 30,
                AreaSignals.title(project, node),
                7.5,
                Mark.Anchor.MIDDLE,
                Mark.INK),
            new Mark.Caption(
                middle,
                y + 40,
                master ? "Master, " + module.baud() : station.summary(),
                6,
                Mark.Anchor.MIDDLE,
                Mark.MUTED))
        .forEach(caption -> marks.add(caption.fitted(BOX - 2)));
  }
}

package org.dropline.ui.memory;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.MouseEvent;
import org.dropline.check.Checked;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.ui.picture.Hint;
import org.jspecify.annotations.Nullable;

/** One drag of a piece along its strip or onto another table's. */
final class PieceDrag {
  /** A shaky click must not change an address. */
  private static final double SLACK = 8;

  private static final double EDGE_SCROLL = 0.02;

  private final Checked checked;
  private final List<TableRowView> rows;
  private final Hint hint;
  private final Piece piece;
  private final Point2D origin;
  private final double grabbedBits;
  private @Nullable PieceMove move;
  private boolean begun;

  PieceDrag(
      Checked checked,
      List<TableRowView> rows,
      Hint hint,
      Strip from,
      Piece piece,
      MouseEvent press) {
    this.checked = checked;
    this.rows = rows;
    this.hint = hint;
    this.piece = piece;
    origin = new Point2D(press.getSceneX(), press.getSceneY());
    grabbedBits =
        (from.unitsAt(press.getX()) - (piece.span().first() - 1)) * piece.span().table().unitBits();
  }

  void follow(MouseEvent event, ScrollPane frame) {
    Point2D pointer = new Point2D(event.getSceneX(), event.getSceneY());
    begun |= pointer.distance(origin) >= SLACK;
    if (!begun) {
      return;
    }
    double y = frame.sceneToLocal(pointer).getY();
    if (y < 0 || y > frame.getHeight()) {
      // The tables out there are hidden, so they scroll in and take no drop.
      frame.setVvalue(
          Math.max(0, Math.min(1, frame.getVvalue() + Math.signum(y) * 5 * EDGE_SCROLL)));
      end();
      move = null;
      return;
    }
    TableRowView row =
        Collections.min(
            rows,
            Comparator.comparingDouble(
                each -> Math.abs(each.sceneToLocal(pointer).getY() - each.getHeight() / 2)));
    Strip strip = row.strip();
    double x = strip.sceneToLocal(pointer).getX();
    if (x < 0 || x > strip.getWidth()) {
      row.steer(strip.window().scrolled(Math.signum(x) * EDGE_SCROLL));
    }
    Table table = strip.map().table();
    int length = piece.spanAt(new Reference(table, 1)).length();
    Reference to = strip.window().snap(strip.unitsAt(x) - grabbedBits / table.unitBits(), length);
    PieceMove now = move != null && move.to().equals(to) ? move : PieceMove.of(checked, piece, to);
    move = now;
    rows.forEach(each -> each.strip().hideGhost());
    strip.showGhost(piece.spanAt(to), now.allowed());
    hint.show(now.allowed(), now.text());
  }

  /** Clears the preview, and gives the move if one is allowed. */
  Optional<PieceMove> end() {
    rows.forEach(row -> row.strip().hideGhost());
    hint.clear();
    return Optional.ofNullable(move).filter(PieceMove::allowed);
  }
}

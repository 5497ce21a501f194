package org.dropline.ui.picture;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Paint;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.dropline.report.document.Mark;

/** Paints a document's marks on a canvas, in the colours of the window's theme. */
public final class MarkPainter {
  private static final Map<Integer, String> STYLES =
      Map.of(
          Mark.INK,
          "-color-fg-default",
          Mark.MUTED,
          "-color-fg-muted",
          Mark.SHADE,
          "-color-bg-subtle",
          Mark.PAPER,
          "-color-bg-default",
          Mark.ACCENT,
          "-color-accent-fg",
          Mark.ALARM,
          "-color-danger-fg");

  private final Map<Integer, Rectangle> swatches = new HashMap<>();

  /** {@code repaint} runs when the theme changes. */
  public MarkPainter(Runnable repaint) {
    STYLES.forEach(
        (color, style) -> {
          Rectangle swatch = new Rectangle();
          swatch.setStyle("-fx-fill: " + style);
          swatch.setManaged(false);
          swatch.fillProperty().addListener((property, before, now) -> repaint.run());
          swatches.put(color, swatch);
        });
  }

  /** Nodes of no size that must be in the scene, for the style sheet to colour them. */
  public Collection<Rectangle> swatches() {
    return swatches.values();
  }

  public Paint color(int color) {
    return Objects.requireNonNull(swatches.get(color)).getFill();
  }

  public void paint(GraphicsContext pen, Mark mark) {
    if (mark instanceof Mark.Stroke line) {
      pen.setStroke(color(line.color()));
      pen.setLineWidth(line.width());
      pen.setLineCap(StrokeLineCap.BUTT);
      pen.setLineDashes(line.dashed() ? new double[] {3, 2} : new double[0]);
      pen.strokeLine(line.x1(), line.y1(), line.x2(), line.y2());
      pen.setLineDashes();
    } else if (mark instanceof Mark.Box box && box.fill() == box.edge()) {
      pen.setFill(color(box.fill()));
      pen.fillRect(box.x() - 0.3, box.y() - 0.3, box.width() + 0.6, box.height() + 0.6);
    } else if (mark instanceof Mark.Box box) {
      pen.setFill(color(box.fill()));
      pen.fillRect(box.x(), box.y(), box.width(), box.height());
      pen.setStroke(color(box.edge()));
      pen.setLineWidth(0.6);
      pen.strokeRect(box.x(), box.y(), box.width(), box.height());
    } else if (mark instanceof Mark.Caption caption) {
      pen.setFill(color(caption.color()));
      pen.setFont(Font.font(caption.size()));
      pen.setTextAlign(
          switch (caption.anchor()) {
            case START -> TextAlignment.LEFT;
            case MIDDLE -> TextAlignment.CENTER;
            case END -> TextAlignment.RIGHT;
          });
      // A wider font than the document reckons with is condensed, to stay in its box.
      pen.fillText(caption.text(), caption.x(), caption.y(), caption.width() + 1);
    }
  }
}

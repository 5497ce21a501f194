package org.dropline.ui.diagnose;

import java.util.Optional;
import java.util.function.DoubleFunction;
import javafx.geometry.Orientation;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import org.dropline.report.document.Block;
import org.dropline.ui.picture.MarkPainter;

/** Shows a picture that is drawn for the width that there is, and is as high as that needs. */
final class MarkView extends Region {
  static final double SCALE = 1.5;

  private final Canvas canvas = new Canvas();
  private final MarkPainter painter = new MarkPainter(this::requestLayout);
  private DoubleFunction<Optional<Block.Picture>> picture = width -> Optional.empty();

  MarkView() {
    setMinHeight(USE_PREF_SIZE);
    canvas.setManaged(false);
    getChildren().addAll(painter.swatches());
    getChildren().add(canvas);
  }

  /** The function is given the width in points. */
  void show(DoubleFunction<Optional<Block.Picture>> next) {
    picture = next;
    requestLayout();
  }

  private Optional<Block.Picture> drawn(double pixels) {
    return picture.apply(Math.max(200, pixels) / SCALE);
  }

  @Override
  public Orientation getContentBias() {
    return Orientation.HORIZONTAL;
  }

  @Override
  protected double computePrefWidth(double height) {
    return 200;
  }

  @Override
  protected double computePrefHeight(double width) {
    return drawn(width < 0 ? getWidth() : width)
        .map(it -> Math.ceil(it.height() * SCALE))
        .orElse(0.0);
  }

  @Override
  protected void layoutChildren() {
    canvas.setWidth(getWidth());
    canvas.setHeight(getHeight());
    GraphicsContext pen = canvas.getGraphicsContext2D();
    pen.setTransform(1, 0, 0, 1, 0, 0);
    pen.clearRect(0, 0, getWidth(), getHeight());
    pen.setTransform(SCALE, 0, 0, SCALE, 0, 0);
    drawn(getWidth())
        .ifPresent(
            shown -> {
              setAccessibleText(shown.description());
              shown.marks().forEach(mark -> painter.paint(pen, mark));
            });
  }
}

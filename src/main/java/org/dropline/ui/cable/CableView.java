package org.dropline.ui.cable;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.geometry.Orientation;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import org.dropline.media.Trunk;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.report.CableDrawing;
import org.dropline.report.CableDrawing.Spot;
import org.dropline.report.document.Mark;
import org.dropline.ui.document.LiveMarks;
import org.dropline.ui.picture.MarkPainter;
import org.jspecify.annotations.Nullable;

/** The drawing of the plan. Its parts move by drag or arrow key, and the plot follows at once. */
final class CableView extends Region {
  /** Pixels to a point of the drawing. */
  static final double SCALE = 1.5;

  private static final double MAX_ZOOM = 16;
  private static final double DRAG_THRESHOLD = 3;

  private final CablePlan plan;
  private final Consumer<RackModule> preview;
  private final Canvas canvas = new Canvas();
  private final ScrollBar scroll = new ScrollBar();
  private final MarkPainter painter = new MarkPainter(this::requestLayout);
  private List<LiveMarks.Stretch> suspects = List.of();
  private double zoom = 1;
  private @Nullable RackModule module;
  private @Nullable CableDrawing drawing;
  private double drawnWidth;
  private double pressedAt = Double.NaN;
  private @Nullable Cable dragged;

  /** {@code preview} is given the module as it would be if a drag ended now. */
  CableView(CablePlan plan, Consumer<RackModule> preview) {
    this.plan = plan;
    this.preview = preview;
    getStyleClass().add("cable-view");
    setAccessibleText(
        "Cable drawing. Left and Right move the selected part; Up and Down select another.");
    setFocusTraversable(true);
    setMinHeight(USE_PREF_SIZE);
    canvas.setManaged(false);
    scroll.setAccessibleText("Position along the trunk");
    scroll.valueProperty().addListener((property, before, now) -> requestLayout());
    getChildren().addAll(painter.swatches());
    getChildren().addAll(canvas, scroll);
    canvas.setOnMouseMoved(
        event ->
            canvas.setCursor(
                spot(event).filter(Spot::movable).isPresent() ? Cursor.H_RESIZE : Cursor.DEFAULT));
    canvas.setOnMousePressed(this::press);
    canvas.setOnMouseDragged(this::drag);
    canvas.setOnMouseReleased(event -> release());
    setOnKeyPressed(this::key);
  }

  /** Shows the plan as the project has it, which ends any drag. */
  void refresh() {
    dragged = null;
    show(plan.module());
  }

  /** Marks where a diagnosis expects a fault. */
  void suspect(List<LiveMarks.Stretch> stretches) {
    suspects = stretches;
    requestLayout();
  }

  void zoom(double factor) {
    zoom = Math.max(1, Math.min(MAX_ZOOM, zoom * factor));
    refresh();
  }

  private void show(RackModule shown) {
    module = shown;
    drawing = null;
    requestLayout();
  }

  /** The scale is that of the saved plan, so that it holds still while the trunk's end moves. */
  private Optional<CableDrawing> drawing(double pixels) {
    if (module != null && (drawing == null || pixels != drawnWidth)) {
      drawnWidth = pixels;
      drawing =
          new CableDrawing(
              module,
              plan.unit(),
              Math.max(200, pixels) * zoom / SCALE,
              new Trunk(plan.cable()).meters());
    }
    return Optional.ofNullable(drawing);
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
    double picture =
        drawing(width < 0 ? getWidth() : width).map(it -> it.picture().height()).orElse(0.0);
    return Math.ceil(picture * SCALE) + 2 + (zoom > 1 ? scroll.prefHeight(-1) : 0);
  }

  @Override
  protected void layoutChildren() {
    double bar = zoom > 1 ? scroll.prefHeight(-1) : 0;
    scroll.setVisible(zoom > 1);
    scroll.setVisibleAmount(100 / zoom);
    scroll.resizeRelocate(0, getHeight() - bar - 1, getWidth(), bar);
    canvas.relocate(0, 1);
    canvas.setWidth(getWidth());
    canvas.setHeight(Math.max(0, getHeight() - bar - 2));
    drawing(getWidth()).ifPresent(this::paint);
  }

  private double offset() {
    return getWidth() * (zoom - 1) * scroll.getValue() / scroll.getMax();
  }

  private void paint(CableDrawing shown) {
    GraphicsContext pen = canvas.getGraphicsContext2D();
    pen.setTransform(1, 0, 0, 1, 0, 0);
    pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
    pen.setTransform(SCALE, 0, 0, SCALE, -offset(), 0);
    shown.picture().marks().forEach(mark -> painter.paint(pen, mark));
    for (LiveMarks.Stretch stretch : suspects) {
      shown
          .suspect(stretch.fromMeters(), stretch.toMeters())
          .forEach(mark -> painter.paint(pen, mark));
    }
    CableDrawing.Part selected = plan.selected();
    pen.setStroke(painter.color(Mark.ACCENT));
    pen.setLineWidth(1.2);
    for (Spot spot : shown.spots()) {
      if (spot.part().equals(selected)) {
        pen.strokeRoundRect(spot.x() - 1, spot.y() - 1, spot.width() + 2, spot.height() + 2, 3, 3);
      }
    }
  }

  private Optional<Spot> spot(MouseEvent event) {
    double x = (event.getX() + offset()) / SCALE;
    double y = event.getY() / SCALE;
    return drawing(getWidth()).stream()
        .flatMap(shown -> shown.spots().stream())
        .filter(
            it ->
                x >= it.x() && x <= it.x() + it.width() && y >= it.y() && y <= it.y() + it.height())
        .reduce((below, above) -> above);
  }

  private void press(MouseEvent event) {
    // First, so that a field that is being typed in commits to the part that it shows.
    requestFocus();
    // The scroll pane around the drawing would take the focus back.
    event.consume();
    Optional<Spot> spot = spot(event);
    spot.map(Spot::part).ifPresent(plan::select);
    pressedAt =
        event.isPrimaryButtonDown() && spot.filter(Spot::movable).isPresent()
            ? event.getX()
            : Double.NaN;
  }

  private void drag(MouseEvent event) {
    double pixels = event.getX() - pressedAt;
    if (!Double.isNaN(pixels) && (dragged != null || Math.abs(pixels) >= DRAG_THRESHOLD)) {
      dragged = plan.moved(pixels * metersPerPixel(), step());
      RackModule moved = plan.module().withCable(dragged);
      show(moved);
      preview.accept(moved);
    }
  }

  private void release() {
    Cable moved = dragged;
    cancelDrag();
    if (moved != null) {
      plan.move(moved);
    }
  }

  private void cancelDrag() {
    pressedAt = Double.NaN;
    if (dragged != null) {
      refresh();
      preview.accept(plan.module());
    }
  }

  private double metersPerPixel() {
    return drawing(getWidth()).orElseThrow().metersPerPoint() / SCALE;
  }

  private double step() {
    return plan.unit().step(metersPerPixel(), 1);
  }

  private void key(KeyEvent event) {
    double steps = event.isShiftDown() ? 10 : 1;
    switch (event.getCode()) {
      case LEFT -> plan.move(plan.moved(-steps * step(), step()));
      case RIGHT -> plan.move(plan.moved(steps * step(), step()));
      case UP -> selectNext(-1);
      case DOWN -> selectNext(1);
      case DELETE -> plan.remove();
      case ESCAPE -> cancelDrag();
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void selectNext(int direction) {
    List<CableDrawing.Part> parts = plan.parts();
    plan.select(parts.get(Math.floorMod(parts.indexOf(plan.selected()) + direction, parts.size())));
  }
}

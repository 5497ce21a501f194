package org.dropline.ui.diagnose;

import java.util.List;
import java.util.Optional;
import javafx.geometry.Orientation;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.report.diagnosis.TimelineDrawing;
import org.dropline.report.document.Mark;
import org.dropline.ui.picture.MarkPainter;
import org.jspecify.annotations.Nullable;

/** The timeline. The wheel with Ctrl zooms it, a drag pans it, and a click picks a moment. */
public final class TimelineView extends Region {
  private static final double SCALE = MarkView.SCALE;
  private static final long SHORTEST = 20_000;
  private static final double DRAG_THRESHOLD = 3;

  /** Hears of a click. {@code mac} is -1 outside the slaves' rows. */
  public interface Picker {
    void pick(long micros, int mac);
  }

  private final Canvas canvas = new Canvas();
  private final ScrollBar rows = new ScrollBar();
  private final MarkPainter painter = new MarkPainter(this::requestLayout);
  private final Picker picker;
  private @Nullable Timeline timeline;
  private long from;

  /** 0 while all of it is shown, however long it grows. */
  private long span;

  private long cursor = -1;
  private double pressedAt;
  private long pressedFrom;
  private boolean dragged;

  public TimelineView(Picker picker) {
    this.picker = picker;
    setId("findings-timeline");
    getStyleClass().add("timeline-view");
    setAccessibleText(
        "Timeline. Plus and Minus zoom, Left and Right move, Home shows all, Enter shows the frames"
            + " in the middle.");
    setFocusTraversable(true);
    canvas.setManaged(false);
    rows.setManaged(false);
    rows.setOrientation(Orientation.VERTICAL);
    rows.setAccessibleText("Rows of the timeline");
    rows.valueProperty().addListener((property, before, now) -> requestLayout());
    getChildren().addAll(painter.swatches());
    getChildren().addAll(canvas, rows);
    canvas.setOnMousePressed(this::press);
    canvas.setOnMouseDragged(this::drag);
    canvas.setOnMouseReleased(this::release);
    canvas.setOnScroll(this::wheel);
    setOnKeyPressed(this::key);
  }

  /** {@code fresh}: it is another capture, so all of it is shown. */
  public void show(Timeline next, boolean fresh) {
    timeline = next;
    if (fresh) {
      rows.setValue(0);
      showAll();
    }
    requestLayout();
  }

  /** Marks a moment, and brings it into view; -1 marks none. */
  void mark(long micros) {
    cursor = micros;
    if (micros >= 0 && (micros < from || micros > from + shown())) {
      moveTo(micros - shown() / 2);
    }
    requestLayout();
  }

  void showAll() {
    from = 0;
    span = 0;
    requestLayout();
  }

  private long length() {
    return timeline == null ? 1 : Math.max(1, timeline.length());
  }

  /** How many microseconds are in view. */
  long shown() {
    return span == 0 ? length() : span;
  }

  long from() {
    return from;
  }

  /** Around the marked moment if that is in view, or else around the middle. */
  public void zoom(double factor) {
    zoom(factor, cursor >= from && cursor <= from + shown() ? cursor : from + shown() / 2);
  }

  private void zoom(double factor, long around) {
    long before = shown();
    long after = Math.max(SHORTEST, (long) (before / factor));
    span = after >= length() ? 0 : after;
    moveTo(around - (long) ((double) (around - from) / before * shown()));
  }

  /** By a share of what is in view. */
  public void pan(double share) {
    moveTo(from + (long) (share * shown()));
  }

  private void moveTo(long start) {
    from = Math.max(0, Math.min(length() - shown(), start));
    requestLayout();
  }

  private Optional<TimelineDrawing> drawing() {
    return Optional.ofNullable(timeline)
        .map(it -> new TimelineDrawing(it, from, from + shown(), canvas.getWidth() / SCALE));
  }

  private void press(MouseEvent event) {
    requestFocus();
    pressedAt = event.getX();
    pressedFrom = from;
    dragged = false;
  }

  private void drag(MouseEvent event) {
    dragged |= Math.abs(event.getX() - pressedAt) >= DRAG_THRESHOLD;
    if (dragged) {
      drawing()
          .ifPresent(
              it ->
                  moveTo(
                      pressedFrom
                          + it.micros(pressedAt / SCALE)
                          - it.micros(event.getX() / SCALE)));
    }
  }

  private void release(MouseEvent event) {
    double x = event.getX() / SCALE;
    if (dragged
        || timeline == null
        || x < TimelineDrawing.LABELS
        || event.getButton() != MouseButton.PRIMARY) {
      return;
    }
    double below = event.getY() / SCALE - TimelineDrawing.HEAD;
    int at = firstRow() + (int) (below / TimelineDrawing.ROW);
    Timeline.Row row = below >= 0 && at < timeline.rows().size() ? timeline.rows().get(at) : null;
    TimelineDrawing drawing = drawing().orElseThrow();
    long micros = Math.min(length(), drawing.micros(x));
    // A point on the screen may be minutes wide, so a click near an event means its start.
    picker.pick(
        row == null
            ? micros
            : row.eventBetween(drawing.micros(x - 8), drawing.micros(x + 3)).orElse(micros),
        row == null ? -1 : row.mac());
  }

  private void wheel(ScrollEvent event) {
    if (event.isShortcutDown()) {
      drawing()
          .ifPresent(
              it ->
                  zoom(
                      Math.pow(1.01, event.getDeltaY()),
                      Math.max(from, it.micros(event.getX() / SCALE))));
    } else {
      pan(-event.getDeltaX() / canvas.getWidth());
      scrollRows(-event.getDeltaY() / (TimelineDrawing.ROW * SCALE));
    }
    event.consume();
  }

  private void scrollRows(double by) {
    rows.setValue(Math.max(0, Math.min(rows.getMax(), rows.getValue() + by)));
  }

  private void key(KeyEvent event) {
    switch (event.getCode()) {
      case LEFT -> pan(-0.1);
      case RIGHT -> pan(0.1);
      case UP -> scrollRows(-1);
      case DOWN -> scrollRows(1);
      case PLUS, ADD, EQUALS -> zoom(2);
      case MINUS, SUBTRACT -> zoom(0.5);
      case HOME -> showAll();
      case ENTER -> picker.pick(from + shown() / 2, -1);
      default -> {
        return;
      }
    }
    event.consume();
  }

  private int firstRow() {
    return (int) Math.round(Math.min(rows.getValue(), rows.getMax()));
  }

  @Override
  protected void layoutChildren() {
    List<Timeline.Row> all = timeline == null ? List.of() : timeline.rows();
    int room =
        (int) Math.max(1, (getHeight() / SCALE - TimelineDrawing.HEAD - 2) / TimelineDrawing.ROW);
    double bar = all.size() > room ? rows.prefWidth(-1) : 0;
    rows.setVisible(bar > 0);
    rows.setMax(Math.max(0, all.size() - room));
    rows.setVisibleAmount(rows.getMax() * room / Math.max(1, all.size()));
    rows.resizeRelocate(getWidth() - bar, 0, bar, getHeight());
    canvas.relocate(0, 2);
    canvas.setWidth(Math.max(0, getWidth() - bar));
    canvas.setHeight(Math.max(0, getHeight() - 2));
    GraphicsContext pen = canvas.getGraphicsContext2D();
    pen.setTransform(1, 0, 0, 1, 0, 0);
    pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
    pen.setTransform(SCALE, 0, 0, SCALE, 0, 0);
    TimelineDrawing drawing = drawing().orElse(null);
    if (drawing == null) {
      return;
    }
    List<Timeline.Row> shown = all.subList(firstRow(), Math.min(all.size(), firstRow() + room));
    drawing.marks(shown).forEach(mark -> painter.paint(pen, mark));
    if (cursor >= from && cursor <= from + shown()) {
      double x = drawing.x(cursor);
      double bottom = TimelineDrawing.HEAD + shown.size() * TimelineDrawing.ROW;
      painter.paint(pen, new Mark.Stroke(x, 11, x, bottom, 0.8, Mark.INK, true));
    }
  }
}

package org.dropline.report.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.diagnosis.result.Times;
import org.dropline.report.document.Mark;

/**
 * Draws part of a timeline. The report prints it, and the window zooms it. Each state has its own
 * shape or letter, and the number of marks depends on the width and not on the capture.
 */
public final class TimelineDrawing {
  public static final double ROW = 12;
  public static final double LABELS = 104;

  /** The time axis and the bus load. */
  public static final double HEAD = 40;

  private static final String NOT_RECORDED = "not recorded";
  private static final double RIGHT = 8;
  private static final double SIZE = 7;
  private static final double LOAD_HEIGHT = 22;
  private static final double LETTER = 8;
  private static final double CLOSEST = 3;
  private static final long[] STEPS_MS = {
    1,
    2,
    5,
    10,
    20,
    50,
    100,
    200,
    500,
    1000,
    2000,
    5000,
    10_000,
    15_000,
    30_000,
    60_000,
    120_000,
    300_000,
    600_000,
    900_000,
    1_800_000,
    3_600_000,
    7_200_000,
    21_600_000,
    43_200_000,
    86_400_000
  };

  private final Timeline timeline;
  private final long from;
  private final long to;
  private final double width;

  /** Shows the microseconds from {@code from} to {@code to} across {@code width} points. */
  public TimelineDrawing(Timeline timeline, long from, long to, double width) {
    this.timeline = timeline;
    this.from = from;
    this.to = Math.max(from + 1, to);
    this.width = Math.max(LABELS + RIGHT + 20, width);
  }

  public double x(long micros) {
    return LABELS
        + (width - LABELS - RIGHT)
            * Math.max(0, Math.min(1, (double) (micros - from) / (to - from)));
  }

  public long micros(double x) {
    return from + Math.round((x - LABELS) / (width - LABELS - RIGHT) * (to - from));
  }

  /** The axis, the load, and those rows below them. */
  public List<Mark> marks(List<Timeline.Row> rows) {
    List<Mark> marks = new ArrayList<>();
    double bottom = HEAD + rows.size() * ROW;

    axis(marks, bottom);
    load(marks);
    for (int at = 0; at < rows.size(); at++) {
      double top = HEAD + at * ROW;
      Timeline.Row row = rows.get(at);
      marks.add(
          new Mark.Caption(2, top + 8.5, row.label(), SIZE, Mark.Anchor.START, Mark.INK)
              .fitted(LABELS - 6));
      row.spans()
          .forEach(
              (state, spans) ->
                  runs(
                      spans,
                      letter(state).isEmpty() ? 1.2 : LETTER,
                      (left, right) -> draw(marks, state, left, right, top)));
    }
    runs(
        timeline.gaps(),
        1,
        (left, right) -> {
          marks.add(new Mark.Box(left, 12, right - left, bottom - 12, Mark.SHADE, Mark.MUTED));
          label(marks, NOT_RECORDED, left, right, 26, Mark.MUTED);
        });
    return marks;
  }

  private interface Run {
    void from(double left, double right);
  }

  /** The spans in view, with those joined that lie too close to tell apart. */
  private void runs(List<Timeline.Span> spans, double least, Run run) {
    int at = Timeline.firstEndingAfter(spans, from);
    while (at < spans.size() && spans.get(at).start() <= to) {
      double left = Math.min(x(spans.get(at).start()), width - RIGHT - least);
      double right = Math.max(left + least, x(spans.get(at++).end()));
      while (at < spans.size()
          && spans.get(at).start() <= to
          && x(spans.get(at).start()) < right + CLOSEST) {
        right = Math.max(right, x(spans.get(at++).end()));
      }
      run.from(left, right);
    }
  }

  private static String letter(Timeline.State state) {
    return switch (state) {
      case RESTARTING -> "R";
      case DUPLICATE -> "D";
      case REFUSING -> "!";
      case FAULT_ENTRY -> "F";
      case IDLE -> "I";
      case ANSWERING,
          SCANNING,
          RUNNING,
          SLIPPED,
          MISSING,
          SILENT,
          STOPPED,
          STATUS_BIT_OFF,
          ERROR_FRAMES ->
          "";
    };
  }

  private static void draw(
      List<Mark> marks, Timeline.State state, double left, double right, double top) {
    double wide = right - left;
    switch (state) {
      case ANSWERING, SCANNING, RUNNING -> marks.add(bar(left, top + 4.75, wide, 2.5, Mark.ACCENT));
      case SLIPPED, ERROR_FRAMES -> marks.add(bar(left, top + 1, wide, 5, Mark.INK));
      case STATUS_BIT_OFF -> marks.add(bar(left, top + ROW - 2, wide, 1.5, Mark.INK));
      case MISSING, SILENT, STOPPED -> {
        marks.add(bar(left, top + 1, wide, ROW - 2, Mark.ALARM));
        label(marks, state.label(), left, right, top + 8.5, Mark.PAPER);
      }
      case RESTARTING, DUPLICATE, REFUSING, FAULT_ENTRY, IDLE -> {
        boolean idle = state == Timeline.State.IDLE;
        int color = idle ? Mark.INK : Mark.ALARM;
        marks.add(
            new Mark.Box(left, top + 1, wide, ROW - 2, idle ? Mark.SHADE : Mark.PAPER, color));
        if (!label(marks, state.label(), left, right, top + 8.5, color)) {
          marks.add(
              new Mark.Caption(
                  left + wide / 2, top + 8.5, letter(state), SIZE, Mark.Anchor.MIDDLE, color));
        }
      }
    }
  }

  private static Mark bar(double x, double y, double width, double height, int color) {
    return new Mark.Box(x, y, width, height, color, color);
  }

  private static boolean label(
      List<Mark> marks, String text, double left, double right, double y, int color) {
    Mark.Caption caption =
        new Mark.Caption((left + right) / 2, y, text, SIZE, Mark.Anchor.MIDDLE, color);
    return right - left > 16 && caption.width() + 6 < right - left && marks.add(caption);
  }

  private void axis(List<Mark> marks, double bottom) {
    long wanted = (long) ((to - from) / Math.max(2, (width - LABELS) / 62));
    long step =
        Arrays.stream(STEPS_MS)
            .map(ms -> ms * 1000)
            .filter(it -> it >= wanted)
            .findFirst()
            .orElse(wanted);
    Times times = timeline.times();
    long phase = times.hasTimeOfDay() ? Math.floorMod(times.origin(), step) : 0;
    for (long tick = Math.floorDiv(from + phase + step - 1, step) * step - phase;
        tick <= to;
        tick += step) {
      Mark.Caption caption =
          new Mark.Caption(
              x(tick), 8, times.axis(tick, step), SIZE, Mark.Anchor.MIDDLE, Mark.MUTED);
      marks.add(bar(x(tick), 11, 0.3, bottom - 11, Mark.SHADE));
      if (x(tick) + caption.width() / 2 <= width) {
        marks.add(caption);
      }
    }
  }

  private void load(List<Mark> marks) {
    Timeline.Load load = timeline.load();
    double base = HEAD - 4;
    String title =
        load.shares().isEmpty()
            ? "Bus load not known"
            : "Bus load, up to " + Math.round(100 * load.peak(from, to)) + " %";
    marks.add(new Mark.Caption(2, base - 8, title, SIZE, Mark.Anchor.START, Mark.INK));
    if (load.shares().isEmpty()) {
      return;
    }
    marks.add(bar(LABELS, base - LOAD_HEIGHT, width - LABELS - RIGHT, 0.3, Mark.SHADE));
    double left = LABELS;
    double end = width - RIGHT;
    double height = -1;
    for (double x = LABELS; x < end + 2; x += 2) {
      double next =
          x >= end ? -2 : Math.ceil(2 * LOAD_HEIGHT * load.peak(micros(x), micros(x + 2))) / 2;
      if (next != height && height > 0) {
        marks.add(bar(left, base - height, Math.min(x, end) - left, height, Mark.MUTED));
      }
      left = next == height ? left : x;
      height = next;
    }
  }

  /**
   * A sample of each state that the timeline has, in lines of {@link #ROW} from {@code top} down.
   */
  public List<Mark> legend(double top) {
    Set<Timeline.State> used = EnumSet.noneOf(Timeline.State.class);
    timeline.rows().forEach(row -> used.addAll(row.spans().keySet()));
    List<Mark> marks = new ArrayList<>();
    Map<String, BiConsumer<Double, Double>> samples = new LinkedHashMap<>();
    used.forEach(
        state -> samples.put(state.label(), (x, y) -> draw(marks, state, x, x + LETTER, y)));
    if (!timeline.gaps().isEmpty()) {
      samples.put(
          NOT_RECORDED,
          (x, y) -> marks.add(new Mark.Box(x, y + 1, LETTER, ROW - 2, Mark.SHADE, Mark.MUTED)));
    }
    double x = 2;
    double y = top;
    for (Map.Entry<String, BiConsumer<Double, Double>> sample : samples.entrySet()) {
      double wide =
          20 + new Mark.Caption(0, 0, sample.getKey(), SIZE, Mark.Anchor.START, Mark.MUTED).width();
      if (x + wide > width) {
        x = 2;
        y += ROW;
      }
      sample.getValue().accept(x, y);
      marks.add(
          new Mark.Caption(x + 11, y + 8.5, sample.getKey(), SIZE, Mark.Anchor.START, Mark.MUTED));
      x += wide;
    }
    return marks;
  }

  /** How high {@link #legend} is. */
  public double legendHeight() {
    return legend(0).stream()
        .mapToDouble(mark -> mark instanceof Mark.Caption caption ? caption.y() + 3.5 : 0)
        .max()
        .orElse(0);
  }
}

package org.dropline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dropline.media.CableLimits;
import org.dropline.media.CableSummary;
import org.dropline.media.Figures;
import org.dropline.media.LengthUnit;
import org.dropline.media.Power;
import org.dropline.media.Trunk;
import org.dropline.project.Cable;
import org.dropline.project.RackModule;
import org.dropline.report.document.Block;
import org.dropline.report.document.Mark;

/**
 * A cable plan to scale, above a plot of its voltage drop. The report prints it, and the Cable pane
 * lets its parts be dragged.
 */
public final class CableDrawing {
  private static final double LEFT = 30;
  private static final double RIGHT = 24;
  private static final double TRUNK_Y = 38;
  private static final double BOX_HEIGHT = 19;
  private static final double LANE = BOX_HEIGHT + 5;
  private static final double NARROWEST = 22;
  private static final int MAX_LANES = 6;
  private static final double PLOT_HEIGHT = 42;
  private static final double SIZE = 7;

  /** The lists of a plan. */
  public enum Kind {
    SEGMENT,
    DROP,
    SUPPLY
  }

  /** One entry of a plan. */
  public record Part(Kind kind, int index) {}

  /** Where a part can be taken hold of. A segment is moved by the spot at its far end. */
  public record Spot(Part part, boolean movable, double x, double y, double width, double height) {}

  private final RackModule module;
  private final Cable cable;
  private final LengthUnit unit;
  private final Trunk trunk;
  private final Power power;
  private final double width;
  private final double span;
  private final List<Mark> marks = new ArrayList<>();
  private final List<Spot> spots = new ArrayList<>();
  private final double height;

  /** Draws {@code spanMeters} of trunk across {@code width} points. */
  public CableDrawing(RackModule module, LengthUnit unit, double width, double spanMeters) {
    this.module = module;
    this.unit = unit;
    this.width = width;
    cable = module.cable();
    trunk = new Trunk(cable);
    power = Power.of(module);
    span = spanMeters > 0 ? spanMeters : 1;
    segments();
    double below = drops();
    supplies();
    double axis = power.feeds().isEmpty() ? below + 4 : plot(below + 14);
    axis(axis);
    height = axis + 14;
  }

  /** Later spots lie on top of earlier ones. */
  public List<Spot> spots() {
    return spots;
  }

  public Block.Picture picture() {
    return new Block.Picture("Cable plan and voltage drop of " + module.label(), height, marks);
  }

  /** A dashed frame around a piece of trunk where a fault likely lies, to draw over the plan. */
  public List<Mark> suspect(double fromMeters, double toMeters) {
    double left = x(trunk.clamp(fromMeters)) - 4;
    double right = x(trunk.clamp(toMeters)) + 4;
    double top = TRUNK_Y - 6;
    double bottom = TRUNK_Y + 6;
    Mark.Caption words = centred((left + right) / 2, bottom + 9, "likely fault", Mark.ALARM);
    double wide = words.width() + 4;
    return List.of(
        new Mark.Stroke(left, top, right, top, 1.5, Mark.ALARM, true),
        new Mark.Stroke(left, bottom, right, bottom, 1.5, Mark.ALARM, true),
        Mark.Stroke.solid(left, top, left, bottom, 1.5, Mark.ALARM),
        Mark.Stroke.solid(right, top, right, bottom, 1.5, Mark.ALARM),
        new Mark.Box(words.x() - wide / 2, bottom + 2, wide, 9.5, Mark.PAPER, Mark.ALARM),
        words);
  }

  public double metersPerPoint() {
    return span / (width - LEFT - RIGHT);
  }

  private double x(double meters) {
    return LEFT + meters / metersPerPoint();
  }

  private void segments() {
    for (int at = 0; at < cable.trunk().size(); at++) {
      Cable.Segment segment = cable.trunk().get(at);
      double from = x(trunk.start(at));
      double to = x(trunk.start(at + 1));
      if (segment.type() == Cable.Type.FLAT) {
        marks.add(new Mark.Box(from, TRUNK_Y - 2.5, to - from, 5, Mark.SHADE, Mark.INK));
      } else {
        double weight = segment.type() == Cable.Type.THICK ? 4 : 1.5;
        marks.add(Mark.Stroke.solid(from, TRUNK_Y, to, TRUNK_Y, weight, Mark.INK));
      }
      marks.add(Mark.Stroke.solid(to, TRUNK_Y - 5, to, TRUNK_Y + 5, 1, Mark.INK));
      String text = segment.type().key() + " " + unit.show(segment.meters());
      marks.add(centred((from + to) / 2, TRUNK_Y - 7, text, Mark.MUTED).fitted(to - from));
      spots.add(new Spot(new Part(Kind.SEGMENT, at), false, from, TRUNK_Y - 14, to - from, 19));
    }
    for (int at = 0; at < cable.trunk().size(); at++) {
      double end = x(trunk.start(at + 1));
      double reach = at + 1 == cable.trunk().size() ? 17 : 8;
      spots.add(new Spot(new Part(Kind.SEGMENT, at), true, end - 4, TRUNK_Y - 7, reach, 14));
    }
    for (double left : new double[] {x(0) - 11, x(trunk.meters())}) {
      marks.add(new Mark.Box(left, TRUNK_Y - 5, 11, 10, Mark.PAPER, Mark.INK));
      marks.add(centred(left + 5.5, TRUNK_Y + 2.5, "R", Mark.INK));
    }
  }

  /** Returns the y below the lowest box. */
  private double drops() {
    List<Power.Tap> taps = power.taps();
    int count = Math.max(1, taps.size());
    int lanes = Math.min(MAX_LANES, (int) Math.ceil(count / Math.floor(width / (NARROWEST + 2))));
    // Boxes leave a quarter of the width free where they can, to stay near their taps.
    double box = Math.max(NARROWEST, Math.min(80, 0.75 * width * lanes / count - 2));
    double[] free = new double[lanes];
    int[] lane = new int[taps.size()];
    double[] left = new double[taps.size()];
    for (int at = 0; at < taps.size(); at++) {
      double wanted = Math.max(1, Math.min(width - box - 1, x(taps.get(at).at()) - box / 2));
      lane[at] = at % lanes;
      left[at] = Math.max(wanted, free[lane[at]]);
      free[lane[at]] = left[at] + box + 2;
    }
    // Boxes that a crowd pushed past the right edge come back, and push the others.
    Arrays.fill(free, width + 1);
    for (int at = taps.size() - 1; at >= 0; at--) {
      left[at] = Math.max(1, Math.min(left[at], free[lane[at]] - box - 2));
      free[lane[at]] = left[at];
      double tap = x(taps.get(at).at());
      marks.add(
          Mark.Stroke.solid(tap, TRUNK_Y, left[at] + box / 2, top(lane[at]), 0.7, Mark.MUTED));
    }
    for (int at = 0; at < taps.size(); at++) {
      drop(taps.get(at), left[at], top(lane[at]), box);
    }
    return top(Arrays.stream(lane).max().orElse(-1) + 1);
  }

  private static double top(int lane) {
    return TRUNK_Y + 20 + lane * LANE;
  }

  private void drop(Power.Tap tap, double left, double top, double box) {
    Cable.Drop drop = cable.drops().get(tap.drop());
    boolean bad = tap.overloaded() || CableLimits.over(drop.meters(), CableLimits.DROP_METERS);
    int color = bad ? Mark.ALARM : Mark.INK;
    boolean named = box >= 45 && drop.macs().size() <= 1;
    String nodes = named ? CableSummary.nodes(module, drop) : CableSummary.macs(drop.macs());
    String length =
        Figures.plain(unit.fromMeters(drop.meters()), 1) + (box < 30 ? "" : " " + unit.symbol());
    marks.add(new Mark.Box(x(tap.at()) - 2, TRUNK_Y - 2, 4, 4, Mark.PAPER, Mark.INK));
    marks.add(new Mark.Box(left, top, box, BOX_HEIGHT, Mark.SHADE, bad ? color : Mark.MUTED));
    marks.add(centred(left + box / 2, top + 8, nodes, color).fitted(box - 2));
    marks.add(
        centred(left + box / 2, top + 16, length + (bad ? " !" : ""), bad ? color : Mark.MUTED)
            .fitted(box));
    Part part = new Part(Kind.DROP, tap.drop());
    spots.add(new Spot(part, true, x(tap.at()) - 3, TRUNK_Y - 3, 6, 6));
    spots.add(new Spot(part, true, left, top, box, BOX_HEIGHT));
  }

  private void supplies() {
    double box = 56;
    double free = 1;
    int after = power.feeds().size();
    for (Power.Feed feed : power.feeds()) {
      double last = width + 1 - after-- * (box + 2);
      double left = Math.max(free, Math.min(last, x(feed.at()) - box / 2));
      int color = feed.overloaded() ? Mark.ALARM : Mark.ACCENT;
      String text = "24 V " + Figures.amps(feed.ratedAmps()) + (feed.overloaded() ? " !" : "");
      marks.add(Mark.Stroke.solid(left + box / 2, 17, x(feed.at()), TRUNK_Y, 1.2, color));
      marks.add(new Mark.Box(left, 4, box, 13, Mark.PAPER, color));
      marks.add(centred(left + box / 2, 13, text, color).fitted(box - 2));
      spots.add(new Spot(new Part(Kind.SUPPLY, feed.supply()), true, left, 4, box, 13));
      free = left + box + 2;
    }
  }

  /** Returns the y of the plot's base line. */
  private double plot(double top) {
    double base = top + PLOT_HEIGHT;
    double full = Math.ceil(Math.max(CableLimits.VOLTS, power.worstVolts()));
    double perVolt = PLOT_HEIGHT / full;
    double limit = base - CableLimits.VOLTS * perVolt;
    marks.add(Mark.Stroke.solid(LEFT, top, LEFT, base, 0.6, Mark.MUTED));
    marks.add(new Mark.Caption(LEFT - 3, base, "0 V", SIZE, Mark.Anchor.END, Mark.MUTED));
    marks.add(
        new Mark.Caption(
            LEFT - 3, top + 3, Figures.volts(full), SIZE, Mark.Anchor.END, Mark.MUTED));
    marks.add(new Mark.Stroke(LEFT, limit, width - RIGHT, limit, 0.7, Mark.ALARM, true));
    String title =
        "Voltage drop from the supply; dashed: the limit of " + Figures.volts(CableLimits.VOLTS);
    marks.add(new Mark.Caption(LEFT + 3, top - 7, title, SIZE, Mark.Anchor.START, Mark.MUTED));
    for (Power.Side side : power.sides()) {
      int color = side.dropsTooMuch() ? Mark.ALARM : Mark.ACCENT;
      List<Power.Point> points = side.profile();
      for (int at = 1; at < points.size(); at++) {
        Power.Point from = points.get(at - 1);
        Power.Point to = points.get(at);
        marks.add(
            Mark.Stroke.solid(
                x(from.at()),
                base - from.volts() * perVolt,
                x(to.at()),
                base - to.volts() * perVolt,
                1.5,
                color));
      }
      Power.Point end = side.farEnd();
      if (end.volts() > 0.005) {
        double y = base - end.volts() * perVolt;
        boolean leftward = end.at() < points.get(0).at();
        marks.add(
            new Mark.Caption(
                x(end.at()) + (leftward ? 2 : 0),
                y < limit + 10 ? y + 10 : y - 4,
                Figures.plain(end.volts(), 2) + " V",
                SIZE,
                leftward ? Mark.Anchor.START : Mark.Anchor.END,
                color));
      }
    }
    return base;
  }

  private void axis(double y) {
    marks.add(Mark.Stroke.solid(LEFT, y, width - RIGHT, y, 0.6, Mark.MUTED));
    double step = unit.step(span, Math.max(2, (int) (width / 45)));
    for (int tick = 0; !CableLimits.over(tick * step, span); tick++) {
      double x = x(tick * step);
      marks.add(Mark.Stroke.solid(x, y, x, y + 3, 0.6, Mark.MUTED));
      marks.add(centred(x, y + 11, unit.show(tick * step), Mark.MUTED));
    }
  }

  private static Mark.Caption centred(double x, double y, String text, int color) {
    return new Mark.Caption(x, y, text, SIZE, Mark.Anchor.MIDDLE, color);
  }
}

package org.dropline.ui.memory;

import java.util.ArrayList;
import java.util.List;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;

/** The part of a table that its strip shows, in the table's own bits or words counted from 0. */
record StripWindow(Table table, int tableSize, double start, double length) {
  private static final int FEWEST_BYTES = 16;

  /** Keeps the window inside the table, and wide enough to give a sense of place. */
  StripWindow {
    length = Math.min(tableSize, Math.max(length, (double) table.unitsFor(FEWEST_BYTES)));
    start = Math.max(0, Math.min(start, tableSize - length));
  }

  /** Shows the references from first to last, with free room after them to drag into. */
  static StripWindow around(Table table, int tableSize, int first, int last) {
    int used = last - first + 1;
    return new StripWindow(table, tableSize, first - 1 - used * 0.05, used * 1.35);
  }

  /** The left edge of a reference, as a share of the strip's width. */
  double share(int number) {
    return (number - 1 - start) / length;
  }

  /** The same in pixels, held to the strip's ends. */
  int pixel(int number, double width) {
    return (int) Math.round(Math.max(0, Math.min(1, share(number))) * width);
  }

  /** Whether some of a span is in view. One of no length stands for its left edge. */
  boolean shows(Span span) {
    return Math.max(span.last(), span.first()) > start && span.first() - 1 < start + length;
  }

  boolean holds(Span span) {
    return span.first() - 1 >= start && span.last() <= start + length;
  }

  /** Moved by a share of its own width. */
  StripWindow scrolled(double share) {
    return new StripWindow(table, tableSize, unitsAt(share), length);
  }

  double unitsAt(double share) {
    return start + share * length;
  }

  /** The reference nearest to a place at which an area of this length can start. */
  Reference snap(double units, int areaLength) {
    int step = step(table);
    long highest = Math.max(0, (tableSize - areaLength) / step);
    return new Reference(
        table, (int) Math.max(0, Math.min(highest, Math.round(units / step))) * step + 1);
  }

  /** Areas start on a byte in a discrete table, and on a word in the others. */
  static int step(Table table) {
    return table.discrete() ? 8 : 1;
  }

  /** Magnifies, keeping what lies at that share of the width in its place. */
  StripWindow zoom(double factor, double share) {
    double next = new StripWindow(table, tableSize, 0, length / factor).length();
    return new StripWindow(table, tableSize, unitsAt(share) - share * next, next);
  }

  StripWindow centredOn(double units) {
    return new StripWindow(table, tableSize, units - length / 2, length);
  }

  /** Scrolls only if the span is wholly out of view. */
  StripWindow revealing(Span span) {
    return shows(span) ? this : centredOn(span.first() - 1 + span.length() / 2.0);
  }

  /** Round references for a ruler that has room for so many labels. */
  List<Reference> ticks(int most) {
    long pitch = step(table);
    for (int round = 0; pitch * Math.max(1, most) < length; round++) {
      // 8, 16, 32 bits; 1, 2, 5, 10 words.
      pitch = table.discrete() || round % 3 != 1 ? pitch * 2 : pitch * 5 / 2;
    }
    List<Reference> ticks = new ArrayList<>();
    for (long at = (long) Math.ceil(start / pitch) * pitch; at < start + length; at += pitch) {
      ticks.add(new Reference(table, (int) at + 1));
    }
    return ticks;
  }
}

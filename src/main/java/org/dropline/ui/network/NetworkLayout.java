package org.dropline.ui.network;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Point2D;

/**
 * Where the cards and the trunk go. The trunk snakes from row to row, while the cards of every row
 * read from left to right.
 */
record NetworkLayout(int cards, int columns) {
  static final double CARD_WIDTH = 132;
  static final double CARD_HEIGHT = 80;
  static final double DROP = 14;

  private static final double COLUMN_PITCH = CARD_WIDTH + 10;
  private static final double ROW_PITCH = CARD_HEIGHT + DROP + 18;
  private static final double SIDE = 36;
  private static final double TOP = 24;
  private static final double OVERHANG = 16;

  /** As many columns as fit the width. */
  static NetworkLayout wrap(int cards, double width) {
    int fit = (int) ((width - 2 * SIDE + COLUMN_PITCH - CARD_WIDTH) / COLUMN_PITCH);
    return new NetworkLayout(cards, Math.max(1, Math.min(cards, fit)));
  }

  /** The largest zoom, at most 1, at which every card is in view. */
  static double zoomToFit(int cards, double width, double height) {
    double best = 0;
    for (int columns = 1; columns <= cards; columns++) {
      NetworkLayout layout = new NetworkLayout(cards, columns);
      best = Math.max(best, Math.min((width - 1) / layout.width(), (height - 1) / layout.height()));
    }
    return Math.min(1, best);
  }

  int rows() {
    return (cards + columns - 1) / columns;
  }

  double width() {
    return 2 * SIDE + (columns - 1) * COLUMN_PITCH + CARD_WIDTH;
  }

  double height() {
    return TOP + rows() * ROW_PITCH;
  }

  /** The top left corner of a card. */
  Point2D corner(int card) {
    return new Point2D(SIDE + card % columns * COLUMN_PITCH, trunkY(card / columns) + DROP);
  }

  /** The trunk's corners, from one terminator to the other. */
  List<Point2D> trunk() {
    double left = SIDE - OVERHANG;
    List<Point2D> corners = new ArrayList<>();
    for (int row = 0; row < rows(); row++) {
      boolean rightward = row % 2 == 0;
      double right = width() - left;
      if (rightward && row == rows() - 1) {
        right = corner(cards - 1).getX() + CARD_WIDTH + OVERHANG;
      }
      corners.add(new Point2D(rightward ? left : right, trunkY(row)));
      corners.add(new Point2D(rightward ? right : left, trunkY(row)));
    }
    return corners;
  }

  /** The card that an arrow key reaches, stopping at the edges. */
  int step(int from, int across, int down) {
    int row = from / columns + down;
    if (row < 0 || row >= rows()) {
      return from;
    }
    return Math.max(0, Math.min(cards - 1, from + across + down * columns));
  }

  private static double trunkY(int row) {
    return TOP + row * ROW_PITCH;
  }
}

package org.dropline.ui.memory;

import java.util.function.DoubleConsumer;
import javafx.scene.layout.Region;
import org.dropline.ui.picture.Pictures;

/** A whole table in small, with a frame around the part that its strip shows. */
final class Overview extends Region {
  private static final int HEIGHT = 10;
  private static final int WIDTH = 180;

  private final Boxes used = new Boxes("used");
  private final Boxes clashes = new Boxes("clash");
  private final Region frame = Pictures.styled(new Region(), "window");

  /** {@code scroll} hears the share of the table at which the user points. */
  Overview(DoubleConsumer scroll) {
    getStyleClass().add("overview");
    frame.setManaged(false);
    getChildren().addAll(used, clashes, frame);
    setMinSize(WIDTH, HEIGHT);
    setMaxSize(WIDTH, HEIGHT);
    setOnMousePressed(event -> scroll.accept(event.getX() / WIDTH));
    setOnMouseDragged(getOnMousePressed());
    Pictures.tip(this, () -> "The whole table. Click or drag to show another part of it.");
  }

  void show(TableMap map, StripWindow window) {
    StripWindow whole = new StripWindow(map.table(), map.extent(), 0, map.extent());
    used.draw(map.pieces().stream().map(Piece::span).toList(), whole, WIDTH, 0, HEIGHT);
    clashes.draw(map.clashes(), whole, WIDTH, 0, HEIGHT);
    frame.resizeRelocate(
        Math.rint(window.start() / map.extent() * WIDTH) - 1.0,
        -2,
        Math.rint(window.length() / map.extent() * WIDTH) + 3.0,
        HEIGHT + 4);
  }
}

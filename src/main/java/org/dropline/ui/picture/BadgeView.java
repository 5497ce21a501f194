package org.dropline.ui.picture;

import javafx.scene.layout.StackPane;

/** Shows a {@link Badge} in a square of 16 pixels, or nothing. */
public final class BadgeView extends StackPane {
  public static final double SIZE = 16;

  private Badge badge = Badge.NONE;

  public BadgeView() {
    setManaged(false);
    setMouseTransparent(true);
    resize(SIZE, SIZE);
  }

  public void show(Badge next) {
    if (!next.looksLike(badge)) {
      getChildren().setAll(next.glyph().stream().toList());
    }
    badge = next;
  }
}

package org.dropline.ui.memory;

import java.util.Objects;
import javafx.scene.layout.Region;
import org.dropline.ui.picture.FittedText;
import org.dropline.ui.picture.Pictures;
import org.jspecify.annotations.Nullable;

/** Draws one {@link Piece}, with the longest caption that fits. */
final class PieceView extends Region {
  private final FittedText caption = new FittedText("small");
  private @Nullable Piece piece;

  PieceView() {
    getStyleClass().add("piece");
    setManaged(false);
    getChildren().add(caption);
    Pictures.tip(this, () -> piece().description());
  }

  Piece piece() {
    return Objects.requireNonNull(piece);
  }

  void show(Piece next) {
    if (!next.equals(piece)) {
      piece = next;
      Pictures.state(this, next.kind());
      requestLayout();
    }
  }

  @Override
  protected void layoutChildren() {
    double room = getWidth() - 2;
    boolean roomy = room >= 56;
    caption.setWhole(roomy ? piece().caption() : room >= 12 ? piece().shortCaption() : "");
    caption.centre(roomy ? 4 : 1, getHeight() / 2, roomy ? room - 6 : room);
    caption.setVisible(roomy || !caption.cut());
  }
}

package org.dropline.ui.picture;

import java.util.Optional;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import org.dropline.ui.dragging.DropPreview;

/** The line that says what a drag will do, or why it cannot. It floats over a picture's foot. */
public final class Hint extends Label {
  public Hint() {
    getStyleClass().add("picture-hint");
    setMnemonicParsing(false);
    setWrapText(true);
    setMouseTransparent(true);
    setVisible(false);
    StackPane.setAlignment(this, Pos.BOTTOM_CENTER);
    StackPane.setMargin(this, new Insets(10));
  }

  public void show(Optional<DropPreview> preview) {
    preview.ifPresentOrElse(known -> show(known.allowed(), known.text()), this::clear);
  }

  public void show(boolean allowed, String text) {
    setText(text);
    Pictures.state(this, "refused", !allowed);
    setVisible(true);
  }

  public void clear() {
    setVisible(false);
  }
}

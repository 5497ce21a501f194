package org.dropline.ui.picture;

import javafx.geometry.VPos;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** One line that ends in dots where it is too long. It costs far less than a Label. */
public final class FittedText extends Text {
  private static final int LONGEST = 80;

  private String whole = "";
  private double fittedWidth = -1;
  private @Nullable Font fittedFont;

  public FittedText(String... styleClasses) {
    getStyleClass().add("picture-text");
    getStyleClass().addAll(styleClasses);
    setManaged(false);
    setMouseTransparent(true);
    setTextOrigin(VPos.CENTER);
    // An unmanaged node does not tell its parent by itself.
    fontProperty()
        .addListener(
            (property, before, now) -> {
              if (getParent() != null) {
                getParent().requestLayout();
              }
            });
  }

  public void setWhole(String text) {
    if (!text.equals(whole)) {
      whole = text;
      fittedWidth = -1;
    }
  }

  /** Call from the parent's layout, when the font is known. Returns the width that it takes. */
  public double place(double left, double middle, double width) {
    if (width != fittedWidth || !getFont().equals(fittedFont)) {
      fittedWidth = width;
      fittedFont = getFont();
      fit(width);
    }
    setLayoutX(left);
    setLayoutY(middle);
    return getLayoutBounds().getWidth();
  }

  public void centre(double left, double middle, double width) {
    double taken = place(left, middle, width);
    setLayoutX(left + Math.rint((width - taken) / 2));
  }

  /** Whether it had to be cut short when last placed. */
  public boolean cut() {
    return getText().length() != whole.length() || getText().endsWith("…");
  }

  private void fit(double width) {
    int[] letters = whole.replace('\n', ' ').codePoints().limit(LONGEST).toArray();
    int kept = letters.length;
    setText(new String(letters, 0, kept));
    while (kept > 0 && getLayoutBounds().getWidth() > width) {
      kept = Math.max(0, Math.min(kept - 1, (int) (kept * width / getLayoutBounds().getWidth())));
      setText(kept == 0 ? "" : new String(letters, 0, kept).stripTrailing() + "…");
    }
  }
}

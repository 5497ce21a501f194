package org.dropline.ui.widgets;

import java.util.Objects;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignA;
import org.kordamp.ikonli.materialdesign2.MaterialDesignAIkonHandler;

/**
 * Material Design icons as text. Ikonli's own FontIcon loads the same font once for each letter of
 * the alphabet, which would double the start-up time.
 */
public final class Glyph {
  private static final Font FONT =
      Font.loadFont(new MaterialDesignAIkonHandler().getFontResource().toExternalForm(), 16);

  private Glyph() {}

  /** Loads the font. Any thread may call this once JavaFX has started. */
  public static void preload() {
    Objects.requireNonNull(FONT);
  }

  /** A 16 px icon. The classes "accent", "success", "warning" and "danger" colour it. */
  public static Text of(Ikon icon, String... styleClasses) {
    return of(icon, 16, styleClasses);
  }

  /** The mark of an error or a warning. The two differ in shape as well as colour. */
  public static Text ofSeverity(boolean error) {
    return error
        ? of(MaterialDesignA.ALERT_CIRCLE, "danger")
        : of(MaterialDesignA.ALERT, "warning");
  }

  public static Text of(Ikon icon, double size, String... styleClasses) {
    Text text = new Text(Character.toString(icon.getCode()));
    // Bound, so that no inherited -fx-font replaces it.
    text.fontProperty()
        .bind(new SimpleObjectProperty<>(size == 16 ? FONT : new Font(FONT.getName(), size)));
    text.getStyleClass().add("glyph");
    text.getStyleClass().addAll(styleClasses);
    return text;
  }
}

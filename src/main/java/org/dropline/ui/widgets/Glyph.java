package org.dropline.ui.widgets;

import java.text.Bidi;
import java.util.Objects;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.text.Font;
import javafx.scene.text.Text;

/** Shows an {@link Icon} as text, in the font that Ikonli's Material Design pack carries. */
public final class Glyph {
  static final String FONT_FILE =
      "/META-INF/resources/materialdesign2/7.4.47/fonts/materialdesignicons-webfont.ttf";

  private static final Font FONT =
      Font.loadFont(
          Objects.requireNonNull(Glyph.class.getResource(FONT_FILE)).toExternalForm(), 16);

  private Glyph() {}

  /** Loads this font and the default one. Any thread may call it, also while JavaFX starts. */
  public static void preload() {
    Objects.requireNonNull(Font.getDefault());
    // Laying out an icon reads Unicode's tables of writing directions.
    Objects.requireNonNull(new Bidi(Icon.CHECK.text(), Bidi.DIRECTION_LEFT_TO_RIGHT).toString());
  }

  /** A 16 px icon. The classes "accent", "success", "warning" and "danger" colour it. */
  public static Text of(Icon icon, String... styleClasses) {
    return of(icon, 16, styleClasses);
  }

  /** The mark of an error or a warning. The two differ in shape as well as colour. */
  public static Text ofSeverity(boolean error) {
    return error ? of(Icon.ALERT_CIRCLE, "danger") : of(Icon.ALERT, "warning");
  }

  public static Text of(Icon icon, double size, String... styleClasses) {
    Text text = new Text(icon.text());
    // Bound, so that no inherited -fx-font replaces it.
    text.fontProperty()
        .bind(new SimpleObjectProperty<>(size == 16 ? FONT : new Font(FONT.getName(), size)));
    text.getStyleClass().add("glyph");
    text.getStyleClass().addAll(styleClasses);
    return text;
  }
}

package org.dropline.ui.icons;

import java.util.List;
import java.util.Objects;
import javafx.scene.image.Image;

/** The application's icon. */
public final class AppIcon {
  private AppIcon() {}

  /** The sizes that title bars and task bars choose from, for {@code Stage.getIcons()}. */
  public static List<Image> images() {
    return List.of(image(16), image(32), image(48), image(128));
  }

  /** One of the rendered sizes: 16, 24, 32, 48, 64, 128 or 256 pixels. */
  public static Image image(int size) {
    String resource = "/icons/app/dropline-" + size + ".png";
    return new Image(
        Objects.requireNonNull(AppIcon.class.getResource(resource), resource).toExternalForm());
  }
}

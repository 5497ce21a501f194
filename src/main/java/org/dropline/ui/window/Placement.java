package org.dropline.ui.window;

import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.dropline.ui.workbench.UserSettings;

/** Where the window is on the screen, kept between runs. */
final class Placement {
  private static final double WIDTH = 1440;
  private static final double HEIGHT = 900;
  private static final double TITLE_BAR = 32;

  private Placement() {}

  /** The scene's size and the window's corner, drawn in where its screen has gone or shrunk. */
  static Rectangle2D recall(UserSettings settings) {
    double x = settings.get("window.x", Double.NaN);
    double y = settings.get("window.y", Double.NaN);
    List<Screen> screens =
        Double.isNaN(x + y) ? List.of() : Screen.getScreensForRectangle(x + 40, y + 10, 1, 1);
    Rectangle2D screen =
        (screens.isEmpty() ? Screen.getPrimary() : screens.get(0)).getVisualBounds();
    double width = Math.min(Math.max(640, settings.get("window.width", WIDTH)), screen.getWidth());
    double height =
        Math.min(
            Math.max(400, settings.get("window.height", HEIGHT)), screen.getHeight() - TITLE_BAR);
    return screens.isEmpty()
        ? new Rectangle2D(
            screen.getMinX() + (screen.getWidth() - width) / 2,
            screen.getMinY() + (screen.getHeight() - TITLE_BAR - height) / 2,
            width,
            height)
        : new Rectangle2D(x, y, width, height);
  }

  static void remember(UserSettings settings, Stage stage) {
    settings.put("window.maximized", stage.isMaximized());
    if (!stage.isMaximized() && !stage.isIconified()) {
      settings.put("window.x", Math.round(stage.getX()));
      settings.put("window.y", Math.round(stage.getY()));
      settings.put("window.width", Math.round(stage.getScene().getWidth()));
      settings.put("window.height", Math.round(stage.getScene().getHeight()));
    }
  }
}

package org.dropline.ui.softmodule;

import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.module.Led;
import org.dropline.ui.widgets.Widgets;

/** One LED, with its state in words beside it. */
final class LedView extends HBox {
  private static final long HALF_FLASH_MS = 500;

  private final String name;
  private final Region lamp = new Region();
  private final Label state = Widgets.label("", "muted");

  LedView(String name) {
    this.name = name;
    getStyleClass().add("led");
    lamp.getStyleClass().add("lamp");
    getChildren().addAll(lamp, new VBox(Widgets.label(name), state));
  }

  void show(Led led, String whenOff) {
    boolean lit = System.currentTimeMillis() / HALF_FLASH_MS % 2 == 0;
    String colour =
        switch (led) {
          case OFF -> "dark";
          case GREEN -> "green";
          case RED -> "red";
          case FLASHING_GREEN -> lit ? "green" : "dark";
          case FLASHING_RED -> lit ? "red" : "dark";
          case FLASHING_RED_GREEN -> lit ? "red" : "green";
        };
    if (!lamp.getStyleClass().contains(colour)) {
      lamp.getStyleClass().setAll("lamp", colour);
    }
    state.setText(led == Led.OFF ? whenOff : led.toString());
    setAccessibleText(name + " LED: " + state.getText());
  }
}

package org.dropline.ui.widgets;

import java.util.function.Supplier;
import javafx.scene.control.Control;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.util.Duration;

/** Tooltips that cost nothing until the pointer arrives. */
public final class Tips {
  private Tips() {}

  /** The text is asked for each time that the pointer enters; an empty one shows no tooltip. */
  public static void install(Control control, Supplier<String> text) {
    control.addEventHandler(
        MouseEvent.MOUSE_ENTERED,
        event -> {
          String now = text.get();
          control.setTooltip(now.isEmpty() ? null : of(now));
        });
  }

  public static Tooltip of(String text) {
    Tooltip tip = new Tooltip(text);
    tip.setWrapText(true);
    tip.setMaxWidth(420);
    tip.setShowDelay(Duration.millis(500));
    tip.setShowDuration(Duration.seconds(30));
    return tip;
  }
}

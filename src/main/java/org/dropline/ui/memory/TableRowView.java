package org.dropline.ui.memory;

import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;

/** One table of the memory map: its heading, its overview and its strip. */
final class TableRowView extends VBox {
  private final Strip strip;
  private final Overview overview;
  private final Label summary = Widgets.label("", "muted");

  /** Whether the user has chosen the part in view, which then stays. */
  private boolean steered;

  TableRowView(TableMap first) {
    strip = new Strip(first);
    overview = new Overview(share -> steer(strip.window().centredOn(share * strip.map().extent())));
    HBox header =
        new HBox(
            Widgets.label(first.table().toString(), "table-name"),
            Widgets.label(first.purpose()),
            summary,
            Widgets.spacer(),
            overview);
    for (Action action :
        List.of(
            Action.of("Zoom out of " + first.table(), () -> zoom(0.5))
                .icon(Icon.MAGNIFY_MINUS_OUTLINE),
            Action.of("Zoom in on " + first.table(), () -> zoom(2)).icon(Icon.MAGNIFY_PLUS_OUTLINE),
            Action.of("Fit the used part of " + first.table(), this::fit)
                .icon(Icon.FIT_TO_SCREEN_OUTLINE))) {
      Button button = action.iconButton();
      // The strip has keys for these, so Tab goes from strip to strip.
      button.setFocusTraversable(false);
      header.getChildren().add(button);
    }
    getChildren().addAll(Pictures.styled(header, "strip-header"), strip);
    draw(first, first.fitted());
  }

  Strip strip() {
    return strip;
  }

  /** The part in view holds still through an edit, unless that put a piece out of sight. */
  void show(TableMap map) {
    if (map.equals(strip.map())) {
      return;
    }
    StripWindow old = strip.window();
    StripWindow kept = new StripWindow(map.table(), map.extent(), old.start(), old.length());
    boolean suits =
        map.pieces().isEmpty() == strip.map().pieces().isEmpty()
            && map.pieces().stream().allMatch(piece -> kept.holds(piece.span()));
    draw(map, steered || suits ? kept : map.fitted());
  }

  void steer(StripWindow window) {
    if (!window.equals(strip.window())) {
      steered = true;
      draw(strip.map(), window);
    }
  }

  /** Zooms about the current piece where it is in view. */
  void zoom(double factor) {
    StripWindow window = strip.window();
    double share =
        strip
            .current()
            .filter(piece -> window.holds(piece.span()))
            .map(piece -> window.share(piece.span().first()))
            .orElse(window.start() == 0 ? 0 : 0.5);
    steer(window.zoom(factor, share));
  }

  void fit() {
    steered = false;
    draw(strip.map(), strip.map().fitted());
  }

  private void draw(TableMap map, StripWindow window) {
    summary.setText(map.summary());
    strip.show(map, window);
    overview.show(map, window);
  }
}

package org.dropline.ui.diagnose;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.report.diagnosis.TimelineDrawing;
import org.dropline.report.document.Block;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;

/** The timeline with its legend and its zoom buttons. */
final class TimelinePage extends BorderPane {
  private final TimelineView view;
  private final MarkView legend = new MarkView();
  private final Label empty =
      Widgets.label("The timeline appears with the first diagnosis.", "muted");
  private final HBox bar;

  TimelinePage(FindingsModel model) {
    view =
        new TimelineView(
            (micros, mac) ->
                model.showFrames(
                    new FindingsModel.Place(micros, mac < 0 ? List.of() : List.of(mac))));
    model.place.addListener((property, before, now) -> view.mark(now == null ? -1 : now.at()));
    HBox.setHgrow(legend, Priority.ALWAYS);
    legend.setMaxHeight(USE_PREF_SIZE);
    bar =
        Widgets.bar(
            legend,
            Action.of("Zoom Out", () -> view.zoom(0.5))
                .icon(Icon.MAGNIFY_MINUS_OUTLINE)
                .iconButton(),
            Action.of("Zoom In", () -> view.zoom(2))
                .tip(
                    "Zoom In. You can also zoom with Ctrl and the mouse wheel. Drag to move, and"
                        + " click to see the frames.")
                .icon(Icon.MAGNIFY_PLUS_OUTLINE)
                .iconButton(),
            Action.of("Show All", view::showAll).icon(Icon.ARROW_EXPAND_HORIZONTAL).iconButton());
    setCenter(empty);
  }

  void show(Timeline timeline, boolean fresh) {
    boolean timed = timeline.times().timed();
    empty.setText("The capture has no times, so it has no timeline.");
    setCenter(timed ? view : empty);
    setBottom(timed ? bar : null);
    view.show(timeline, fresh);
    legend.show(
        width -> {
          TimelineDrawing drawing = new TimelineDrawing(timeline, 0, 1, width);
          return Optional.of(
              new Block.Picture(
                  "Legend of the timeline", drawing.legendHeight(), drawing.legend(0)));
        });
  }
}

package org.dropline.ui.diagnose;

import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.dropline.online.recorder.RecordedEvent;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.Widgets;

/** Starts the flight recorder, and lists its events. */
final class RecorderPage extends BorderPane {
  private static final List<Integer> LIMITS = List.of(100, 1000, 10_000, 50_000);

  RecorderPage(RecorderModel model) {
    Label none = Widgets.paragraph("", "muted");
    none.textProperty()
        .bind(
            model.running.map(
                running ->
                    running
                        ? "Recording. No event so far."
                        : "The recorder listens for days, and saves the 30 seconds before and after"
                            + " each fault."));
    TableView<RecordedEvent> table = TextTables.table("recorder-events", "Recorded events", none);
    table.setItems(model.events);
    TableColumn<RecordedEvent, String> time =
        TextTables.column("Time", 150, RecordedEvent::localTime);
    TableColumn<RecordedEvent, String> rule = TextTables.column("Event", 140, RecordedEvent::rule);
    time.setMinWidth(150);
    rule.setMinWidth(140);
    table.getColumns().add(time);
    table.getColumns().add(rule);
    table
        .getColumns()
        .add(
            TextTables.column(
                "What happened", 4000, event -> (event.remark() + " " + event.message()).strip()));
    Action diagnose =
        Action.of(
                "Diagnose Event", () -> model.diagnose(table.getSelectionModel().getSelectedItem()))
            .disabledWhen(table.getSelectionModel().selectedItemProperty().isNull());
    table.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2 && diagnose.enabled()) {
            diagnose.run();
          }
        });
    ComboBox<Integer> limit =
        Widgets.chooser(
            "Folder size limit", LIMITS, size -> "Up to " + Numbers.grouped(size) + " MB");
    limit.valueProperty().bindBidirectional(model.megabytes);
    limit.disableProperty().bind(model.running);
    Button stop =
        Action.of("Stop Recorder", model::stop).disabledWhen(model.running.not()).button();
    stop.setId("recorder-stop");
    FlowPane bar =
        new FlowPane(
            6,
            4,
            Action.of("Start Recorder…", model::choose)
                .icon(Icon.RECORD_CIRCLE_OUTLINE)
                .disabledWhen(model.running)
                .button(),
            stop,
            limit,
            Action.of("Open Folder…", model::openFolder).disabledWhen(model.running).button(),
            diagnose.button());
    bar.getStyleClass().add("pane-bar");
    Label notice = Widgets.paragraph("", "note", "warning");
    notice.textProperty().bind(model.notice);
    notice.visibleProperty().bind(model.notice.isNotEmpty());
    notice.managedProperty().bind(notice.visibleProperty());
    setTop(new VBox(bar, notice));
    setCenter(table);
  }
}

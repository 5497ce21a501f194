package org.dropline.ui.plc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.dropline.online.cpu.PlcView;
import org.dropline.online.cpu.SlaveHistory;
import org.dropline.ui.watch.Columns;
import org.dropline.ui.widgets.Widgets;

/** What happened since the link was opened, newest first. */
final class HistoryPage extends BorderPane {
  private final TableView<SlaveHistory.Event> table =
      Columns.table("plc-history", "History", "No slave has gone offline since you connected.");
  private List<SlaveHistory.Event> shown = List.of();

  HistoryPage(PlcActions actions) {
    Button save = actions.saveHistory().button();
    save.setId("plc-save-history");
    table.getColumns().add(Columns.text("Time", 175, SlaveHistory.Event::timeText));
    table.getColumns().add(Columns.text("Slot", 55, SlaveHistory.Event::moduleText));
    table.getColumns().add(Columns.text("Event", 600, SlaveHistory.Event::message));
    setTop(
        Widgets.bar(
            Widgets.paragraph(
                "A dropout between two readings can be missed here. Look at the fault"
                    + " tables too.",
                "muted"),
            Widgets.spacer(),
            save));
    setCenter(table);
  }

  void refresh(PlcView view) {
    if (!view.history().equals(shown)) {
      shown = view.history();
      List<SlaveHistory.Event> newestFirst = new ArrayList<>(shown);
      Collections.reverse(newestFirst);
      table.getItems().setAll(newestFirst);
    }
  }
}

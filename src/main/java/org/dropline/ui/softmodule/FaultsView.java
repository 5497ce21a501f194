package org.dropline.ui.softmodule;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.dropline.module.ModuleStatus;
import org.dropline.module.scanner.Fault;
import org.dropline.ui.watch.Columns;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Widgets;

/** What the PLC's fault tables would hold, newest first. */
final class FaultsView extends BorderPane {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneId.systemDefault());

  private final SoftModuleModel model;
  private final TableView<Fault> table = Columns.table("fault-table", "Fault table", "No faults.");
  private List<Fault> shown = List.of();

  FaultsView(SoftModuleModel model) {
    this.model = model;
    table.getColumns().add(Columns.text("Time", 110, fault -> TIME.format(fault.time())));
    table.getColumns().add(Columns.text("Fault", 150, fault -> fault.kind().toString()));
    table.getColumns().add(Columns.text("Detail", 500, Fault::text));
    setCenter(table);
    setBottom(
        Widgets.bar(Widgets.spacer(), Action.of("Clear Faults", model::clearFaults).button()));
  }

  void refresh() {
    List<Fault> faults = model.status().map(ModuleStatus::faults).orElse(List.of());
    if (!faults.equals(shown)) {
      shown = faults;
      List<Fault> newestFirst = new ArrayList<>(faults);
      Collections.reverse(newestFirst);
      table.getItems().setAll(newestFirst);
    }
  }
}

package org.dropline.ui.plc;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.dropline.online.cpu.FaultReport;
import org.dropline.online.cpu.PlcView;
import org.dropline.ui.watch.Columns;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** Both fault tables, newest first, with the selected fault's numbers and what to check. */
final class FaultsPage extends BorderPane {
  private final TableView<FaultReport.Row> table =
      Columns.table("plc-faults", "Fault tables", "No faults to show.");
  private final Label summary = Widgets.paragraph("", "muted");
  private final Label detail = Widgets.paragraph("");
  private final Button save;

  FaultsPage(PlcActions actions) {
    save = actions.saveFaults().button();
    save.setId("plc-save-faults");
    table.getColumns().add(Columns.text("Time (PLC clock)", 160, FaultReport.Row::time));
    table.getColumns().add(Columns.text("Table", 60, row -> row.entry().table().toString()));
    table.getColumns().add(Columns.text("Rack and slot", 170, FaultReport.Row::where));
    table.getColumns().add(Columns.text("Action", 105, FaultReport.Row::action));
    table.getColumns().add(Columns.text("Fault", 380, FaultReport.Row::message));
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> describe(now));
    detail.setId("plc-fault-detail");
    detail.setPadding(new Insets(6, 10, 6, 10));
    describe(null);
    setTop(Widgets.bar(summary, Widgets.spacer(), save));
    setCenter(table);
    setBottom(detail);
  }

  private void describe(FaultReport.@Nullable Row row) {
    detail.setText(
        row == null
            ? "Select a fault to see its codes and what to check."
            : row.message()
                + " Codes: "
                + row.codes()
                + "."
                + (row.next().isEmpty() ? "" : "\nNext: " + row.next()));
  }

  void refresh(PlcView view) {
    FaultReport report = view.faults();
    summary.setText(
        Stream.concat(
                report.logs().stream().map(FaultReport::summary),
                Stream.concat(
                    report.refusals().stream(), FaultReport.silentModules(view.project()).stream()))
            .collect(Collectors.joining("\n")));
    save.setDisable(report.logs().isEmpty());
    List<FaultReport.Row> rows = report.rows(view.project());
    if (!rows.equals(table.getItems())) {
      FaultReport.Row selected = table.getSelectionModel().getSelectedItem();
      table.getItems().setAll(rows);
      table.getSelectionModel().select(selected == null ? -1 : rows.indexOf(selected));
    }
  }
}

package org.dropline.ui.cable;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.check.TimingRules;
import org.dropline.media.Timing;
import org.dropline.project.NodeRef;
import org.dropline.project.RackModule;
import org.dropline.report.TimingBlocks;
import org.dropline.report.document.Block;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** What each baud rate would give, above the wire time of each connection. */
final class TimingPane extends BorderPane {
  private static final int WARNINGS_SHOWN = 2;

  private record Row(NodeRef node, List<String> cells) {}

  private final Workbench workbench;
  private final Label headline = Widgets.label("", "timing-headline");
  private final GridPane rates = new GridPane();
  private final VBox notes = new VBox();
  private final TableView<Row> table = new TableView<>();
  private final VBox content = new VBox(headline, rates, notes, table);
  private final ScrollPane scroll = new ScrollPane(content);
  private boolean loading;

  TimingPane(Workbench workbench) {
    this.workbench = workbench;
    rates.getStyleClass().add("timing-rates");
    notes.getStyleClass().add("timing-notes");
    table.getStyleClass().addAll("timing-table", "dense", "edge-to-edge");
    table.setAccessibleText("Wire time of each connection");
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    table.setMinHeight(160);
    table.setPrefHeight(160);
    VBox.setVgrow(table, Priority.ALWAYS);
    scroll.setFitToWidth(true);
    scroll.setFitToHeight(true);
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, row) -> {
              if (row != null && !loading) {
                workbench.selection().select(row.node());
              }
            });
    WhileVisible.follow(this, this::refresh, workbench.document(), workbench.selection());
  }

  private void refresh() {
    Optional<RackModule> scanned =
        workbench.module().filter(it -> !Timing.of(it).exchanges().isEmpty());
    if (scanned.isEmpty()) {
      setCenter(
          Widgets.empty(
              Icon.TIMER_OUTLINE,
              "Nothing is scanned",
              "Select a master whose slaves have I/O connections. This tab then shows its scan time"
                  + " and bus load."));
      return;
    }
    setCenter(scroll);
    int index = workbench.selection().module().orElseThrow();
    headline.setText(TimingBlocks.headline(scanned.get()));
    showRates(TimingBlocks.rates(scanned.get()));
    notes.getChildren().clear();
    TimingRules.of(workbench.project(), index).stream()
        .limit(WARNINGS_SHOWN)
        .forEach(
            finding ->
                notes.getChildren().add(Widgets.paragraph(finding.message(), "note", "warning")));
    notes.getChildren().add(Widgets.paragraph(TimingBlocks.notes(scanned.get()), "muted"));
    loading = true;
    showConnections(index, scanned.get());
    loading = false;
  }

  private void showRates(Block.Grid grid) {
    rates.getChildren().clear();
    int set = 1 + workbench.module().orElseThrow().baud().code();
    for (int column = 0; column < grid.columns().size(); column++) {
      for (int row = 0; row <= grid.rows().size(); row++) {
        Label cell =
            Widgets.label(
                row == 0
                    ? grid.columns().get(column).title()
                    : grid.rows().get(row - 1).get(column));
        if (row == 0 || column == set) {
          cell.getStyleClass().add("strong");
        }
        if (column == 0) {
          cell.setWrapText(true);
          cell.setMinSize(130, USE_PREF_SIZE);
        } else {
          cell.setMinWidth(USE_PREF_SIZE);
          GridPane.setHalignment(cell, HPos.RIGHT);
        }
        rates.add(cell, column, row);
      }
    }
  }

  private void showConnections(int index, RackModule module) {
    Block.Grid grid = TimingBlocks.connections(module);
    if (table.getColumns().isEmpty()) {
      for (int at = 0; at < grid.columns().size(); at++) {
        table.getColumns().add(column(grid.columns().get(at), at));
      }
    }
    List<Timing.Exchange> exchanges = Timing.of(module).exchanges();
    List<Row> rows =
        IntStream.range(0, exchanges.size())
            .mapToObj(
                at -> new Row(new NodeRef(index, exchanges.get(at).slave()), grid.rows().get(at)))
            .toList();
    if (!rows.equals(table.getItems())) {
      table.getItems().setAll(rows);
    }
    Row selected = table.getSelectionModel().getSelectedItem();
    List<NodeRef> nodes = workbench.selection().nodes();
    if (selected == null || !nodes.contains(selected.node())) {
      table.getSelectionModel().clearSelection();
      rows.stream()
          .filter(row -> nodes.contains(row.node()))
          .findFirst()
          .ifPresent(table.getSelectionModel()::select);
    }
  }

  private static TableColumn<Row, String> column(Block.Column source, int at) {
    TableColumn<Row, String> column =
        TextTables.column(
            source.title(),
            at == 0 ? 160 : source.numeric() ? 92 : 130,
            row -> row.cells().get(at));
    if (source.numeric()) {
      column.getStyleClass().add("numeric");
    }
    return column;
  }
}

package org.dropline.ui.locate;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.dropline.online.locate.LocatedArea;
import org.dropline.online.locate.Locations;
import org.dropline.plc.Reference;
import org.dropline.project.Project;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The Locate tab: a row for each area, with its progress, its verdict and what to do next. */
final class LocatePane extends BorderPane {
  private record Row(LocatedArea area, String planned, String status, String detail) {}

  private final Workbench workbench;
  private final LocateModel model;
  private final TableView<Row> table =
      TextTables.table("locate-areas", "Areas", Widgets.label("Opening the links…", "muted"));
  private final Button start;
  private final Button stop;
  private final Button adopt;
  private final Button connect;
  private final Label tally = Widgets.label("");
  private final Label notices = Widgets.paragraph("", "note", "warning");
  private final Label detail = Widgets.paragraph("");
  private final Label source = Widgets.paragraph("", "muted");
  private final Node empty =
      Widgets.empty(
          Icon.CROSSHAIRS_GPS,
          "Find where each slave's data is in the PLC",
          "Locate listens on the CAN link that is chosen in the toolbar, reads the PLC, and matches"
              + " the data that changes. It sends no frame and writes nothing. It has not been"
              + " tried on a real PLC.");
  private boolean updating;

  LocatePane(Workbench workbench, LocateModel model) {
    this.workbench = workbench;
    this.model = model;
    setId("locate-pane");
    start = Action.of("Start", model::start).icon(Icon.PLAY).button();
    start.setId("locate-start");
    start.getStyleClass().add("accent");
    stop = Action.of("Stop", model::stop).icon(Icon.STOP).button();
    stop.setId("locate-stop");
    adopt =
        Action.of("Adopt Addresses", model::adopt)
            .tip(
                "Put the found addresses into the project. One Undo restores all the old"
                    + " addresses.")
            .button();
    adopt.setId("locate-adopt");
    connect = Action.of("Connect the PLC First…", () -> workbench.show("plc")).button();
    connect.setId("locate-connect");
    tally.setId("locate-tally");
    detail.setId("locate-detail");
    notices.setMaxWidth(Double.MAX_VALUE);
    VBox.setMargin(notices, new Insets(0, 10, 6, 10));
    setTop(new VBox(Widgets.bar(start, stop, adopt, connect, Widgets.spacer(), tally), notices));
    VBox bottom = new VBox(4, detail, source);
    bottom.setPadding(new Insets(6, 10, 6, 10));
    setBottom(bottom);
    defineTable();
    WhileVisible.follow(this, this::show, model.changes, workbench.document(), workbench.plc());
  }

  private void defineTable() {
    table.getStyleClass().add("striped");
    table.setFixedCellSize(26);
    // The end of a long name says whether it is the input or the output.
    column("Area", 280, 130, row -> row.area.label())
        .setStyle("-fx-text-overrun: center-ellipsis;");
    column("In the project", 120, 120, Row::planned);
    TableColumn<Row, Row> progress = new TableColumn<>("Progress");
    progress.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(row.getValue()));
    progress.setCellFactory(unused -> new ProgressCell());
    progress.setSortable(false);
    progress.setReorderable(false);
    progress.setMinWidth(130);
    progress.setMaxWidth(130);
    table.getColumns().add(progress);
    column("Result", 100, 95, Row::status);
    column("Details, and what to do", 520, 100, Row::detail);
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, row) -> {
              showDetail();
              if (!updating && row != null && isCurrent(row.area)) {
                workbench.selection().select(row.area.id().node());
              }
            });
  }

  private TableColumn<Row, String> column(
      String title, double width, double least, Function<Row, String> text) {
    TableColumn<Row, String> column = TextTables.column(title, width, text);
    column.setMinWidth(least);
    table.getColumns().add(column);
    return column;
  }

  private boolean isCurrent(LocatedArea area) {
    return model.found().filter(it -> it.isUnchanged(area, workbench.project())).isPresent();
  }

  private Row row(LocatedArea area) {
    Project project = workbench.project();
    boolean current = isCurrent(area);
    Reference address = current ? project.address(area.id()) : area.planned();
    String planned = Objects.toString(address, "No address");
    if (!current) {
      return new Row(area, planned, "Out of date", "The project has changed. Locate again.");
    }
    if (area.address() == null) {
      return new Row(area, planned, "Undecided", area.advice());
    }
    if (!model.agrees(area)) {
      return new Row(area, planned, "Elsewhere", "It is at " + area.address() + ".");
    }
    return area.verdict() == LocatedArea.Verdict.CONFIRMED
        ? new Row(area, planned, "Confirmed", area.detail())
        : new Row(area, planned, "Adopted", "The project now has the found address.");
  }

  private void show() {
    Locations found = model.found().orElse(null);
    boolean started = found != null || model.running();
    setCenter(started ? table : empty);
    start.setDisable(model.running() || !model.hasPlc());
    stop.setDisable(!model.running());
    adopt.setDisable(model.toAdopt() == 0);
    Widgets.show(connect, !model.hasPlc());
    Widgets.show(getBottom(), started);
    tally.setText(found == null ? "" : found.tally());
    notices.setText(found == null ? "" : String.join("\n", found.notices()));
    Widgets.show(notices, !notices.getText().isEmpty());
    source.setText(model.source());
    update(found == null ? List.of() : found.areas().stream().map(this::row).toList());
    showDetail();
  }

  /** Replaces only the rows that changed, so that the selection and the scroll bar stay. */
  private void update(List<Row> rows) {
    updating = true;
    int selected = table.getSelectionModel().getSelectedIndex();
    if (rows.size() != table.getItems().size()) {
      table.getItems().setAll(rows);
    }
    for (int at = 0; at < rows.size(); at++) {
      if (!rows.get(at).equals(table.getItems().get(at))) {
        table.getItems().set(at, rows.get(at));
      }
    }
    if (selected >= 0 && selected < rows.size()) {
      table.getSelectionModel().select(selected);
    }
    updating = false;
  }

  /** The selected row in full, or else the next area that needs the user. */
  private void showDetail() {
    Row row = table.getSelectionModel().getSelectedItem();
    if (row == null) {
      row =
          table.getItems().stream()
              .filter(it -> it.area.address() == null)
              .findFirst()
              .orElse(null);
    }
    detail.setText(row == null ? "" : row.area.label() + ": " + row.status + ". " + row.detail);
    Widgets.show(detail, row != null);
  }

  private static final class ProgressCell extends TableCell<Row, Row> {
    private final ProgressBar bar = new ProgressBar(0);

    ProgressCell() {
      setAlignment(Pos.CENTER_LEFT);
      bar.setPrefWidth(60);
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
      super.updateItem(row, empty);
      setGraphic(row == null ? null : bar);
      bar.setProgress(row == null ? 0 : row.area.progress());
      setText(row == null ? null : Math.round(100 * row.area.progress()) + " %");
    }
  }
}

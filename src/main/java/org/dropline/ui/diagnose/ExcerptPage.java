package org.dropline.ui.diagnose;

import java.util.function.Function;
import javafx.css.PseudoClass;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.dropline.diagnosis.result.Times;
import org.dropline.media.CableSummary;
import org.dropline.online.diagnose.Excerpt;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** The frames around a finding, or around a moment of the timeline. */
final class ExcerptPage extends BorderPane {
  private static final PseudoClass PROBLEM = PseudoClass.getPseudoClass("problem");
  private static final int ROWS_ABOVE = 3;

  private final FindingsModel model;
  private final Label none = Widgets.label("", "muted");
  private final TableView<Excerpt.Line> table = TextTables.table("findings-frames", "Frames", none);
  private final Label title = Widgets.label("", "muted");
  private final CheckBox allNodes = new CheckBox("All nodes");

  private Times times = new Times(0, true);

  ExcerptPage(FindingsModel model) {
    this.model = model;
    column("Time", 135, line -> times.timed() ? times.axis(line.at(), 1) : "", "mono");
    column("Frame", 170, Excerpt.Line::frame, "mono");
    column("MAC", 50, Excerpt.Line::mac);
    table
        .getColumns()
        .add(
            TextTables.column(
                "Meaning", 4000, line -> (line.problem() ? "! " : "") + line.meaning()));
    table.setFixedCellSize(24);
    table.setRowFactory(unused -> new Row());
    allNodes.setId("findings-all-nodes");
    allNodes.setMinWidth(USE_PREF_SIZE);
    allNodes.selectedProperty().bindBidirectional(model.allNodes);
    setBottom(Widgets.bar(title, Widgets.spacer(), allNodes));
    setCenter(table);
    WhileVisible.follow(this, this::show, model.frames, model.place);
  }

  private void column(
      String name, double width, Function<Excerpt.Line, String> text, String... styles) {
    TableColumn<Excerpt.Line, String> column = TextTables.column(name, width, text);
    column.setMinWidth(width);
    column.getStyleClass().addAll(styles);
    table.getColumns().add(column);
  }

  private void show() {
    FindingsModel.Frames frames = model.frames.get();
    FindingsModel.Place place = model.place.get();
    FindingsModel.Result result = model.result.get();
    Widgets.show(getBottom(), place != null);
    if (place == null || result == null || frames == null) {
      none.setText(
          place == null
              ? "Click a finding or the timeline to see the frames there."
              : "Looking for the frames…");
      table.getItems().clear();
      return;
    }
    none.setText("There are no frames here: none were sent, or they are no longer in memory.");
    times = result.diagnosis().times();
    allNodes.setDisable(place.macs().isEmpty());
    title.setText(
        "Frames"
            + (place.macs().isEmpty() || allNodes.isSelected()
                ? ""
                : " of " + CableSummary.macs(place.macs()))
            + " around "
            + times.moment(place.at()));
    table.getItems().setAll(frames.lines());
    int first =
        (int)
            Math.min(
                frames.lines().size() - 1,
                frames.lines().stream().filter(line -> line.at() < place.at()).count());
    table.getSelectionModel().clearAndSelect(first);
    // The table scrolls to the right row only once it has been laid out with its new rows.
    applyCss();
    layout();
    table.scrollTo(Math.max(0, first - ROWS_ABOVE));
  }

  private static final class Row extends TableRow<Excerpt.Line> {
    @Override
    protected void updateItem(Excerpt.@Nullable Line line, boolean empty) {
      super.updateItem(line, empty);
      pseudoClassStateChanged(PROBLEM, line != null && line.problem());
    }
  }
}

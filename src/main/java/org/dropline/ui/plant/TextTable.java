package org.dropline.ui.plant;

import java.util.ArrayList;
import java.util.List;
import javafx.event.ActionEvent;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.ui.picture.SheetText;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;

/** A table of text to read, and to copy for a spreadsheet. */
final class TextTable extends TableView<List<String>> {
  private final List<String> headings = new ArrayList<>();

  TextTable(String name, String whenEmpty) {
    setAccessibleText(name);
    getStyleClass().addAll("dense", "striped");
    setPlaceholder(Widgets.label(whenEmpty, "muted"));
    setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    setFixedCellSize(26);
    VBox.setVgrow(this, Priority.ALWAYS);
  }

  TextTable column(String heading, double width) {
    int at = headings.size();
    headings.add(heading);
    TableColumn<List<String>, String> column =
        TextTables.column(heading, width, row -> row.get(at));
    column.setSortable(true);
    getColumns().add(column);
    return this;
  }

  /** Gives a dialog a button that copies the table and leaves the dialog open. */
  void offerCopy(ThemedDialog<?> dialog) {
    dialog
        .addButton("Copy List", ButtonBar.ButtonData.LEFT)
        .addEventFilter(
            ActionEvent.ACTION,
            event -> {
              event.consume();
              List<List<String>> rows = new ArrayList<>(getItems());
              rows.add(0, headings);
              Widgets.copyText(SheetText.write(rows));
            });
  }
}

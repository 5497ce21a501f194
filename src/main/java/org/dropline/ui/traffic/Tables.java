package org.dropline.ui.traffic;

import java.util.List;
import java.util.function.Function;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.dropline.ui.picture.SheetText;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.Widgets;

/** The plain text tables of the Traffic tab. */
final class Tables {
  private Tables() {}

  static <T> TableView<T> table(String id, String name, String whenEmpty) {
    TableView<T> table = TextTables.table(id, name, Widgets.label(whenEmpty, "muted"));
    table.getStyleClass().add("striped");
    table.setFixedCellSize(24);
    table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    table.setContextMenu(new ContextMenu(Action.of("Copy", () -> copy(table)).menuItem()));
    return table;
  }

  /** Adds a column. The last one, of width 0, takes the room that is left. */
  static <T> void column(
      TableView<T> table,
      String title,
      double width,
      Function<T, String> text,
      String... styleClasses) {
    TableColumn<T, String> column = TextTables.column(title, width > 0 ? width : 4000, text);
    // The table shares its width in proportion, but never below a column's least.
    column.setMinWidth(width > 0 ? width : 100);
    column.getStyleClass().addAll(styleClasses);
    table.getColumns().add(column);
  }

  /** Shows new rows in the old ones' places, so that the selection and the scroll bar stay. */
  static <T> void update(TableView<T> table, List<T> rows) {
    if (!table.getItems().equals(rows)) {
      int selected = table.getSelectionModel().getSelectedIndex();
      table.getItems().setAll(rows);
      if (selected >= 0 && selected < rows.size()) {
        table.getSelectionModel().clearAndSelect(selected);
      }
    }
  }

  private static <T> void copy(TableView<T> table) {
    Widgets.copyText(
        SheetText.write(
            table.getSelectionModel().getSelectedItems().stream()
                .map(
                    row ->
                        table.getColumns().stream()
                            .map(column -> String.valueOf(column.getCellData(row)))
                            .toList())
                .toList()));
  }
}

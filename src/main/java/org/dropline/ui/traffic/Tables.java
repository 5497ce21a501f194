package org.dropline.ui.traffic;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Tips;
import org.dropline.ui.workbench.Widgets;
import org.jspecify.annotations.Nullable;

/** The plain text tables of the Traffic tab. */
final class Tables {
  private Tables() {}

  static <T> TableView<T> table(String id, String name, String whenEmpty) {
    TableView<T> table = new TableView<>();
    table.setId(id);
    table.setAccessibleText(name);
    table.getStyleClass().addAll("dense", "edge-to-edge", "striped");
    table.setFixedCellSize(24);
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    table.setPlaceholder(Widgets.label(whenEmpty, "muted"));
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
    TableColumn<T, String> column = new TableColumn<>(title);
    column.setSortable(false);
    column.setReorderable(false);
    // The table shares its width in proportion, but never below a column's least.
    column.setMinWidth(width > 0 ? width : 100);
    column.setPrefWidth(width > 0 ? width : 4000);
    column.getStyleClass().addAll(styleClasses);
    column.setCellValueFactory(row -> new ReadOnlyStringWrapper(text.apply(row.getValue())));
    column.setCellFactory(unused -> new TextCell<>());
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
        table.getSelectionModel().getSelectedItems().stream()
            .map(
                row ->
                    table.getColumns().stream()
                        .map(column -> String.valueOf(column.getCellData(row)))
                        .collect(Collectors.joining("\t")))
            .collect(Collectors.joining("\n")));
  }

  private static final class TextCell<T> extends TableCell<T, String> {
    TextCell() {
      setMnemonicParsing(false);
      Tips.install(this, () -> Objects.requireNonNullElse(getText(), ""));
    }

    @Override
    protected void updateItem(@Nullable String text, boolean empty) {
      super.updateItem(text, empty);
      setText(empty ? null : text);
    }
  }
}

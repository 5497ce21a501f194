package org.dropline.ui.softmodule;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.dropline.ui.workbench.Widgets;
import org.jspecify.annotations.Nullable;

/** Table columns of plain text. */
final class Columns {
  private Columns() {}

  static <T> TableColumn<T, String> text(String title, double width, Function<T, String> text) {
    TableColumn<T, String> column = blank(title, width);
    column.setCellValueFactory(
        row -> new javafx.beans.property.ReadOnlyStringWrapper(text.apply(row.getValue())));
    return column;
  }

  /** Its text is worked out again whenever {@code source} changes. */
  static <T> TableColumn<T, String> live(
      String title, double width, javafx.beans.Observable source, Function<T, String> text) {
    TableColumn<T, String> column = blank(title, width);
    column.setCellValueFactory(
        row -> Bindings.createStringBinding(() -> text.apply(row.getValue()), source));
    return column;
  }

  /** Each row has the control that {@code control} makes for it, or none. */
  static <T> TableColumn<T, T> controls(
      String title, double width, Function<T, Optional<Node>> control) {
    TableColumn<T, T> column = blank(title, width);
    column.setCellValueFactory(
        row -> new javafx.beans.property.ReadOnlyObjectWrapper<>(row.getValue()));
    column.setCellFactory(
        unused ->
            new TableCell<>() {
              private @Nullable T shown;

              @Override
              protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                if (!Objects.equals(item, shown)) {
                  shown = item;
                  setGraphic(item == null ? null : control.apply(item).orElse(null));
                }
              }
            });
    return column;
  }

  static <T> TableView<T> table(String id, String name, String whenEmpty) {
    TableView<T> table = new TableView<>();
    table.setId(id);
    table.setAccessibleText(name);
    table.setPlaceholder(Widgets.label(whenEmpty, "muted"));
    table.getStyleClass().addAll("dense", "edge-to-edge");
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    return table;
  }

  private static <T, V> TableColumn<T, V> blank(String title, double width) {
    TableColumn<T, V> column = new TableColumn<>(title);
    column.setPrefWidth(width);
    column.setMinWidth(Math.min(width, 120));
    column.setSortable(false);
    return column;
  }
}

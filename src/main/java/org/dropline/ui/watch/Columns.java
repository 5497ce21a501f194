package org.dropline.ui.watch;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** Table columns of plain text. */
public final class Columns {
  private static final double LEAST_WIDTH = 120;

  private Columns() {}

  public static <T> TableColumn<T, String> text(
      String title, double width, Function<T, String> text) {
    TableColumn<T, String> column = TextTables.column(title, width, text);
    column.setMinWidth(Math.min(width, LEAST_WIDTH));
    return column;
  }

  /** Its text is worked out again whenever {@code source} changes. */
  public static <T> TableColumn<T, String> live(
      String title, double width, Observable source, Function<T, String> text) {
    TableColumn<T, String> column = text(title, width, text);
    column.setCellValueFactory(
        row -> Bindings.createStringBinding(() -> text.apply(row.getValue()), source));
    return column;
  }

  /** Each row has the control that {@code control} makes for it, or none. */
  public static <T> TableColumn<T, T> controls(
      String title, double width, Function<T, Optional<Node>> control) {
    TableColumn<T, T> column = new TableColumn<>(title);
    column.setPrefWidth(width);
    column.setMinWidth(Math.min(width, LEAST_WIDTH));
    column.setSortable(false);
    column.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(row.getValue()));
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

  public static <T> TableView<T> table(String id, String name, String whenEmpty) {
    return TextTables.table(id, name, Widgets.label(whenEmpty, "muted"));
  }
}

package org.dropline.ui.widgets;

import java.util.Objects;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/** Tables of plain text, alike in every pane. */
public final class TextTables {
  private TextTables() {}

  public static <T> TableView<T> table(String id, String name, Node whenEmpty) {
    TableView<T> table = new TableView<>();
    table.setId(id);
    table.setAccessibleText(name);
    table.setPlaceholder(whenEmpty);
    table.getStyleClass().addAll("dense", "edge-to-edge");
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    return table;
  }

  /** A column that keeps its place and its order. A tooltip shows each cell in full. */
  public static <T> TableColumn<T, String> column(
      String title, double width, Function<T, String> text) {
    TableColumn<T, String> column = new TableColumn<>(title);
    column.setPrefWidth(width);
    column.setSortable(false);
    column.setReorderable(false);
    column.setCellValueFactory(row -> new ReadOnlyStringWrapper(text.apply(row.getValue())));
    column.setCellFactory(unused -> new TextCell<>());
    return column;
  }

  private static final class TextCell<T> extends TableCell<T, String> {
    TextCell() {
      setMnemonicParsing(false);
      Tips.install(this, () -> Objects.requireNonNullElse(getItem(), ""));
    }

    @Override
    protected void updateItem(@Nullable String text, boolean empty) {
      super.updateItem(text, empty);
      setText(text == null ? null : text.replace('\n', ' '));
    }
  }
}

package org.dropline.ui.online;

import java.util.List;
import java.util.function.Function;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.Widgets;

/** The tables and fields that the online panes have in common. */
final class Controls {
  private Controls() {}

  static <T> TableView<T> table(String id, String name, ObservableList<T> rows, Node whenEmpty) {
    TableView<T> table = TextTables.table(id, name, whenEmpty);
    table.setItems(rows);
    VBox.setVgrow(table, Priority.ALWAYS);
    return table;
  }

  /** A column of plain text, which a tooltip shows in full. */
  static <T> TableColumn<T, String> column(
      TableView<T> table, String title, double width, Function<T, String> text) {
    TableColumn<T, String> column = TextTables.column(title, width, text);
    column.setMinWidth(Math.min(width, 60));
    table.getColumns().add(column);
    return column;
  }

  static <T> ComboBox<T> choice(String id, String name, List<T> items, Function<T, String> text) {
    ComboBox<T> box = Widgets.chooser(name, items, text);
    box.setId(id);
    box.getSelectionModel().selectFirst();
    return box;
  }

  static TextField field(String id, String name, String text, int columns) {
    TextField field = new TextField(text);
    field.setId(id);
    field.setAccessibleText(name);
    field.setPrefColumnCount(columns);
    return field;
  }

  /** A number that is typed, or picked from a list in which each is followed by its name. */
  static ComboBox<String> code(String id, String name, double width) {
    ComboBox<String> box = new ComboBox<>();
    box.setId(id);
    box.setAccessibleText(name);
    Widgets.editable(box);
    box.setPrefWidth(width);
    box.setVisibleRowCount(16);
    return box;
  }

  static int number(ComboBox<String> code) {
    String text = code.getEditor().getText().strip();
    if (text.isEmpty()) {
      throw new BadInputException(
          "The field "
              + code.getAccessibleText()
              + " is empty. Type a number, or choose from its list.");
    }
    return Numbers.parseInt(text.split("\\s+", 2)[0]);
  }

  /** Picks the entry with that number, or types the number. */
  static void show(ComboBox<String> code, int number) {
    String text =
        code.getItems().stream()
            .filter(item -> Numbers.parseInt(item.split(" ", 2)[0]) == number)
            .findFirst()
            .orElse(String.valueOf(number));
    code.setValue(text);
    code.getEditor().setText(text);
  }

  /** A control under its caption. */
  static VBox captioned(Control control) {
    Label caption = Widgets.label(control.getAccessibleText(), "muted");
    caption.setLabelFor(control);
    return new VBox(2, caption, control);
  }

  /** A row of controls that wraps in a narrow window. */
  static FlowPane row(Node... controls) {
    FlowPane row = new FlowPane(8, 6, controls);
    row.setRowValignment(VPos.BOTTOM);
    row.setPadding(new Insets(8));
    return row;
  }

  /** A line of explanation or result below a row of controls. */
  static Label remark(String text) {
    Label label = Widgets.paragraph(text, "muted");
    label.setPadding(new Insets(4, 8, 6, 8));
    return label;
  }
}

package org.dropline.ui.inspector;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.dropline.ui.widgets.Widgets;

/**
 * The rows for one kind of subject, such as a slave. The Inspector keeps one list for each kind,
 * since styling two dozen rows anew takes longer than a frame.
 */
final class FieldList extends VBox {
  private final Function<Field, FieldRow> newRow;
  private final Map<String, FieldRow> rows = new HashMap<>();
  private final Map<String, Label> headings = new HashMap<>();

  FieldList(Function<Field, FieldRow> newRow) {
    this.newRow = newRow;
    getStyleClass().add("inspector-list");
  }

  FieldRow row(Field field) {
    return rows.computeIfAbsent(field.key() + " " + field.editor(), key -> newRow.apply(field));
  }

  void show(List<Section> sections) {
    List<Node> wanted = new ArrayList<>();
    for (Section section : sections) {
      if (!section.title().isEmpty()) {
        wanted.add(
            headings.computeIfAbsent(
                section.title(), text -> Widgets.label(text, "inspector-heading")));
      }
      for (Field field : section.fields()) {
        FieldRow row = row(field);
        row.show(field, section.title(), field.label());
        wanted.add(row);
      }
    }
    Widgets.arrange(getChildren(), wanted);
  }
}

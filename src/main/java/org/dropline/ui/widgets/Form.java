package org.dropline.ui.widgets;

import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;

/** Rows of a label and its control, for dialogs. Each control is named by its label. */
public final class Form extends GridPane {
  public Form() {
    getStyleClass().add("form");
    ColumnConstraints labels = new ColumnConstraints();
    labels.setMinWidth(USE_PREF_SIZE);
    ColumnConstraints controls = new ColumnConstraints();
    controls.setHgrow(Priority.ALWAYS);
    getColumnConstraints().addAll(labels, controls);
  }

  public Form row(String name, Node control) {
    Label label = Widgets.label(name);
    label.setLabelFor(control);
    control.setAccessibleText(name);
    if (control instanceof ComboBox<?> box) {
      box.setMaxWidth(Double.MAX_VALUE);
    }
    addRow(getRowCount(), label, control);
    return this;
  }

  /** A row across both columns. */
  public Form wide(Node content) {
    add(content, 0, getRowCount(), 2, 1);
    return this;
  }
}

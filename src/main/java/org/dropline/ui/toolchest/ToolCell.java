package org.dropline.ui.toolchest;

import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.TreeCell;
import javafx.scene.layout.HBox;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** A row of the Toolchest: icon, name, and a note that stays visible when the name is cut. */
final class ToolCell extends TreeCell<Tool> {
  /** The indent on the left and the scroll bar on the right. */
  private static final double MARGINS = 36;

  private final SheetIcons.View icon;
  private final Label title = Widgets.label("");
  private final Label note = Widgets.label("", "muted", "tool-note");
  private final HBox row = new HBox(6);

  ToolCell(SheetIcons icons) {
    icon = icons.new View(16);
    note.setMinWidth(USE_PREF_SIZE);
    title.setMinWidth(0);
    row.prefWidthProperty().bind(widthProperty().subtract(MARGINS));
    row.setAlignment(Pos.CENTER_LEFT);
    row.setPadding(new Insets(0, 11, 0, 0));
    row.getChildren().addAll(icon, title, note);
    // Nodes that leave the cell and come back are styled anew, which is slow.
    setGraphic(row);
    // With no width of its own, a row is as wide as the tree and never makes it scroll sideways.
    setPrefWidth(0);
    Tips.install(this, title::getText);
  }

  @Override
  protected void updateItem(@Nullable Tool tool, boolean empty) {
    super.updateItem(tool, empty);

    title.setText(tool == null ? "" : tool.title());
    note.setText(tool == null ? "" : tool.note());
    setAccessibleText(title.getText() + " " + note.getText());
    row.setVisible(!empty);
    showIcon();
  }

  void showIcon() {
    Tool tool = getItem();
    Widgets.show(icon, tool != null && !(tool instanceof Tool.Heading));
    if (tool != null) {
      icon.show(tool);
    }
  }
}

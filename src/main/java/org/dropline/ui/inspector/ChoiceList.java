package org.dropline.ui.inspector;

import java.util.function.Consumer;
import javafx.geometry.Bounds;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.stage.Popup;
import org.dropline.ui.inspector.Field.Choice;
import org.dropline.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** The drop-down of a field. A forbidden choice is listed with its reason, and cannot be picked. */
final class ChoiceList extends Popup {
  private static final int ROW_HEIGHT = 26;
  private static final int MAX_ROWS = 14;

  private final ListView<Choice> list = new ListView<>();
  private final Consumer<String> pick;

  ChoiceList(Field field, Consumer<String> pick) {
    this.pick = pick;
    list.setId("choices");
    list.setAccessibleText(field.label());
    list.getItems().setAll(field.choices().get());
    list.setFixedCellSize(ROW_HEIGHT);
    list.setPrefHeight(Math.min(MAX_ROWS, Math.max(1, list.getItems().size())) * ROW_HEIGHT + 4);
    list.setPlaceholder(Widgets.label("None is free", "muted"));
    list.setCellFactory(view -> new Line());
    list.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          switch (event.getCode()) {
            case ENTER, SPACE -> take(list.getSelectionModel().getSelectedItem());
            case ESCAPE, TAB -> hide();
            default -> {
              return;
            }
          }
          event.consume();
        });
    int current = list.getItems().stream().map(Choice::label).toList().indexOf(field.value());
    list.getSelectionModel().select(Math.max(0, current));
    getContent().add(list);
    setAutoHide(true);
  }

  void showBelow(Region editor) {
    int longest =
        list.getItems().stream().mapToInt(choice -> text(choice).length()).max().orElse(0);
    list.setPrefWidth(Math.max(editor.getWidth(), Math.min(560, 7.5 * longest + 36)));
    Bounds place = editor.localToScreen(editor.getBoundsInLocal());
    setAnchorLocation(AnchorLocation.CONTENT_TOP_LEFT);
    show(editor.getScene().getWindow(), place.getMinX(), place.getMaxY() + 2);
    list.requestFocus();
  }

  private void take(@Nullable Choice choice) {
    if (choice != null && choice.forbidden().isEmpty()) {
      hide();
      pick.accept(choice.value());
    }
  }

  private static String text(Choice choice) {
    return choice.label() + (choice.forbidden().isEmpty() ? "" : " – " + choice.forbidden());
  }

  private final class Line extends ListCell<Choice> {
    Line() {
      setPrefWidth(0);
      setOnMouseClicked(event -> take(getItem()));
      setOnMouseEntered(event -> list.getSelectionModel().select(getIndex()));
    }

    @Override
    protected void updateItem(@Nullable Choice choice, boolean empty) {
      super.updateItem(choice, empty);
      setText(choice == null ? null : text(choice));
      setDisable(choice == null || !choice.forbidden().isEmpty());
    }
  }
}

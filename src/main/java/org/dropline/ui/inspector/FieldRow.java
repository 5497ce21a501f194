package org.dropline.ui.inspector;

import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.check.Finding;
import org.dropline.ui.inspector.Field.Editor;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** A field's label, its editor and what is wrong with it. One row serves node after node. */
final class FieldRow extends VBox {
  private static final PseudoClass INVALID = PseudoClass.getPseudoClass("invalid");

  private static final PseudoClass FOCUSED = PseudoClass.getPseudoClass("focused");

  private static final double ADDRESS_WIDTH = 68;
  private static final int SHORT_LABEL = 14;

  private final Workbench workbench;
  private final InspectorModel model;
  private final Label label = Widgets.paragraph("");
  private final Label unit = Widgets.label("", "field-unit");
  private final RemarkLine remarkLine = new RemarkLine();
  private final boolean ownsRemark;
  private final Control editor;
  private final Region box;
  private @Nullable Node arrow;
  private Field field;
  private String section = "";
  private String caption = "";
  private Optional<Remark> remark = Optional.empty();
  private boolean showing;

  /** Without {@code ownsRemark}, the caller finds a place for the {@link #remarkLine}. */
  FieldRow(Workbench workbench, InspectorModel model, Field field, boolean ownsRemark) {
    this.ownsRemark = ownsRemark;
    this.workbench = workbench;
    this.model = model;
    this.field = field;
    editor =
        switch (field.editor()) {
          case TEXT, SUGGESTED -> textField();
          case CHOICE -> choiceButton();
          case FLAG -> checkBox();
          case READ_ONLY -> Widgets.paragraph("", "field-value");
        };
    box = editor instanceof TextField ? frame() : editor;
    editor.setId("field-" + field.key().replace('.', '-'));
    label.setLabelFor(editor);
    label.getStyleClass().add(ownsRemark ? "field-label" : "field-caption");
    label.setMinWidth(USE_PREF_SIZE);
    HBox.setHgrow(box, Priority.ALWAYS);
    HBox line = new HBox(label, box);
    line.getStyleClass().add("field-line");
    getChildren().add(line);
    getStyleClass().add("field-row");
    HBox.setHgrow(this, field.editor() == Editor.FLAG ? Priority.NEVER : Priority.ALWAYS);
  }

  Field field() {
    return field;
  }

  Node remarkLine() {
    return remarkLine;
  }

  /** What is wrong with it, or else why it is locked, or else what it means. */
  String explanation() {
    return remark
        .map(Remark::text)
        .orElse(field.lockedBecause().isEmpty() ? field.help() : field.lockedBecause());
  }

  ObservableValue<Boolean> editing() {
    return editor.focusedProperty();
  }

  void focus() {
    editor.requestFocus();
    if (editor instanceof TextField text) {
      text.selectAll();
    }
  }

  void show(Field next, String heading, String shownLabel) {
    caption = shownLabel;
    field = next;
    section = heading;
    showing = true;
    String value = model.text(next);
    if (editor instanceof TextField text) {
      if (!value.equals(text.getText())) {
        text.setText(value);
        text.positionCaret(text.isFocused() ? value.length() : 0);
      }
    } else if (editor instanceof CheckBox flag) {
      flag.setSelected(Boolean.parseBoolean(value));
      flag.setIndeterminate(value.isEmpty());
    } else {
      ((Labeled) editor).setText(value);
    }
    showing = false;
    label.setText(caption);
    // Measuring wrapped text is slow, and most labels fit one line.
    label.setWrapText(caption.length() > SHORT_LABEL);
    if (editor instanceof TextField) {
      editor.setMinWidth(value.startsWith("%") ? ADDRESS_WIDTH : 30);
    }
    unit.setText(next.unit());
    editor.setAccessibleText((section + " " + next.label()).strip());
    editor.setAccessibleHelp(next.help());
    box.setDisable(!next.lockedBecause().isEmpty());
    if (arrow != null) {
      Widgets.show(arrow, next.editor() == Editor.SUGGESTED);
    }
    showRemark();
  }

  private TextField textField() {
    TextField text = new TextField();
    text.setPrefWidth(30);
    text.textProperty()
        .addListener(
            (property, before, now) -> {
              if (!showing) {
                model.type(field, now);
                showRemark();
              }
            });
    text.addEventFilter(KeyEvent.KEY_PRESSED, event -> key(text, event));
    return text;
  }

  private void key(TextField text, KeyEvent event) {
    boolean typing = model.typing(field);
    KeyCode code = event.getCode();
    if (code == KeyCode.ESCAPE && typing) {
      text.setText(field.value());
      text.selectAll();
    } else if (code == KeyCode.DOWN && field.editor() == Editor.SUGGESTED) {
      openChoices();
    } else if (event.isShortcutDown() && !typing && (code == KeyCode.Z || code == KeyCode.Y)) {
      // With nothing typed, the field has no history that the user cares for; the project has.
      if (code == KeyCode.Y || event.isShiftDown()) {
        workbench.document().redo();
      } else {
        workbench.document().undo();
      }
    } else {
      return;
    }
    event.consume();
  }

  /** The border around a text field, its unit and its arrow. */
  private Region frame() {
    StackPane opener = new StackPane(arrowShape());
    opener.getStyleClass().add("field-opener");
    opener.setOnMouseClicked(event -> openChoices());
    arrow = opener;
    unit.setMinWidth(0);
    HBox.setHgrow(editor, Priority.ALWAYS);
    HBox frame =
        new HBox(editor, unit, opener) {
          /** The value has the room first, and half of a unit or an address would mislead. */
          @Override
          protected void layoutChildren() {
            super.layoutChildren();
            unit.setVisible(unit.getWidth() >= unit.prefWidth(-1));
          }
        };
    frame.getStyleClass().add("field-box");
    editor
        .focusedProperty()
        .addListener((property, before, now) -> frame.pseudoClassStateChanged(FOCUSED, now));
    frame.setOnMousePressed(event -> editor.requestFocus());
    return frame;
  }

  private static Region arrowShape() {
    Region shape = new Region();
    shape.getStyleClass().add("field-arrow");
    return shape;
  }

  private Button choiceButton() {
    Button button = new Button();
    button.getStyleClass().setAll("field-box", "field-choice");
    button.setMnemonicParsing(false);
    button.setMaxWidth(Double.MAX_VALUE);
    button.setMinWidth(30);
    button.setPrefWidth(30);
    button.setOnAction(event -> openChoices());
    Region shape = arrowShape();
    shape.translateXProperty().bind(button.widthProperty().subtract(23));
    button.setGraphic(shape);
    button.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.DOWN) {
            openChoices();
            event.consume();
          }
        });
    return button;
  }

  private CheckBox checkBox() {
    CheckBox flag = new CheckBox();
    flag.setOnAction(event -> model.pick(field, Boolean.toString(flag.isSelected())));
    return flag;
  }

  private void openChoices() {
    new ChoiceList(
            field,
            value -> {
              model.pick(field, value);
              show(field, section, caption);
            })
        .showBelow(box);
  }

  private void apply(Finding.Fix fix) {
    editor.requestFocus();
    workbench.document().edit(fix.label(), fix.edit());
  }

  private void showRemark() {
    remark = model.remark(field);
    box.pseudoClassStateChanged(INVALID, remark.filter(Remark::error).isPresent());
    remarkLine.show(remark, this::apply);
    if (ownsRemark && remark.isPresent() && getChildren().size() == 1) {
      getChildren().add(remarkLine);
    }
  }
}

package org.dropline.ui.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.support.DroplineException;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;

/** Lines of text fields, each with a remark that follows the typing. Lines can come and go. */
final class LineEditor extends VBox {
  /** One column of fields. */
  record Field(String heading, double width, String example) {}

  private final List<Field> fields;
  private final Function<List<String>, String> remark;
  private final List<List<TextField>> lines = new ArrayList<>();
  private final VBox body = new VBox(4);
  private final ScrollPane scroll = new ScrollPane(body);

  /** {@code remark} describes a line, or throws to say what is wrong with it. */
  LineEditor(List<Field> fields, Function<List<String>, String> remark) {
    super(4);
    this.fields = fields;
    this.remark = remark;
    HBox headings = new HBox(6);
    for (Field field : fields) {
      headings.getChildren().add(sized(Widgets.label(field.heading(), "strong"), field));
    }
    scroll.setFitToWidth(true);
    scroll.setPrefViewportHeight(256);
    setVgrow(scroll, Priority.ALWAYS);
    setVgrow(this, Priority.ALWAYS);
    getChildren().addAll(headings, scroll);
  }

  private static <T extends Region> T sized(T control, Field field) {
    control.setMinWidth(field.width());
    control.setPrefWidth(field.width());
    return control;
  }

  /** Makes a remark label say a text, or the reason why there is none. */
  static void say(Label label, Supplier<String> text) {
    try {
      label.setText(text.get());
      label.getStyleClass().setAll("label", "muted");
    } catch (DroplineException problem) {
      label.setText(problem.getMessage());
      label.getStyleClass().setAll("label", "field-error");
    }
  }

  void setLines(List<List<String>> texts) {
    lines.clear();
    body.getChildren().clear();
    texts.forEach(this::append);
  }

  /** Adds a line and puts the cursor in it. */
  void addLine(List<String> texts) {
    append(texts);
    lastLine().requestFocus();
  }

  /** The first field of the last line. */
  TextField lastLine() {
    return lines.get(lines.size() - 1).get(0);
  }

  /** The lines in which something is typed. */
  List<List<String>> lines() {
    return lines.stream().map(LineEditor::texts).filter(line -> !blank(line)).toList();
  }

  private static List<String> texts(List<TextField> line) {
    return line.stream().map(field -> field.getText().strip()).toList();
  }

  private static boolean blank(List<String> line) {
    return line.stream().allMatch(String::isEmpty);
  }

  private void append(List<String> texts) {
    List<TextField> line = new ArrayList<>();
    Label note = Widgets.paragraph("");
    Runnable update = () -> say(note, () -> blank(texts(line)) ? "" : remark.apply(texts(line)));
    for (int at = 0; at < fields.size(); at++) {
      TextField input = sized(new TextField(texts.get(at)), fields.get(at));
      input.setAccessibleText(fields.get(at).heading());
      input.setPromptText(fields.get(at).example());
      input.textProperty().addListener((property, before, now) -> update.run());
      line.add(input);
    }
    update.run();
    HBox row = new HBox(6);
    Action remove =
        Action.of(
            "Remove this line",
            () -> {
              lines.remove(line);
              body.getChildren().remove(row);
            });
    row.getChildren().addAll(line);
    row.getChildren().addAll(remove.icon(Icon.CLOSE).iconButton(), note);
    row.setAlignment(Pos.CENTER_LEFT);
    row.focusWithinProperty().addListener((property, before, now) -> reveal(row, now));
    lines.add(line);
    body.getChildren().add(row);
  }

  private void reveal(HBox row, boolean focused) {
    if (focused) {
      scroll.applyCss();
      scroll.layout();
      Pictures.reveal(scroll, row.getLayoutY(), row.getLayoutY() + row.getHeight());
    }
  }
}

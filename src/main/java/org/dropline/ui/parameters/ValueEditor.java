package org.dropline.ui.parameters;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.dropline.cip.CipPath;
import org.dropline.cip.DataType;
import org.dropline.eds.Parameter;
import org.dropline.support.BadInputException;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;

/** The selected parameter: the control that suits its type, its range and default, and its help. */
final class ValueEditor extends ScrollPane {
  private record Choice(String raw, String label) {
    @Override
    public String toString() {
      return label;
    }
  }

  private final VBox lines = new VBox();
  private final Label problem = Widgets.paragraph("", "field-error");
  private final Runnable backToList;
  private BooleanSupplier typed = () -> true;

  ValueEditor(Runnable backToList) {
    this.backToList = backToList;
    setId("parameter-editor");
    setContent(lines);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    lines.getStyleClass().add("parameter-lines");
    problem.setId("parameter-problem");
  }

  /** Before a save: false while the field holds text that cannot be taken. */
  boolean settle() {
    return getScene() == null || typed.getAsBoolean();
  }

  void clear() {
    typed = () -> true;
    lines.getChildren().setAll(Widgets.paragraph("Select a parameter to change it.", "muted"));
  }

  /** Puts the cursor in the value's control. */
  void edit() {
    Optional.ofNullable(lines.lookup(".parameter-value")).ifPresent(Node::requestFocus);
  }

  void show(DeviceValues device, Parameter listed) {
    Node focused = getScene() == null ? null : getScene().getFocusOwner();
    String focusId =
        focused != null && lines.getChildren().contains(focused) ? focused.getId() : null;
    Parameter parameter = device.scaled(listed);
    typed = () -> true;
    lines.getChildren().setAll(Widgets.paragraph(parameter.name(), "strong"));
    if (parameter.readOnly()) {
      add(Widgets.paragraph("Read-only. The device reports this value; read it online.", "note"));
      parameter
          .bitNames()
          .forEach((bit, name) -> add(Widgets.paragraph("Bit " + bit + ": " + name)));
    } else {
      controls(device, parameter);
    }
    complain(device.problem(parameter).orElse(""));
    add(problem);
    if (!parameter.choicesOnly()) {
      add(Widgets.paragraph("Range: " + parameter.range(), "muted"));
    }
    if (!parameter.readOnly()) {
      add(Widgets.paragraph("Default: " + parameter.display(parameter.defaultValue()), "muted"));
    }
    if (device.changed(parameter)) {
      Button reset =
          Action.of(
                  "Leave to the Device",
                  () -> {
                    backToList.run();
                    device.reset(parameter);
                  })
              .icon(Icon.RESTORE)
              .tip("Remove the value from the project, so that it is not written")
              .button();
      reset.setId("parameter-reset");
      add(reset);
    } else if (!parameter.readOnly()) {
      add(
          Widgets.paragraph(
              parameter.monitor()
                  ? "A monitor value: the device changes it. It is written only if you choose a"
                      + " value."
                  : "No value is chosen, so none is written.",
              "muted"));
      Button keep =
          Action.of(
                  "Choose the Default",
                  () -> {
                    backToList.run();
                    device.set(parameter, parameter.defaultValue());
                  })
              .button();
      keep.setId("parameter-default");
      add(keep);
    }
    device.sheet().sharing(parameter).stream()
        .filter(other -> other.number() != parameter.number())
        .forEach(
            other ->
                add(
                    Widgets.paragraph(
                        "The same value as parameter " + other.number() + ".", "muted")));
    if (!parameter.help().isEmpty()) {
      add(Widgets.paragraph(parameter.help()));
    }
    String place =
        parameter.path().map(CipPath::toString).orElse("the EDS file gives no path to it");
    add(Widgets.paragraph(parameter.type() + ", " + place, "muted"));
    if (focusId != null) {
      Optional.ofNullable(lines.lookup("#" + focusId)).ifPresent(Node::requestFocus);
    }
  }

  private void controls(DeviceValues device, Parameter parameter) {
    if (!parameter.choices().isEmpty()) {
      addValue(dropDown(device, parameter), parameter.name(), "parameter-choice");
    }
    if (parameter.type() == DataType.BOOL && parameter.choices().isEmpty()) {
      bit(device, parameter, 0, "On");
    } else if (!parameter.choicesOnly()) {
      addValue(textField(device, parameter), parameter.name(), "parameter-text");
    }
    if (parameter.type().kind() == DataType.Kind.BITS) {
      parameter
          .bitNames()
          .forEach((bit, name) -> bit(device, parameter, bit.intValue(), bit + "  " + name));
      if (parameter.bitNames().isEmpty() && parameter.type().bytes() <= 2) {
        IntStream.range(0, 8 * parameter.type().bytes())
            .forEach(bit -> bit(device, parameter, bit, "Bit " + bit));
      }
    }
  }

  private ComboBox<Choice> dropDown(DeviceValues device, Parameter parameter) {
    ComboBox<Choice> box = new ComboBox<>();
    parameter
        .choices()
        .forEach((value, label) -> box.getItems().add(new Choice(value.toString(), label)));
    box.getItems().stream()
        .filter(choice -> parameter.same(choice.raw(), device.raw(parameter)))
        .findFirst()
        .ifPresent(box::setValue);
    box.setPromptText(device.display(parameter));
    box.setMaxWidth(Double.MAX_VALUE);
    Runnable commit =
        () -> {
          // The arrow keys move the value while the list is open; it counts once that closes.
          if (!box.isShowing()
              && box.getValue() != null
              && !parameter.same(box.getValue().raw(), device.raw(parameter))) {
            attempt(() -> device.set(parameter, box.getValue().raw()));
          }
        };
    box.setOnAction(event -> commit.run());
    box.setOnHidden(event -> Platform.runLater(commit));
    return box;
  }

  private TextField textField(DeviceValues device, Parameter parameter) {
    String initial = parameter.editable(device.raw(parameter));
    TextField field = new TextField(initial);
    typed = () -> field.getText().equals(initial) || commit(device, parameter, field);
    field.setOnAction(
        event -> {
          complain("");
          if (typed.getAsBoolean()) {
            backToList.run();
          }
        });
    field
        .focusedProperty()
        .addListener(
            (property, before, now) -> {
              if (!now && !field.getText().equals(initial)) {
                commit(device, parameter, field);
              }
            });
    field.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            field.setText(initial);
            complain(device.problem(parameter).orElse(""));
            backToList.run();
          }
        });
    return field;
  }

  private boolean commit(DeviceValues device, Parameter parameter, TextField field) {
    complain("");
    return attempt(() -> device.set(parameter, parameter.fromEditable(field.getText())));
  }

  private void bit(DeviceValues device, Parameter parameter, int bit, String name) {
    BigInteger bits = parameter.bits(device.raw(parameter));
    CheckBox box = new CheckBox(name);
    box.setMnemonicParsing(false);
    box.setWrapText(true);
    box.setSelected(bits.testBit(bit));
    box.setOnAction(
        event -> {
          if (!attempt(() -> device.set(parameter, bits.flipBit(bit).toString()))) {
            box.setSelected(bits.testBit(bit));
          }
        });
    addValue(box, name, "parameter-bit-" + bit);
  }

  private boolean attempt(Runnable edit) {
    try {
      edit.run();
      return true;
    } catch (BadInputException refused) {
      complain(refused.getMessage());
      return false;
    }
  }

  private void complain(String text) {
    problem.setText(text);
    Widgets.show(problem, !text.isEmpty());
  }

  private void addValue(Node control, String name, String id) {
    control.setId(id);
    control.setAccessibleText(name);
    control.getStyleClass().add("parameter-value");
    add(control);
  }

  private void add(Node line) {
    lines.getChildren().add(line);
  }
}

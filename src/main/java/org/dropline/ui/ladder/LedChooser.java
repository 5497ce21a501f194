package org.dropline.ui.ladder;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.FXCollections;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import org.dropline.ladder.Leds;
import org.dropline.project.ModuleType;
import org.dropline.ui.widgets.Widgets;

/** A module's model, and a drop-down for each of its LEDs. */
final class LedChooser extends GridPane {
  private final ComboBox<ModuleType> model =
      new ComboBox<>(FXCollections.observableArrayList(ModuleType.values()));
  private final List<ComboBox<Leds.State>> leds = new ArrayList<>();
  private final ReadOnlyStringWrapper text = new ReadOnlyStringWrapper("");

  LedChooser(ModuleType type) {
    setHgap(8);
    setVgap(6);
    model.setId("led-model");
    model.valueProperty().addListener((property, before, now) -> rebuild());
    model.setValue(type);
  }

  /** The choice as the command takes it. */
  ReadOnlyStringProperty textProperty() {
    return text.getReadOnlyProperty();
  }

  private void rebuild() {
    getChildren().clear();
    leds.clear();
    row("Module", model);
    for (String name : Leds.names(model.getValue())) {
      ComboBox<Leds.State> led =
          new ComboBox<>(FXCollections.observableArrayList(Leds.State.values()));
      led.setId("led-" + leds.size());
      led.setValue(Leds.State.GREEN);
      led.valueProperty().addListener((property, before, now) -> update());
      leds.add(led);
      row(name, led);
    }
    update();
  }

  private void row(String name, ComboBox<?> choice) {
    Label label = Widgets.label(name);
    label.setLabelFor(choice);
    choice.setMaxWidth(Double.MAX_VALUE);
    addRow(leds.size(), label, choice);
  }

  private void update() {
    text.set(
        leds.stream()
            .map(led -> led.getValue().toString())
            .collect(Collectors.joining(" ", model.getValue().name() + " ", "")));
  }
}

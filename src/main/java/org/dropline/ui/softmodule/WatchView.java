package org.dropline.ui.softmodule;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import org.dropline.module.memory.Point;
import org.dropline.ui.watch.Caption;
import org.dropline.ui.watch.WatchTable;

/**
 * Live inputs and outputs by name, with a control for each output and a trend of the selected row.
 */
final class WatchView extends BorderPane implements WatchTable.Source<Point> {
  private final SoftModuleModel model;
  private final WatchTable<Point> table;

  WatchView(SoftModuleModel model) {
    this.model = model;
    table = new WatchTable<>("watch", this, model.trend());
    table.addControls(
        "Set output", point -> Optional.of(point).filter(Point::output).map(this::control));
    setCenter(table);
  }

  void refresh() {
    table.refresh();
  }

  @Override
  public List<Point> rows() {
    return model.points();
  }

  @Override
  public Caption caption(Point point) {
    return Caption.of(point);
  }

  @Override
  public OptionalLong value(Point point) {
    return OptionalLong.of(number(point));
  }

  /** An input that is held, or was never read, must not pass for a live one. */
  @Override
  public String doubt(Point point) {
    boolean held =
        model
            .status()
            .flatMap(status -> status.node(point.mac()))
            .filter(node -> !node.scanned() || node.idle())
            .isPresent();
    return held && !point.output() ? "not live" : "";
  }

  private long number(Point point) {
    return model.status().map(status -> status.memory().get(point)).orElse(0L);
  }

  private Node control(Point point) {
    Control control = point.bits() == 1 ? toggle(point) : field(point);
    control.setAccessibleText("Set " + point.label());
    control.getStyleClass().addAll("small", "set-output");
    return control;
  }

  /** It names what a click does, from the image, so it cannot disagree with the value beside it. */
  private Button toggle(Point point) {
    Button button = new Button();
    button
        .textProperty()
        .bind(
            Bindings.createStringBinding(
                () -> number(point) == 0 ? "Turn on" : "Turn off", table.refreshes()));
    button.setOnAction(event -> model.write(point, 1 - number(point)));
    return button;
  }

  private TextField field(Point point) {
    TextField field = new TextField();
    field.setPromptText("Value, Enter");
    field.setOnAction(
        event -> {
          model.write(point, point.parse(field.getText()));
          field.clear();
        });
    return field;
  }
}

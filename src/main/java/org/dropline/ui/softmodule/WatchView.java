package org.dropline.ui.softmodule;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.dropline.module.memory.Point;
import org.dropline.plc.Reference;
import org.dropline.support.Numbers;
import org.dropline.ui.workbench.Widgets;

/**
 * Live inputs and outputs by name, with a control for each output and a trend of the selected row.
 */
final class WatchView extends BorderPane {
  private final SoftModuleModel model;
  private final TableView<Point> table =
      Columns.table("watch-table", "Live inputs and outputs", "No input or output matches.");
  private final TextField filter = new TextField();
  private final ComboBox<String> kind =
      new ComboBox<>(FXCollections.observableArrayList("Inputs and outputs", "Inputs", "Outputs"));
  private final CheckBox namedOnly = new CheckBox("Named only");
  private final TrendPlot plot;
  private final LongProperty refreshes = new SimpleLongProperty();
  private List<Point> listed = List.of();

  WatchView(SoftModuleModel model) {
    this.model = model;
    plot = new TrendPlot(model.trend());
    filter.setId("watch-filter");
    filter.setPromptText("Filter by node, signal or reference");
    filter.setAccessibleText("Filter");
    HBox.setHgrow(filter, Priority.ALWAYS);
    kind.setAccessibleText("Show");
    kind.getSelectionModel().selectFirst();
    Stream.of(filter.textProperty(), kind.valueProperty(), namedOnly.selectedProperty())
        .forEach(property -> property.addListener((changed, before, now) -> list()));
    table
        .getColumns()
        .add(
            Columns.text(
                "Node", 175, point -> Numbers.twoDigits(point.mac()) + " " + point.node()));
    table.getColumns().add(Columns.text("Reference", 125, point -> point.place().toString()));
    table.getColumns().add(Columns.text("Signal", 175, Point::name));
    table.getColumns().add(Columns.live("Value", 170, refreshes, this::text));
    table
        .getColumns()
        .add(
            Columns.controls(
                "Set output",
                110,
                point -> Optional.of(point).filter(Point::output).map(this::control)));
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null) {
                model.trend().follow(now);
              }
            });
    setTop(Widgets.bar(filter, kind, namedOnly));
    setCenter(table);
    setBottom(plot);
  }

  void refresh() {
    if (!listed.equals(model.points())) {
      listed = model.points();
      list();
    }
    refreshes.set(refreshes.get() + 1);
    plot.refresh();
  }

  private void list() {
    String words = filter.getText().strip().toLowerCase(Locale.ROOT);
    Optional<Reference> reference = Reference.tryParse(words);
    int shown = kind.getSelectionModel().getSelectedIndex();
    table
        .getItems()
        .setAll(
            listed.stream()
                .filter(point -> shown == 0 || point.output() == (shown == 2))
                .filter(point -> !namedOnly.isSelected() || !point.name().isEmpty())
                .filter(
                    point ->
                        reference.equals(Optional.of(point.place().reference()))
                            || (Numbers.twoDigits(point.mac())
                                    + " "
                                    + point.node()
                                    + " "
                                    + point.label())
                                .toLowerCase(Locale.ROOT)
                                .contains(words))
                .toList());
  }

  private long value(Point point) {
    return model.status().map(status -> status.memory().get(point)).orElse(0L);
  }

  private String text(Point point) {
    long value = value(point);
    String text =
        point.bits() == 1
            ? value + (value == 0 ? " off" : " ON")
            : String.format(Locale.ROOT, "%d (0x%X)", value, value);
    // An input that is held, or was never read, must not pass for a live one.
    boolean stale =
        model
            .status()
            .flatMap(status -> status.node(point.mac()))
            .filter(node -> !node.scanned() || node.idle())
            .isPresent();
    return stale && !point.output() ? value + ", not live" : text;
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
                () -> value(point) == 0 ? "Turn on" : "Turn off", refreshes));
    button.setOnAction(event -> model.write(point, 1 - value(point)));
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

package org.dropline.ui.online;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;
import org.dropline.online.parameters.LiveValue;
import org.dropline.project.Station;
import org.dropline.ui.online.LiveParametersModel.Row;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Each parameter's value in the project beside its value on the device. */
final class LiveParametersPane extends VBox {
  private final LiveParametersModel model;
  private final ObservableList<Row> rows = FXCollections.observableArrayList();
  private final ComboBox<Optional<Integer>> slave;
  private final CheckBox onlyOdd = new CheckBox("Only differences");
  private final TableView<Row> table;

  LiveParametersPane(Workbench workbench, OnlineLink link, LiveParametersModel model) {
    this.model = model;
    slave =
        Controls.choice(
            "parameters-slave",
            "Slave",
            List.of(),
            mac ->
                mac.map(
                        number ->
                            workbench
                                .module()
                                .flatMap(module -> module.slave(number))
                                .map(Station::label)
                                .orElse(""))
                    .orElse("All slaves"));
    slave.setPrefWidth(180);
    slave.disableProperty().bind(link.busy());
    slave.setOnAction(event -> Optional.ofNullable(slave.getValue()).ifPresent(model.mac()::set));
    table =
        Controls.table(
            "live-parameters",
            "Live parameters",
            rows,
            Widgets.empty(
                Icon.TUNE,
                "Nothing read yet",
                "Compare reads the devices and changes nothing. To change a value, edit it in the"
                    + " project and then write."));
    table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    addColumns();
    Button watch = watchButton(link);
    getChildren()
        .addAll(
            Controls.row(
                slave,
                Action.of("Compare", model::compare)
                    .tip("Read the devices and show the values")
                    .disabledWhen(link.busy())
                    .button(),
                Action.of("Read into Project", model::readIntoProject)
                    .tip("Store the devices' values in the project")
                    .disabledWhen(link.busy())
                    .button(),
                Action.of("Write…", () -> model.write(selectedNumbers(), false))
                    .tip(
                        "Write and verify the project's values: the selected rows of one slave, or"
                            + " all")
                    .disabledWhen(link.busy())
                    .button(),
                Action.of("Write with Defaults…", () -> model.write(selectedNumbers(), true))
                    .tip("Also write the default of each setting that is not in the project")
                    .disabledWhen(link.busy())
                    .button(),
                watch,
                onlyOdd),
            table,
            outcome());
    onlyOdd.prefHeightProperty().bind(watch.heightProperty());
    WhileVisible.follow(
        this, this::listSlaves, workbench.document(), workbench.selection(), model.mac());
    WhileVisible.follow(
        this, this::listValues, workbench.document(), model.results(), onlyOdd.selectedProperty());
    sceneProperty()
        .addListener(
            (property, before, now) -> {
              if (now == null) {
                model.stopWatching();
              }
            });
  }

  private Button watchButton(OnlineLink link) {
    Button watch =
        Action.of("Watch", this::toggleWatch)
            .tip("Keep reading the selected rows of one slave, or all its rows")
            .disabledWhen(
                Bindings.createBooleanBinding(
                    () ->
                        !model.watching().get()
                            && (link.busy().get() || model.mac().get().isEmpty()),
                    link.busy(),
                    model.watching(),
                    model.mac()))
            .button();
    watch.textProperty().bind(model.watching().map(on -> on ? "Stop" : "Watch"));
    return watch;
  }

  private TextArea outcome() {
    TextArea text = new TextArea();
    text.setId("parameters-outcome");
    text.setAccessibleText("Result");
    text.setEditable(false);
    text.setWrapText(true);
    text.setPrefRowCount(3);
    text.setMinHeight(USE_PREF_SIZE);
    text.textProperty().bind(model.outcome());
    text.visibleProperty().bind(model.outcome().isNotEmpty());
    text.managedProperty().bind(text.visibleProperty());
    return text;
  }

  private void addColumns() {
    Controls.column(table, "Slave", 130, row -> row.slave().slave().label());
    Controls.column(
            table, "No.", 50, row -> row.text(value -> String.valueOf(value.parameter().number())))
        .setMaxWidth(60);
    Controls.column(table, "Parameter", 190, row -> row.text(value -> value.parameter().name()));
    Controls.column(
        table,
        "Project",
        130,
        row ->
            row.text(
                value ->
                    value.storedText() + (value.kept() && !value.chosen() ? " (default)" : "")));
    Controls.column(table, "Device", 130, row -> row.text(LiveValue::liveText));
    Controls.column(
        table,
        "Status",
        220,
        row ->
            (row.needsALook() ? "▲ " : "")
                + (row.value() == null ? row.slave().problem() : row.text(LiveValue::state)));
  }

  private void listSlaves() {
    List<Optional<Integer>> choices =
        Stream.concat(
                Stream.of(Optional.<Integer>empty()),
                model.candidates().stream().map(station -> Optional.of(station.mac())))
            .toList();
    Optional<Integer> wanted =
        choices.contains(model.mac().get()) ? model.mac().get() : Optional.empty();
    if (!choices.equals(slave.getItems())) {
      slave.getItems().setAll(choices);
    }
    slave.setValue(wanted);
    model.mac().set(wanted);
  }

  private void listValues() {
    rows.setAll(
        model.rows().stream().filter(row -> !onlyOdd.isSelected() || row.needsALook()).toList());
  }

  private void toggleWatch() {
    if (model.watching().get()) {
      model.stopWatching();
    } else {
      model.watch(selectedNumbers());
    }
  }

  /** Empty while all slaves are chosen, since each numbers its parameters for itself. */
  private Set<Integer> selectedNumbers() {
    return table.getSelectionModel().getSelectedItems().stream()
        .filter(row -> model.mac().get().equals(Optional.of(row.slave().slave().mac())))
        .flatMap(row -> Stream.ofNullable(row.value()))
        .map(value -> value.parameter().number())
        .collect(Collectors.toSet());
  }
}

package org.dropline.ui.parameters;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.eds.Parameter;
import org.dropline.eds.ParameterGroup;
import org.dropline.project.NodeRef;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.TextTables;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The selected slave's parameters as a list to search, beside the editor of one of them. */
final class ParametersPane extends BorderPane {
  private static final PseudoClass CHANGED = PseudoClass.getPseudoClass("changed");
  private static final ParameterGroup ALL = new ParameterGroup("All parameters", List.of());

  private final Workbench workbench;
  private final ComboBox<ParameterGroup> group =
      Widgets.chooser("Group", List.of(), ParameterGroup::name);
  private final TextField search = new TextField();
  private final CheckBox changedOnly = new CheckBox("Chosen only");
  private final Label summary = Widgets.label("", "strong");
  private final Button resetAll = Action.of("Clear All", this::resetAll).button();
  private final TableView<Parameter> table = new TableView<>();
  private final ValueEditor editor = new ValueEditor(table::requestFocus);
  private final BorderPane content = new BorderPane(table);
  private Optional<DeviceValues> device = Optional.empty();

  ParametersPane(Workbench workbench) {
    this.workbench = workbench;
    getStyleClass().add("wide-pane");
    group.setId("parameter-group");
    group.setPrefWidth(200);
    search.setId("parameter-search");
    search.setPromptText("Search parameters");
    search.setAccessibleText("Search parameters");
    HBox.setHgrow(search, Priority.ALWAYS);
    changedOnly.setMinWidth(USE_PREF_SIZE);
    Stream.of(group.valueProperty(), search.textProperty(), changedOnly.selectedProperty())
        .forEach(filter -> filter.addListener((property, before, now) -> list()));
    buildTable();
    content.setTop(
        new VBox(Widgets.bar(summary), Widgets.bar(group, search, changedOnly, resetAll)));
    content.setRight(editor);
    workbench.files().beforeSaving(editor::settle);

    WhileVisible.follow(this, this::refresh, workbench.document(), workbench.selection());
  }

  private void buildTable() {
    table.setId("parameter-table");
    table.setAccessibleText("Parameters");
    table.getStyleClass().addAll("dense", "edge-to-edge");
    table.setFixedCellSize(26);
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    table.setPlaceholder(Widgets.label("No parameter matches.", "muted"));
    fix(column("No.", 52, (values, parameter) -> Integer.toString(parameter.number())));
    column("Name", 230, (values, parameter) -> parameter.name());
    column("Value", 150, DeviceValues::display);
    fix(column("Status", 82, DeviceValues::status));
    table.setRowFactory(
        view ->
            new TableRow<>() {
              @Override
              protected void updateItem(@Nullable Parameter parameter, boolean empty) {
                super.updateItem(parameter, empty);
                pseudoClassStateChanged(
                    CHANGED,
                    parameter != null
                        && device.filter(values -> values.changed(parameter)).isPresent());
              }
            });
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> showEditor());
    table.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.F2) {
            event.consume();
            editor.edit();
          }
        });
    table.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2) {
            editor.edit();
          }
        });
  }

  private TableColumn<Parameter, String> column(
      String title, double width, BiFunction<DeviceValues, Parameter, String> text) {
    TableColumn<Parameter, String> column =
        TextTables.column(
            title,
            width,
            parameter -> device.map(values -> text.apply(values, parameter)).orElse(""));
    table.getColumns().add(column);
    return column;
  }

  private static void fix(TableColumn<Parameter, String> column) {
    column.setMinWidth(column.getPrefWidth());
    column.setMaxWidth(column.getPrefWidth());
  }

  private void refresh() {
    Optional<DeviceValues> before = device;
    device = DeviceValues.ofSelection(workbench);
    if (device.isEmpty()) {
      setCenter(nothingToEdit());
      return;
    }
    DeviceValues now = device.get();
    setCenter(content);
    summary.setText(
        workbench.project().label(now.node())
            + ": "
            + now.values().size()
            + " of "
            + Numbers.grouped(now.sheet().parameters().size())
            + " values are in the project. Only these are written to the device.");
    resetAll.setDisable(now.values().isEmpty());
    if (!before.map(DeviceValues::sheet).equals(Optional.of(now.sheet()))) {
      table.getItems().clear();
      group.getItems().setAll(ALL);
      group.getItems().addAll(now.sheet().groups());
      group.setValue(ALL);
      group.setDisable(now.sheet().groups().isEmpty());
      search.clear();
    }
    if (!device.equals(before)) {
      list();
      table.refresh();
      showEditor();
    }
  }

  private VBox nothingToEdit() {
    Optional<NodeRef> slave = workbench.selection().lead().filter(node -> !node.isModule());
    return Widgets.empty(
        Icon.TUNE_VARIANT,
        "No parameters",
        slave
            .map(
                node ->
                    workbench.project().label(node)
                        + " has no EDS file that lists parameters. Import the vendor's EDS file"
                        + " and replace the device with it.")
            .orElse("No slave of this project has an EDS file that lists parameters."));
  }

  private void list() {
    Optional<ParameterGroup> chosen =
        Optional.ofNullable(group.getValue()).filter(shown -> !shown.equals(ALL));
    List<Parameter> found =
        device
            .map(values -> values.find(chosen, search.getText(), changedOnly.isSelected()))
            .orElse(List.of());
    if (!found.equals(table.getItems())) {
      Parameter selected = table.getSelectionModel().getSelectedItem();
      table.getItems().setAll(found);
      int row = selected == null ? 0 : Math.max(0, found.indexOf(selected));
      table.getSelectionModel().clearAndSelect(row);
      table.scrollTo(Math.max(0, row - 3));
    }
  }

  private void showEditor() {
    Parameter selected = table.getSelectionModel().getSelectedItem();
    if (selected != null && device.isPresent()) {
      editor.show(device.get(), selected);
    } else {
      editor.clear();
    }
  }

  private void resetAll() {
    device.ifPresent(DeviceValues::resetAll);
  }
}

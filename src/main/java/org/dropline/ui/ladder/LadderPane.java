package org.dropline.ui.ladder;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.dropline.ladder.LadderBlock;
import org.dropline.project.NodeRef;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.DroplineException;
import org.dropline.ui.ladder.LadderModel.Choice;
import org.dropline.ui.ladder.LadderModel.Field;
import org.dropline.ui.picture.SheetText;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** A request on the left, and the words to load for it on the right. */
final class LadderPane extends StackPane {
  private static final double NUMBER_WIDTH = 82;
  private static final List<String> HEADINGS = List.of("Register", "Decimal", "Hex", "Meaning");

  private final Workbench workbench;
  private final LadderModel model = new LadderModel();
  private final Map<Field, Control> controls = new EnumMap<>(Field.class);
  private final Map<Field, ComboBox<Choice>> lists = new EnumMap<>(Field.class);
  private final TableView<List<String>> table = new TableView<>();
  private final Label problem = Widgets.paragraph("", "note", "warning");
  private final Button turnOn = Action.of("Turn Explicit Messaging On", this::turnOn).button();
  private final Label notes = Widgets.paragraph("", "muted");
  private final BorderPane content = new BorderPane();
  private final Node empty =
      Widgets.empty(Icon.LADDER, "No module", "Add a DeviceNet module to build blocks for it.");
  private Optional<NodeRef> followed = Optional.empty();
  private boolean refreshing;

  LadderPane(Workbench workbench) {
    this.workbench = workbench;
    VBox form = new VBox(4);
    form.setPadding(new Insets(8));
    for (Field field : Field.values()) {
      form.getChildren().add(row(field));
    }
    ScrollPane scroll = new ScrollPane(form);
    scroll.setFitToWidth(true);
    scroll.setPrefWidth(290);
    content.setLeft(scroll);
    content.setCenter(result());
    getChildren().addAll(content, empty);
    WhileVisible.follow(this, this::follow, workbench.document(), workbench.selection());
  }

  private Node row(Field field) {
    Control control =
        Set.of(Field.BLOCK, Field.NODE, Field.REQUEST, Field.PARAMETER).contains(field)
            ? list(field)
            : text(field);
    control.setId("ladder-" + field.name().toLowerCase(Locale.ROOT));
    control.setAccessibleText(field.label());
    control.getStyleClass().add("small");
    control.setMaxWidth(Double.MAX_VALUE);
    controls.put(field, control);
    Label label = Widgets.label(field.label());
    label.setLabelFor(control);
    label.setMinWidth(
        field == Field.NODE || field == Field.REQUEST || field == Field.PARAMETER ? 66 : 112);
    HBox.setHgrow(control, Priority.ALWAYS);
    HBox row = field == Field.BLOCK ? new HBox(control) : new HBox(6, label, control);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  private Control list(Field field) {
    ComboBox<Choice> list = new ComboBox<>();
    list.setPrefWidth(100);
    list.valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!refreshing && now != null) {
                model.set(field, now.key());
                // The refresh may replace this list's items, which must wait until its event is
                // over.
                Platform.runLater(this::refresh);
              }
            });
    lists.put(field, list);
    return list;
  }

  private Control text(Field field) {
    TextField text = new TextField(model.get(field));
    text.setPromptText(field.whenEmpty());
    text.setPrefColumnCount(6);
    text.textProperty()
        .addListener(
            (property, before, now) -> {
              model.set(field, now);
              refresh();
            });
    return text;
  }

  private Node result() {
    for (int index = 0; index < HEADINGS.size(); index++) {
      table.getColumns().add(column(index));
    }
    table.setId("ladder-words");
    table.setAccessibleText("Words to load");
    table.getStyleClass().addAll("dense", "edge-to-edge");
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_LAST_COLUMN);
    problem.setId("ladder-problem");
    turnOn.setId("ladder-turn-on");
    VBox refusal = new VBox(8, problem, turnOn);
    refusal.setPadding(new Insets(10));
    table.setPlaceholder(refusal);
    VBox.setVgrow(table, Priority.ALWAYS);
    Button copy =
        Action.of(
                "Copy",
                () ->
                    Widgets.copyText(
                        SheetText.write(
                            Stream.concat(Stream.of(HEADINGS), table.getItems().stream())
                                .toList())))
            .icon(Icon.CONTENT_COPY)
            .tip("Copy the table, for a spreadsheet or a comment")
            .disabledWhen(Bindings.isEmpty(table.getItems()))
            .button();
    copy.setId("ladder-copy");
    notes.setPadding(new Insets(8));
    return new VBox(
        Widgets.bar(
            copy,
            Widgets.label("This follows the manuals. It has not been tried on a PLC.", "muted")),
        table,
        notes);
  }

  private static TableColumn<List<String>, String> column(int index) {
    TableColumn<List<String>, String> column = new TableColumn<>(HEADINGS.get(index));
    column.setSortable(false);
    column.setPrefWidth(index < 3 ? NUMBER_WIDTH : 200);
    column.setMinWidth(NUMBER_WIDTH);
    if (index < 3) {
      column.setMaxWidth(NUMBER_WIDTH);
    }
    column.setCellValueFactory(cell -> new ReadOnlyStringWrapper(cell.getValue().get(index)));
    column.setCellFactory(
        ignored ->
            new TableCell<>() {
              @Override
              protected void updateItem(@Nullable String text, boolean blank) {
                super.updateItem(text, blank);
                Label label =
                    blank || text == null
                        ? null
                        : Widgets.paragraph(
                            text,
                            getTableView().getItems().get(getIndex()).get(0).isEmpty()
                                ? "strong"
                                : "word");
                if (label != null) {
                  label.setPadding(new Insets(2, 0, 2, 0));
                  label.prefWidthProperty().bind(column.widthProperty().subtract(16));
                }
                setGraphic(label == null ? null : new Group(label));
              }
            });
    return column;
  }

  private void follow() {
    OptionalInt module = workbench.selection().module();
    Widgets.show(content, module.isPresent());
    Widgets.show(empty, module.isEmpty());
    if (module.isPresent()) {
      model.setModule(workbench.project(), module.getAsInt());
      Optional<NodeRef> lead = workbench.selection().lead().filter(node -> !node.isModule());
      if (!lead.equals(followed)) {
        lead.ifPresent(
            node ->
                model.set(Field.NODE, Integer.toString(workbench.project().station(node).mac())));
      }
      followed = lead;
      refresh();
    }
  }

  private void refresh() {
    Set<Field> fields = model.fields();
    controls.forEach((field, control) -> Widgets.show(control.getParent(), fields.contains(field)));
    refreshing = true;
    lists.forEach(
        (field, list) -> {
          List<Choice> choices = model.choices(field);
          if (!list.getItems().equals(choices)) {
            list.getItems().setAll(choices);
          }
          String key = model.get(field);
          list.setValue(
              choices.stream().filter(choice -> choice.key().equals(key)).findFirst().orElse(null));
        });
    refreshing = false;
    try {
      List<LadderBlock> blocks = model.blocks();
      table.getItems().setAll(LadderModel.rows(blocks));
      notes.setText(
          String.join(" ", blocks.get(0).notes())
              + (blocks.size() > 1
                  ? " Send the "
                      + blocks.size()
                      + " blocks one after another. Set IN to the first word of each block."
                  : "")
              + " Make sure that the program does not use these registers.");
    } catch (DroplineException e) {
      table.getItems().clear();
      problem.setText(e.getMessage());
      notes.setText("");
      Widgets.show(turnOn, model.withoutExplicit().isPresent());
    }
  }

  private void turnOn() {
    int module = workbench.selection().module().orElseThrow();
    model
        .withoutExplicit()
        .flatMap(slave -> workbench.project().find(module, slave.mac()))
        .ifPresent(
            node ->
                workbench
                    .document()
                    .edit(
                        "Turn explicit messaging on",
                        project -> project.with(node, StationSettings.EXPLICIT, true)));
  }
}

package org.dropline.ui.cable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import org.dropline.media.CableEdits;
import org.dropline.media.CableSummary;
import org.dropline.media.Figures;
import org.dropline.project.Cable;
import org.dropline.report.CableDrawing.Kind;
import org.dropline.report.CableDrawing.Part;
import org.dropline.support.BadInputException;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Widgets;

/** The fields of the selected segment, drop or supply. Each commits on Enter or on leaving it. */
final class PartEditor extends FlowPane {
  private record Choice(Part part, String name) {
    @Override
    public String toString() {
      return name;
    }
  }

  private record Entry(Kind kind, Node row, Runnable load) {}

  private final CablePlan plan;
  private final ComboBox<Choice> parts = new ComboBox<>();
  private final ComboBox<String> type = new ComboBox<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Label problem = Widgets.paragraph("", "field-error");
  private final List<BooleanSupplier> typed = new ArrayList<>();
  private boolean loading;

  PartEditor(CablePlan plan) {
    this.plan = plan;
    getStyleClass().add("cable-editor");
    parts.setAccessibleText("Part");
    parts.setPrefWidth(150);
    parts
        .valueProperty()
        .addListener((property, before, now) -> commit(() -> plan.select(now.part())));
    Arrays.stream(Cable.Type.values()).map(Cable.Type::key).forEach(type.getItems()::add);
    type.valueProperty()
        .addListener(
            (property, before, now) ->
                commit(
                    () ->
                        plan.editSegment(
                            it -> new Cable.Segment(Cable.Type.parse(now), it.meters()))));
    getChildren().add(parts);
    add(Kind.SEGMENT, "Type", type, () -> type.setValue(segment().type().key()));
    length(
        Kind.SEGMENT,
        "Length",
        () -> segment().meters(),
        meters -> plan.editSegment(it -> new Cable.Segment(it.type(), meters)));
    dropFields();
    length(
        Kind.SUPPLY,
        "At",
        () -> supply().atMeters(),
        at -> plan.editSupply(it -> new Cable.Supply(at, it.amps())));
    field(
        Kind.SUPPLY,
        "Rating",
        () -> Figures.amps(supply().amps()),
        text -> plan.editSupply(it -> new Cable.Supply(it.atMeters(), Figures.parseAmps(text))));
    getChildren().addAll(Action.of("Remove", plan::remove).button(), problem);
    problem.maxWidthProperty().bind(widthProperty().subtract(24));
  }

  private void dropFields() {
    field(
        Kind.DROP,
        "Nodes",
        () -> CableSummary.macs(drop().macs()),
        text ->
            plan.editDrop(
                it ->
                    new Cable.Drop(
                        CableEdits.parseMacs(plan.module(), text), it.atMeters(), it.meters())));
    length(
        Kind.DROP,
        "Tap at",
        () -> drop().atMeters(),
        at -> plan.editDrop(it -> new Cable.Drop(it.macs(), at, it.meters())));
    length(
        Kind.DROP,
        "Length",
        () -> drop().meters(),
        meters -> plan.editDrop(it -> new Cable.Drop(it.macs(), it.atMeters(), meters)));
  }

  private Cable.Segment segment() {
    return plan.cable().trunk().get(plan.selected().index());
  }

  private Cable.Drop drop() {
    return plan.cable().drops().get(plan.selected().index());
  }

  private Cable.Supply supply() {
    return plan.cable().supplies().get(plan.selected().index());
  }

  private void length(Kind kind, String name, DoubleSupplier meters, DoubleConsumer set) {
    field(
        kind,
        name,
        () -> plan.unit().show(meters.getAsDouble()),
        text -> set.accept(plan.unit().parse(text)));
  }

  private void field(Kind kind, String name, Supplier<String> value, Consumer<String> set) {
    TextField field = new TextField();
    field.setId((kind + "-" + name).toLowerCase(Locale.ROOT).replace(' ', '-'));
    field.setPrefColumnCount(6);
    field.setUserData("");
    typed.add(() -> enter(field, set));
    field.setOnAction(event -> enter(field, set));
    field
        .focusedProperty()
        .addListener(
            (property, before, focused) -> {
              if (!focused) {
                enter(field, set);
              }
            });
    add(
        kind,
        name,
        field,
        () -> {
          field.setUserData(value.get());
          field.setText(value.get());
        });
  }

  private boolean enter(TextField field, Consumer<String> set) {
    // Text that was not touched is rounded, and must not replace the exact value.
    return field.getText().equals(field.getUserData()) || commit(() -> set.accept(field.getText()));
  }

  private void add(Kind kind, String name, Control control, Runnable load) {
    Label label = Widgets.label(name);
    label.setLabelFor(control);
    control.setAccessibleText(name);
    HBox row = new HBox(5, label, control);
    row.setAlignment(Pos.CENTER_LEFT);
    entries.add(new Entry(kind, row, load));
    getChildren().add(row);
  }

  /** Before a save: false while a field holds text that cannot be taken. */
  boolean settle() {
    return getScene() == null || typed.stream().allMatch(BooleanSupplier::getAsBoolean);
  }

  private boolean commit(Runnable edit) {
    if (loading) {
      return true;
    }
    try {
      edit.run();
      Widgets.show(problem, false);
      return true;
    } catch (BadInputException refused) {
      problem.setText(refused.getMessage());
      Widgets.show(problem, true);
      return false;
    }
  }

  /** Drops what was typed and not entered, which could otherwise land in another part. */
  void refresh() {
    loading = true;
    Widgets.show(problem, false);
    boolean planned = !plan.cable().trunk().isEmpty();
    Part selected = plan.selected();
    for (Entry entry : entries) {
      boolean shown = planned && entry.kind() == selected.kind();
      if (shown) {
        entry.load().run();
      } else if (entry.row().lookup(".text-field") instanceof TextField hidden) {
        hidden.setUserData(hidden.getText());
      }
      Widgets.show(entry.row(), shown);
    }
    if (planned) {
      List<Choice> choices =
          plan.parts().stream().map(part -> new Choice(part, plan.name(part))).toList();
      if (!choices.equals(parts.getItems())) {
        parts.getItems().setAll(choices);
      }
      parts.setValue(new Choice(selected, plan.name(selected)));
    }
    loading = false;
  }
}

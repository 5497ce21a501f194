package org.dropline.ui.online;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.online.links.LinkName;
import org.dropline.online.parameters.LiveValue;
import org.dropline.online.parameters.WritePlan;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Lists the values that are about to be written, each with a tick that the user can remove. */
final class WriteDialog extends ThemedDialog<List<WritePlan>> {
  private final Map<Integer, Map<Integer, CheckBox>> ticksByMac = new HashMap<>();

  /** {@code remarks} appear above the list. */
  WriteDialog(
      Workbench workbench, String title, List<WritePlan> plans, List<String> remarks, String verb) {
    super(workbench, title);
    VBox list = new VBox(6);
    list.setPadding(new Insets(8));
    for (WritePlan plan : plans) {
      Map<Integer, CheckBox> boxes = new HashMap<>();
      ticksByMac.put(plan.slave().mac(), boxes);
      if (!plan.toWrite().isEmpty()) {
        list.getChildren().add(Widgets.label(plan.slave().label(), "strong"));
      }
      for (LiveValue value : plan.toWrite()) {
        CheckBox box = new CheckBox(plan.change(value));
        box.setId("write-" + plan.slave().mac() + "-" + value.number());
        box.setMnemonicParsing(false);
        box.setWrapText(true);
        box.setDisable(plan.invalid(value).isPresent());
        box.setSelected(!box.isDisabled());
        boxes.put(value.number(), box);
        list.getChildren().add(box);
      }
    }
    plans.forEach(
        plan ->
            plan.notes().forEach(note -> list.getChildren().add(Widgets.paragraph(note, "muted"))));
    VBox content = new VBox(10);
    content.setPrefWidth(620);
    Stream.concat(plans.stream().flatMap(plan -> plan.runningWarning().stream()), remarks.stream())
        .forEach(remark -> content.getChildren().add(Widgets.paragraph(remark)));
    if (boxes().findAny().isPresent()) {
      content.getChildren().add(allOrNone());
    }
    if (!list.getChildren().isEmpty()) {
      ScrollPane scroll = new ScrollPane(list);
      scroll.setFitToWidth(true);
      scroll.setPrefViewportHeight(Math.min(280, 40 + 34 * list.getChildren().size()));
      VBox.setVgrow(scroll, Priority.ALWAYS);
      content.getChildren().add(scroll);
    }
    setContent(content);
    Button write = addOkCancel(verb, () -> plans.stream().map(this::ticked).toList());
    write.setId("write-confirm");
    write.getStyleClass().add("danger");
    write.setDefaultButton(false);
    getDialogPane().getButtonTypes().stream()
        .filter(type -> type.getButtonData().isCancelButton())
        .forEach(cancel -> focusFirst(getDialogPane().lookupButton(cancel)));
  }

  private Stream<CheckBox> boxes() {
    return ticksByMac.values().stream()
        .flatMap(boxes -> boxes.values().stream())
        .filter(box -> !box.isDisabled());
  }

  private HBox allOrNone() {
    Label advice =
        Widgets.paragraph(
            "Some values are commands that act on the machine. Untick those that must not be"
                + " sent.");
    HBox.setHgrow(advice, Priority.ALWAYS);
    // A long list hides ticked values below its edge.
    Label count = Widgets.label("", "strong");
    count.setId("write-count");
    count.setMinWidth(Region.USE_PREF_SIZE);
    Runnable recount =
        () ->
            count.setText(
                boxes().filter(CheckBox::isSelected).count()
                    + " of "
                    + boxes().count()
                    + " ticked");
    boxes()
        .forEach(box -> box.selectedProperty().addListener((tick, before, now) -> recount.run()));
    recount.run();
    HBox row = new HBox(8, advice, count);
    for (boolean all : List.of(true, false)) {
      Button button =
          Action.of(all ? "All" : "None", () -> boxes().forEach(box -> box.setSelected(all)))
              .button();
      button.setMinWidth(Region.USE_PREF_SIZE);
      row.getChildren().add(button);
    }
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  /** A value that is not allowed stays in the plan, so that the result reports it. */
  private WritePlan ticked(WritePlan plan) {
    return plan.without(
        Objects.requireNonNull(ticksByMac.get(plan.slave().mac())).entrySet().stream()
            .filter(tick -> !tick.getValue().isSelected() && !tick.getValue().isDisabled())
            .map(Map.Entry::getKey)
            .toList());
  }

  /** "This writes to equipment on slcan:COM3." */
  static String destination(Workbench workbench) {
    LinkName link = workbench.chosenLink();
    return "This writes to "
        + (link instanceof LinkName.Virtual
            ? "the simulated network "
            : link.isSimulation() ? "" : "equipment on ")
        + link.label()
        + ".";
  }
}

package org.dropline.ui.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.check.Checked;
import org.dropline.plc.PowerSupply;
import org.dropline.project.Rack;
import org.dropline.ui.budget.Budget;
import org.dropline.ui.budget.Meter;
import org.dropline.ui.picture.Pictures;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;

/** One baseplate, under its size, its power supply and its 5 V load. */
final class RackView extends VBox {
  private final Label title = Widgets.label("", "strong");
  private final ComboBox<Integer> slots =
      Widgets.chooser("Slots", List.of(5, 10), count -> count + " slots");
  private final ComboBox<PowerSupply> supply =
      Widgets.chooser("Power supply", List.of(PowerSupply.values()), PowerSupply::label);
  private final Meter load = new Meter();
  private final HBox baseplate = Pictures.styled(new HBox(), "baseplate");
  private final List<BayView> bays = new ArrayList<>();
  private final Supplier<BayView> newBay;
  private final Button remove;
  private Rack rack = new Rack(0, 10, PowerSupply.STANDARD);

  RackView(RackModel model, Supplier<BayView> newBay) {
    this.newBay = newBay;
    getStyleClass().add("rack");
    remove =
        Action.of("Remove this rack", () -> model.removeRack(rack.number()))
            .icon(Icon.TRASH_CAN_OUTLINE)
            .iconButton();
    slots.setOnAction(event -> model.change(rack.withSlots(slots.getValue())));
    supply.setOnAction(event -> model.change(rack.withSupply(supply.getValue())));
    title.setMinWidth(USE_PREF_SIZE);
    baseplate.setMaxWidth(USE_PREF_SIZE);
    HBox header = new HBox(8, title, slots, supply, remove, Widgets.spacer(), load);
    header.setAlignment(Pos.CENTER_LEFT);
    getChildren().addAll(header, baseplate);
  }

  List<BayView> bays() {
    return bays;
  }

  void show(Checked checked, Rack next) {
    rack = next;
    boolean main = next.number() == 0;
    title.setText((main ? "Main rack " : "Expansion rack ") + next.number());
    slots.setValue(next.slots());
    slots.setDisable(main && checked.project().cpu().builtIn());
    supply.setValue(next.supply());
    Widgets.show(remove, !main);
    load.show(Budget.power(checked.project(), next));
    List<Bay> shown = Bay.of(checked, next);
    Pictures.pool(bays, baseplate, shown.size(), newBay);
    for (int at = 0; at < shown.size(); at++) {
      bays.get(at).show(shown.get(at));
    }
  }
}

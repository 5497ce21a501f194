package org.dropline.ui.cable;

import java.util.Optional;
import javafx.geometry.HPos;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.dropline.media.CableLengths;
import org.dropline.media.CableSummary;
import org.dropline.media.SupplyAdvice;
import org.dropline.project.RackModule;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Each figure of the plan beside its limit, and the advice with a button that takes it. */
final class CableResults extends HBox {
  private final Workbench workbench;
  private final CablePlan plan;
  private final GridPane readings = new GridPane();
  private final VBox supplyAdvice = new VBox();
  private final VBox advice = new VBox(4);
  private @Nullable RackModule advised;
  private Optional<SupplyAdvice> best = Optional.empty();

  CableResults(Workbench workbench, CablePlan plan) {
    this.workbench = workbench;
    this.plan = plan;
    getStyleClass().add("cable-results");
    readings.getStyleClass().add("cable-readings");
    readings.setMinWidth(USE_PREF_SIZE);
    advice.setPrefWidth(100);
    HBox.setHgrow(advice, Priority.ALWAYS);
    getChildren().addAll(readings, advice);
  }

  void refresh() {
    RackModule module = plan.module();
    CableSummary summary = new CableSummary(module, plan.unit());
    showReadings(module);
    Optional<Action> useRate =
        CableLengths.fastest(module.cable())
            .filter(baud -> baud != module.baud())
            .map(
                baud ->
                    Action.of(
                        "Use " + baud,
                        () -> plan.editModule("Use " + baud, it -> it.withBaud(baud))));
    advice.getChildren().setAll(line(summary.baudAdvice(), useRate), supplyAdvice);
    summary
        .assumptions()
        .forEach(note -> advice.getChildren().add(Widgets.paragraph(note, "muted")));
    if (module.equals(advised)) {
      showSupplyAdvice();
      return;
    }
    // The search tries thousands of places when there are several supplies.
    advised = module;
    best = Optional.empty();
    supplyAdvice.setDisable(true);
    workbench
        .tasks()
        .run(
            "Placing the supply",
            progress -> SupplyAdvice.of(module),
            found -> {
              if (module.equals(advised) && workbench.module().filter(module::equals).isPresent()) {
                best = found;
                supplyAdvice.setDisable(false);
                showSupplyAdvice();
              } else if (module.equals(advised)) {
                advised = null;
              }
            });
  }

  private void showSupplyAdvice() {
    supplyAdvice.getChildren().clear();
    best.ifPresent(
        found -> {
          Action take =
              Action.of(
                  "Place It There",
                  () -> plan.edit("Place the supply", plan.cable().withSupplies(found.supplies())));
          String text = new CableSummary(plan.module(), plan.unit()).supplyAdvice(found);
          supplyAdvice
              .getChildren()
              .add(line(text, Optional.of(take).filter(it -> found.better())));
        });
  }

  private static Node line(String text, Optional<Action> action) {
    Label label = Widgets.paragraph(text);
    label.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(label, Priority.ALWAYS);
    HBox line = new HBox(8, label);
    line.setAlignment(Pos.CENTER_LEFT);
    action.map(Action::button).ifPresent(line.getChildren()::add);
    return line;
  }

  void showReadings(RackModule module) {
    readings.getChildren().clear();
    int row = 0;
    for (CableSummary.Reading reading : new CableSummary(module, plan.unit()).readings()) {
      Label name = Widgets.label(reading.name());
      name.setGraphic(
          reading.within()
              ? Glyph.of(Icon.CHECK, "success")
              : Glyph.of(Icon.ALERT_CIRCLE, "danger"));
      Label value = Widgets.label(reading.value(), "strong");
      GridPane.setHalignment(value, HPos.RIGHT);
      readings.addRow(
          row++,
          name,
          value,
          Widgets.label((reading.within() ? "of " : "is over ") + reading.limit(), "muted"));
    }
  }
}

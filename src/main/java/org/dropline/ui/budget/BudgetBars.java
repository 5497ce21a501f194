package org.dropline.ui.budget;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.dropline.check.Checked;
import org.dropline.cip.Direction;
import org.dropline.project.RackModule;
import org.dropline.ui.picture.Pictures;

/** The limits of one network, side by side. */
public final class BudgetBars extends HBox {
  private final List<Meter> meters = new ArrayList<>();

  public BudgetBars() {
    getStyleClass().add("budget-bars");
  }

  static List<Budget> budgets(Checked checked, int index) {
    RackModule module = checked.project().module(index);
    List<Budget> budgets = new ArrayList<>();
    budgets.add(Budget.io(checked, index, Direction.INPUT));
    budgets.add(Budget.io(checked, index, Direction.OUTPUT));
    if (module.type().usesConfigBudget()) {
      budgets.add(Budget.configuration(checked));
    }
    if (module.type().master()) {
      budgets.add(Budget.scan(module));
    }
    return budgets;
  }

  public void show(Checked checked, int module) {
    List<Budget> budgets = budgets(checked, module);
    Pictures.pool(meters, this, budgets.size(), Meter::new);
    for (int at = 0; at < budgets.size(); at++) {
      setHgrow(meters.get(at), Priority.ALWAYS);
      meters.get(at).show(budgets.get(at));
    }
  }
}

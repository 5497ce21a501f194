package org.dropline.ui.cable;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.media.CableSummary;
import org.dropline.media.Power;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** The cable plan of the selected module's network. */
final class CablePane extends BorderPane {
  private final Workbench workbench;
  private final CablePlan plan;
  private final CableResults results;
  private final CableView view;
  private final PartEditor editor;
  private final CheckBox class2 = new CheckBox("Class 2");
  private final MenuButton addDrop = new MenuButton("Add Drop");
  private final Label title = Widgets.label("", "muted");
  private final HBox bar;
  private final ScrollPane content;

  CablePane(Workbench workbench) {
    this.workbench = workbench;
    getStyleClass().add("wide-pane");
    plan = new CablePlan(workbench);
    results = new CableResults(workbench, plan);
    view = new CableView(plan, results::showReadings);
    editor = new PartEditor(plan);
    workbench.files().beforeSaving(editor::settle);
    content = new ScrollPane(new VBox(view, editor, results));
    content.setFitToWidth(true);
    class2.setOnAction(
        event -> plan.edit("Change Class 2", plan.cable().withClass2(class2.isSelected())));
    Tips.install(class2, () -> "In an NEC Class 2 installation, the trunk can carry 4 A at most.");
    CheckBox feet = new CheckBox("Feet");
    feet.selectedProperty().bindBidirectional(plan.feet);
    Stream.of(addDrop, class2, feet).forEach(control -> control.setMinWidth(USE_PREF_SIZE));
    bar =
        Widgets.bar(
            Action.of("Add Segment", plan::addSegment).button(),
            addDrop,
            Action.of("Add Supply", plan::addSupply).button(),
            title,
            Widgets.spacer(),
            class2,
            feet,
            Action.of("Zoom Out", () -> view.zoom(0.5))
                .icon(Icon.MAGNIFY_MINUS_OUTLINE)
                .iconButton(),
            Action.of("Zoom In", () -> view.zoom(2)).icon(Icon.MAGNIFY_PLUS_OUTLINE).iconButton());
    WhileVisible.follow(this, this::refresh, plan.sources());
    WhileVisible.follow(
        this,
        () -> view.suspect(workbench.marks().suspects(workbench.selection().module().orElse(-1))),
        workbench.marks(),
        workbench.selection());
  }

  private void refresh() {
    editor.refresh();
    if (plan.cable().trunk().isEmpty()) {
      setTop(null);
      setCenter(
          Widgets.empty(
              Icon.CABLE_DATA,
              workbench
                  .module()
                  .map(module -> "No cable is planned for " + module.label())
                  .orElse("There is no module"),
              "Draw the trunk, drops and supplies to check lengths, currents and voltage drop. You"
                  + " start from a sketch with every node on it.",
              Action.of("Plan the Cable", plan::start).disabledIf(workbench.module().isEmpty())));
      return;
    }
    setTop(bar);
    setCenter(content);
    RackModule module = plan.module();
    title.setText(module.label());
    class2.setSelected(module.cable().class2());
    offerDrops(module);
    view.refresh();
    results.refresh();
  }

  private void offerDrops(RackModule module) {
    List<Action> actions = new ArrayList<>();
    for (Station node : Power.of(module).undrawn()) {
      actions.add(Action.of(CableSummary.node(module, node.mac()), () -> plan.addDrop(node.mac())));
    }
    if (actions.size() != 1) {
      actions.add(
          0,
          actions.isEmpty()
              ? Action.of("Every node is drawn", plan::placeTheRest).disabledIf(true)
              : Action.of("Every Node That Is Not Drawn", plan::placeTheRest));
    }
    addDrop.getItems().setAll(actions.stream().map(Action::menuItem).toList());
  }
}

package org.dropline.ui.softmodule;

import java.util.HashMap;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.module.ModuleStatus;
import org.dropline.module.memory.Mode;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;

/** The soft module at work: LEDs, Run and Stop, and its tables. */
final class RunningView extends BorderPane {
  private final SoftModuleModel model;
  private final LedView moduleLed = new LedView("Module");
  private final LedView networkLed = new LedView("Network");
  private final LedView powerLed = new LedView("Net power");
  private final Label summary = Widgets.label("", "strong");
  private final Label problem = Widgets.paragraph("", "note", "danger");
  private final HBox outdated;
  private final Button run;
  private final Button stop;
  private final TabPane tabs = new TabPane();
  private final Map<Tab, Runnable> refreshers = new HashMap<>();

  RunningView(SoftModuleModel model) {
    this.model = model;
    run = Action.of("Run…", model::run).icon(Icon.PLAY).button();
    run.setId("soft-run");
    stop = Action.of("Stop", model::stop).icon(Icon.STOP).button();
    stop.setId("soft-stop");
    Button shutDown =
        Action.of("Shut Down", model::shutDown)
            .tip("Stop the outputs and leave the network")
            .button();
    shutDown.setId("soft-shut-down");
    Button reload =
        Action.of("Load It", model::reload)
            .tip("Stop the outputs and start again with the project as it is")
            .button();
    reload.setId("soft-reload");
    outdated =
        Widgets.bar(
            Widgets.label("The project has changed since the start."), Widgets.spacer(), reload);
    problem.setMaxWidth(Double.MAX_VALUE);
    summary.setId("soft-summary");
    summary.setMinWidth(Region.USE_PREF_SIZE);
    HBox bar;
    NodesView nodes = new NodesView(model);
    if (model.withModule()) {
      bar =
          Widgets.bar(
              moduleLed, networkLed, powerLed, summary, Widgets.spacer(), run, stop, shutDown);
      WatchView watch = new WatchView(model);
      FaultsView faults = new FaultsView(model);
      addTab("Watch", watch, watch::refresh);
      addTab("Slaves", nodes, nodes::refresh);
      addTab("Fault table", faults, faults::refresh);
    } else {
      summary.setText("Simulating slaves\non " + model.place());
      bar = Widgets.bar(summary, Widgets.spacer(), shutDown);
      addTab("Slaves", nodes, nodes::refresh);
    }
    tabs.setId("soft-tabs");
    tabs.getStyleClass().add("dense");
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    setTop(new VBox(bar, problem, outdated));
    setCenter(tabs);
  }

  private void addTab(String title, Node content, Runnable refresh) {
    Tab tab = new Tab(title, content);
    tabs.getTabs().add(tab);
    refreshers.put(tab, refresh);
  }

  void refresh() {
    Widgets.show(outdated, model.outdated());
    run.setDisable(
        model
            .status()
            .filter(status -> status.mode() != Mode.RUN && status.problem().isEmpty())
            .isEmpty());
    stop.setDisable(model.status().filter(status -> status.mode() != Mode.STOP).isEmpty());
    model.status().ifPresent(this::show);
    Widgets.show(problem, !problem.getText().isEmpty());
    refreshers.getOrDefault(tabs.getSelectionModel().getSelectedItem(), () -> {}).run();
  }

  private void show(ModuleStatus status) {
    moduleLed.show(status.leds().module(), "off");
    networkLed.show(status.leds().network(), "off");
    powerLed.show(status.leds().power(), "not known");
    long scanned = status.nodes().stream().filter(NodeStatus::scanned).count();
    summary.setText(
        status.mode()
            + (status.nodes().isEmpty()
                ? ""
                : "\n" + scanned + " of " + status.nodes().size() + " scanned"));
    problem.setText(
        status.mode() == Mode.FAULT
            ? "The window did not read the inputs for a second, so the outputs stopped. Choose Run"
                + " to continue."
            : status.problem());
  }
}

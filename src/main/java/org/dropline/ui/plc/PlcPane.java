package org.dropline.ui.plc;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.cpu.PlcView;
import org.dropline.online.cpu.SlaveHistory;
import org.dropline.online.links.LinkName;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.PlcLink;
import org.dropline.ui.workbench.Workbench;

/** The link to the PLC above, and what the PLC says below. */
final class PlcPane extends BorderPane {
  private final PlcLink link;
  private final PlcModel model;
  private final PlcBar bar;
  private final Label notice = Widgets.paragraph("", "note", "danger");
  private final TabPane tabs = new TabPane();
  private final Map<Tab, Consumer<PlcView>> refreshers = new HashMap<>();
  private final Tab watch;
  private final Node idle;
  private final Node connecting =
      Widgets.empty(Icon.LAN_PENDING, "Connecting", "This takes a few seconds at most.");

  PlcPane(Workbench workbench, PlcModel model, PlcActions actions) {
    this.model = model;
    link = workbench.plc();
    bar = new PlcBar(workbench);
    idle = idle(link);
    notice.setId("plc-notice");
    notice.setMaxWidth(Double.MAX_VALUE);
    OverviewPage overview = new OverviewPage(workbench, actions);
    SlavesPage slaves = new SlavesPage(workbench);
    WatchPage values = new WatchPage(model);
    FaultsPage faults = new FaultsPage(actions);
    HistoryPage history = new HistoryPage(actions);
    addTab("Overview", overview, overview::refresh);
    addTab("Slaves", slaves, slaves::refresh);
    watch = addTab("Watch", values, view -> values.refresh());
    addTab("Fault tables", faults, faults::refresh);
    addTab("History", history, history::refresh);
    tabs.setId("plc-tabs");
    tabs.getStyleClass().add("dense");
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    setTop(new VBox(bar, notice));
    sceneProperty().addListener((property, before, now) -> followWatch());
    WhileVisible.follow(
        this,
        this::refresh,
        model.ticks(),
        workbench.document(),
        tabs.getSelectionModel().selectedItemProperty());
  }

  private static Node idle(PlcLink link) {
    ScrollPane scroll =
        new ScrollPane(
            Widgets.empty(
                Icon.LAN_CONNECT,
                "See every slave through the PLC",
                "You need no CAN adapter. For Ethernet, type srtp: and the PLC's IP address. For"
                    + " the CPU's serial port, choose snp: and a port.\n\n"
                    + PlcName.UNTRIED,
                Action.of(
                    "Try the Simulated PLC",
                    () -> link.connect(PlcName.parse(LinkName.SIMULATED)))));
    scroll.setFitToWidth(true);
    scroll.setFitToHeight(true);
    return scroll;
  }

  private Tab addTab(String title, Node content, Consumer<PlcView> refresh) {
    Tab tab = new Tab(title, content);
    tabs.getTabs().add(tab);
    refreshers.put(tab, refresh);
    return tab;
  }

  private void followWatch() {
    model.setWatching(getScene() != null && watch.isSelected());
  }

  private void refresh() {
    Optional<PlcView> view = link.view();
    followWatch();
    bar.refresh(model.state());
    notice.setText(view.map(this::staleness).orElse(link.failure()));
    Widgets.show(notice, !notice.getText().isEmpty());
    if (view.isEmpty()) {
      setCenter(link.name().isPresent() ? connecting : idle);
      return;
    }
    setCenter(tabs);
    tabs.setOpacity(link.stale() ? 0.6 : 1);
    refreshers
        .getOrDefault(tabs.getSelectionModel().getSelectedItem(), unused -> {})
        .accept(view.get());
  }

  private String staleness(PlcView view) {
    if (!link.stale()) {
      return "";
    }
    return "Out of date: everything below is from "
        + SlaveHistory.timeText(view.sample().time())
        + ". "
        + (view.problem().isEmpty()
            ? "The PLC's answer is late."
            : view.problem() + " Dropline keeps trying to connect again.");
  }
}

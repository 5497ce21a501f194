package org.dropline.ui.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.dropline.online.parameters.LiveParameters;
import org.dropline.online.parameters.Swap;
import org.dropline.online.session.Session;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;
import org.dropline.ui.online.OnlinePane.Page;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;
import org.jspecify.annotations.Nullable;

/** Browse, compare, commission, parameters and the console. */
public final class OnlineFeature implements Feature {
  private final OnlineLink.Joining joining;
  private @Nullable OnlineActions actions;

  public OnlineFeature() {
    this(Session::open);
  }

  OnlineFeature(OnlineLink.Joining joining) {
    this.joining = joining;
  }

  @Override
  public void install(Workbench workbench, Contributions window) {
    actions = new OnlineActions(workbench, new OnlineLink(workbench, joining));
    actions.declare(window);
  }

  /** Health and Faulted nodes, which share this feature's session. Install it after this one. */
  public Feature diagnoseTabs() {
    return (workbench, window) -> Objects.requireNonNull(actions).declareDiagnosis(window);
  }

  /** The models and actions that the panes share. */
  private static final class OnlineActions {
    private static final String DIFFERENCES = "differences";

    private final Workbench workbench;
    private final OnlineLink link;
    private final LiveModel live;
    private final NodeTasks tasks;
    private final LiveParametersModel parameters;
    private final HealthModel health;
    private final Action readHealth;
    private final Action goOffline;

    OnlineActions(Workbench workbench, OnlineLink link) {
      this.workbench = workbench;
      this.link = link;
      live = new LiveModel(workbench, link);
      tasks = new NodeTasks(workbench, link, live);
      parameters = new LiveParametersModel(workbench, link);
      health = new HealthModel(workbench, link);
      readHealth =
          Action.of(
                  "Read Health",
                  () -> {
                    health.read();
                    show(Page.HEALTH);
                  })
              .icon(Icon.HEART_PULSE)
              .tip("Read each node's status, faults and switches, then watch the heartbeats")
              .disabledWhen(link.busy());
      goOffline =
          Action.of("Go Offline", link::goOffline)
              .icon(Icon.LAN_DISCONNECT)
              .disabledWhen(link.online().not());
    }

    void declare(Contributions window) {
      Action browse =
          Action.of(
                  "Browse",
                  () -> {
                    live.browse();
                    show(Page.NODES);
                  })
              .icon(Icon.LAN_CONNECT)
              .tip("List the nodes of the live network")
              .disabledWhen(link.busy());
      Action compare =
          Action.of("Compare with Network", this::compare)
              .disabledWhen(
                  Bindings.createBooleanBinding(
                      () -> link.busy().get() || workbench.module().isEmpty(),
                      link.busy(),
                      workbench.document()));

      window.toolbar(browse);
      Stream.of(
              browse,
              compare,
              Action.of(
                      "Commission a Node…",
                      () -> tasks.commission(selected().map(Station::mac).orElse(Swap.FACTORY_MAC)))
                  .disabledWhen(link.busy()),
              Action.of("Replace a Failed Device…", () -> selected().ifPresent(tasks::replace))
                  .disabledWhen(workbench.when(() -> selected().isEmpty())),
              Action.of("Learn an EDS File…", new LearnTask(workbench, link, live)::askForNode)
                  .disabledWhen(link.busy()),
              Action.of("Live Parameters", () -> show(Page.PARAMETERS)),
              Action.of("Explicit Console", () -> show(Page.CONSOLE)),
              Action.of("Write Log", () -> show(Page.WRITES)),
              goOffline)
          .forEach(action -> window.menu(MenuName.ONLINE, action));
      tab(window, Page.NODES, () -> new NodesPane(workbench, link, live, tasks, browse));
      tab(window, Page.PARAMETERS, () -> new LiveParametersPane(workbench, link, parameters));
      tab(window, Page.CONSOLE, () -> new ConsolePane(workbench, link, live));
      tab(window, Page.REGISTERS, () -> new RegistersPane(workbench, link, live));
      tab(window, Page.GRT1, () -> new Grt1Pane(workbench, link, live));
      tab(window, Page.WRITES, () -> new WritesPane(workbench, link));
      window.bottomTab(
          DIFFERENCES,
          "Live differences",
          () -> new DifferencesPane(workbench, live, tasks, compare));
      window.nodeActions(this::actionsFor);
      window.status(statusLabel());
      window.onClose(link::close);
    }

    private Optional<Station> selected() {
      return workbench
          .selection()
          .lead()
          .filter(node -> !node.isModule())
          .map(workbench.project()::station);
    }

    private void compare() {
      live.compare();
      workbench.show("network");
      workbench.show(DIFFERENCES);
    }

    private void show(Page wanted) {
      workbench.show(wanted.id);
    }

    void declareDiagnosis(Contributions window) {
      window.menu(MenuName.DIAGNOSE, readHealth);
      window.menu(MenuName.DIAGNOSE, Action.of("Faulted Nodes", () -> show(Page.FAULTED)));
      tab(window, Page.HEALTH, () -> new HealthPane(health, link, readHealth));
      tab(window, Page.FAULTED, () -> new FaultedPane(workbench, link));
      window.banner(HealthPane.banner(health, () -> show(Page.HEALTH)));
    }

    private void tab(Contributions window, Page page, Supplier<Node> content) {
      window.tab(
          page == Page.HEALTH || page == Page.FAULTED ? Workspace.DIAGNOSE : Workspace.COMMISSION,
          page.id,
          page.title,
          page.manualPage,
          () -> new OnlinePane(link, page, content.get(), goOffline));
    }

    private List<Action> actionsFor(NodeRef node) {
      Station station = workbench.project().station(node);
      List<Action> actions = new ArrayList<>();
      if (live.canAdopt(station.mac())
          && live.comparison()
              .filter(comparison -> comparison.module() == node.module())
              .isPresent()) {
        actions.add(Action.of("Adopt What the Device Reports", () -> live.adopt(station.mac())));
      }
      if (!node.isModule()) {
        actions.add(
            Action.of(
                    "Live Parameters",
                    () -> {
                      parameters.mac().set(Optional.of(station.mac()));
                      show(Page.PARAMETERS);
                    })
                .disabledIf(LiveParameters.reachable(station).isEmpty()));
        actions.add(Action.of("Replace a Failed Device…", () -> tasks.replace(station)));
      }
      return actions;
    }

    private Node statusLabel() {
      Label label = Widgets.label("");
      label.setId("online-status");
      label.setMinWidth(Region.USE_PREF_SIZE);
      label.textProperty().bind(link.status());
      label.visibleProperty().bind(link.online());
      label.managedProperty().bind(link.online());
      return label;
    }
  }
}

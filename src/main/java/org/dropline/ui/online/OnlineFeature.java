package org.dropline.ui.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Label;
import org.dropline.online.parameters.LiveParameters;
import org.dropline.online.parameters.Swap;
import org.dropline.project.NodeRef;
import org.dropline.project.Station;
import org.dropline.ui.online.OnlinePane.Page;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Contributions;
import org.dropline.ui.workbench.Contributions.MenuName;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;
import org.kordamp.ikonli.materialdesign2.MaterialDesignL;

/** Browse, compare, commission, parameters and the console. */
public final class OnlineFeature implements Feature {
  @Override
  public void install(Workbench workbench, Contributions window) {
    new OnlineActions(workbench).declare(window);
  }

  /** The models and actions that the panes share. */
  private static final class OnlineActions {
    private static final String DIFFERENCES = "differences";

    private final Workbench workbench;
    private final OnlineLink link;
    private final LiveModel live;
    private final NodeTasks tasks;
    private final LiveParametersModel parameters;

    OnlineActions(Workbench workbench) {
      this.workbench = workbench;
      link = new OnlineLink(workbench);
      live = new LiveModel(workbench, link);
      tasks = new NodeTasks(workbench, link, live);
      parameters = new LiveParametersModel(workbench, link);
    }

    void declare(Contributions window) {
      Action browse =
          Action.of(
                  "Browse",
                  () -> {
                    live.browse();
                    show(Page.NODES);
                  })
              .icon(MaterialDesignL.LAN_CONNECT)
              .tip("List the nodes of the live network")
              .disabledWhen(link.busy());
      Action compare =
          Action.of("Compare with Network", this::compare)
              .disabledWhen(
                  Bindings.createBooleanBinding(
                      () -> link.busy().get() || workbench.module().isEmpty(),
                      link.busy(),
                      workbench.document()));
      Action goOffline =
          Action.of("Go Offline", link::goOffline)
              .icon(MaterialDesignL.LAN_DISCONNECT)
              .disabledWhen(link.online().not());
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
              Action.of("Live Parameters", () -> show(Page.PARAMETERS)),
              Action.of("Explicit Console", () -> show(Page.CONSOLE)),
              Action.of("Write Log", () -> show(Page.WRITES)),
              goOffline)
          .forEach(action -> window.menu(MenuName.ONLINE, action));
      for (Page page : Page.values()) {
        window.tab(
            Workspace.COMMISSION,
            page.id,
            page.title,
            page.manualPage,
            () -> new OnlinePane(link, page, build(page, browse), goOffline));
      }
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

    private Node build(Page wanted, Action browse) {
      return switch (wanted) {
        case NODES -> new NodesPane(workbench, link, live, tasks, browse);
        case PARAMETERS -> new LiveParametersPane(workbench, link, parameters);
        case CONSOLE -> new ConsolePane(workbench, link, live);
        case REGISTERS -> new RegistersPane(workbench, link, live);
        case GRT1 -> new Grt1Pane(workbench, link, live);
        case WRITES -> new WritesPane(workbench, link);
      };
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
      label.textProperty().bind(link.status());
      label.visibleProperty().bind(link.online());
      label.managedProperty().bind(link.online());
      return label;
    }
  }
}

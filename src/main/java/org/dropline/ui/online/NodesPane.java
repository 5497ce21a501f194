package org.dropline.ui.online;

import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.dropline.online.browse.LiveNode;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** The nodes that a browse finds, as they answer. Rows can be dragged onto a master. */
final class NodesPane extends VBox {
  private final LiveModel live;
  private final ObservableList<LiveNode> rows = FXCollections.observableArrayList();
  private final Label detail = Controls.remark("");

  NodesPane(Workbench workbench, OnlineLink link, LiveModel live, NodeTasks tasks, Action browse) {
    this.live = live;
    Node idle =
        Widgets.empty(
            Icon.LAN,
            "No nodes yet",
            "Browse asks all 64 addresses of the link chosen in the toolbar. It changes nothing.",
            browse);
    TableView<LiveNode> table = Controls.table("live-nodes", "Live nodes", rows, idle);
    Node waiting = Widgets.empty(Icon.LAN, "Working", "Nodes appear here as they answer a browse.");
    table.placeholderProperty().bind(link.busy().map(busy -> busy ? waiting : idle));
    table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    addColumns(table);
    ObservableList<LiveNode> chosen = table.getSelectionModel().getSelectedItems();
    table.setRowFactory(
        owner -> {
          TableRow<LiveNode> row = new TableRow<>();
          workbench
              .drops()
              .source(
                  row,
                  () ->
                      row.isEmpty()
                          ? Optional.empty()
                          : live.payload(
                              row.isSelected() ? List.copyOf(chosen) : List.of(row.getItem())));
          return row;
        });
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, now) -> describe(now));
    BooleanBinding none = Bindings.isEmpty(chosen).or(link.busy());
    getChildren()
        .addAll(
            Widgets.bar(
                browse.button(),
                Action.of("Add to Project", () -> live.addToProject(List.copyOf(chosen)))
                    .tip("Or drag the rows onto a master in the Navigator")
                    .disabledWhen(
                        Bindings.createBooleanBinding(
                            () -> none.get() || workbench.module().isEmpty(),
                            none,
                            workbench.document()))
                    .button(),
                Action.of("Open as Project", live::openAsProject)
                    .tip("Make a new project of the whole network")
                    .disabledWhen(Bindings.isEmpty(rows).or(link.busy()))
                    .button(),
                Widgets.spacer(),
                Action.of(
                        "Learn EDS File…",
                        () -> new LearnTask(workbench, link, live).learn(chosen.get(0).mac()))
                    .tip("Make an EDS file from the device, or upload the one that it stores")
                    .disabledWhen(none)
                    .button(),
                Action.of("Commission…", () -> tasks.commission(chosen.get(0).mac()))
                    .tip("Change the node's MAC ID or baud rate")
                    .disabledWhen(none)
                    .button()),
            table,
            detail);
    describe(null);
    WhileVisible.follow(
        this,
        () -> {
          rows.setAll(live.network().get().nodes());
          table.refresh();
        },
        live.network());
  }

  private void addColumns(TableView<LiveNode> table) {
    Controls.column(table, "MAC", 52, node -> Numbers.twoDigits(node.mac())).setMaxWidth(60);
    Controls.column(table, "Product", 230, LiveNode::title);
    Controls.column(table, "Serial no.", 112, LiveNode::serialText);
    Controls.column(table, "Bytes in/out", 160, LiveNode::sizesText);
    Controls.column(
        table,
        "EDS file",
        120,
        node ->
            live.network()
                .get()
                .sheet(node)
                .map(
                    sheet ->
                        sheet.nameplate().catalogNumber().isEmpty()
                            ? sheet.productName()
                            : sheet.catalog())
                .orElse(""));
    Controls.column(table, "State", 105, this::state);
  }

  private String state(LiveNode node) {
    if (node.mac() == live.network().get().master().orElse(-1)) {
      return "Master";
    }
    if (!node.problem().isEmpty() && !node.scanned()) {
      return node.identity() == null ? "Not readable" : "Partly read";
    }
    return node.masterText();
  }

  private void describe(@Nullable LiveNode node) {
    Widgets.show(detail, node != null);
    if (node != null) {
      live.chosenMac().set(node.mac());
      String access =
          switch (node.access()) {
            case UCMM -> "Reached through the UCMM.";
            case GROUP_2_ONLY -> "Group 2 Only.";
            case NONE -> "";
          };
      detail.setText(
          node.label()
              + (node.identity() == null ? "" : ": " + node.identity())
              + ". "
              + (access + " " + node.problem()).strip());
    }
  }
}

package org.dropline.ui.online;

import java.util.List;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.dropline.devicenet.FaultedNode;
import org.dropline.online.rescue.FaultedNodes;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** The nodes that a duplicate MAC ID has shut out, and a new address for one of them. */
final class FaultedPane extends VBox {
  private record Found(List<FaultedNode> nodes, String summary) {}

  private final Workbench workbench;
  private final OnlineLink link;
  private final ObservableList<FaultedNode> rows = FXCollections.observableArrayList();
  private final TextField newMac = Controls.field("faulted-mac", "New MAC ID", "", 4);
  private final Label result = Controls.remark("");

  FaultedPane(Workbench workbench, OnlineLink link) {
    this.workbench = workbench;
    this.link = link;
    TableView<FaultedNode> table =
        Controls.table(
            "faulted-nodes",
            "Faulted nodes",
            rows,
            Widgets.empty(
                Icon.LAN_DISCONNECT,
                "No faulted node is listed",
                "A node that finds its MAC ID in use stays off the network, with a red LED. The"
                    + " search takes 15 to 30 seconds."));
    Controls.column(table, "Vendor ID", 120, node -> String.valueOf(node.vendorId()));
    Controls.column(table, "Serial no.", 200, FaultedNode::serialText);
    ReadOnlyObjectProperty<FaultedNode> chosen = table.getSelectionModel().selectedItemProperty();
    BooleanBinding none = chosen.isNull().or(link.busy());
    result.setId("faulted-result");
    result.visibleProperty().bind(result.textProperty().isNotEmpty());
    result.managedProperty().bind(result.visibleProperty());
    getChildren()
        .addAll(
            Controls.row(
                Action.of("Search", () -> search(table)).disabledWhen(link.busy()).button(),
                Action.of("Flash Its LED", () -> flash(chosen.get()))
                    .tip("Find the selected node in the cabinet")
                    .disabledWhen(none)
                    .button(),
                Controls.captioned(newMac),
                Action.of("Set MAC ID…", () -> move(chosen.get())).disabledWhen(none).button()),
            result,
            table,
            Controls.remark(FaultedNodes.CAVEAT));
    workbench
        .link()
        .addListener(
            (property, before, now) -> {
              rows.clear();
              result.setText("");
            });
  }

  private void search(TableView<FaultedNode> table) {
    link.run(
        "Find faulted nodes",
        session -> {
          List<FaultedNode> nodes = FaultedNodes.list(session);
          return new Found(
              nodes,
              nodes.isEmpty()
                  ? FaultedNodes.noneAnswered(session)
                  : Numbers.count(nodes.size(), "faulted node") + " answered.");
        },
        found -> {
          rows.setAll(found.nodes());
          table.getSelectionModel().selectFirst();
          say(found.summary());
        });
  }

  private void flash(FaultedNode node) {
    link.run("Flash the LED", session -> FaultedNodes.flash(session, node), this::say);
  }

  private void say(String text) {
    result.setText(workbench.chosenLink().mark(text));
  }

  private void move(FaultedNode node) {
    if (newMac.getText().isBlank()) {
      throw new BadInputException("Type the new MAC ID first. Choose an address that is free.");
    }
    int mac = Numbers.parseInt(newMac.getText());
    if (link.confirm("Give the node a new address", FaultedNodes.question(node, mac), "Write")) {
      link.run(
          "Set the MAC ID",
          session -> FaultedNodes.move(session, link.log(), node, mac),
          message -> {
            rows.remove(node);
            say(message);
            workbench.log().info(result.getText());
          });
    }
  }
}

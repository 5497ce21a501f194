package org.dropline.ui.online;

import java.math.BigDecimal;
import java.util.Map;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.dropline.online.console.Grt1Status;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** An Omron GRT1's status, running time and slice alarms. */
final class Grt1Pane extends VBox {
  private final Workbench workbench;
  private final OnlineLink link;
  private final NodeChooser node;
  private final TextField limit =
      Controls.field("grt1-limit", "Maintenance limit in hours", "", 12);
  private final Label source = Controls.remark("");
  private final ObservableList<Map.Entry<String, String>> rows =
      FXCollections.observableArrayList();

  Grt1Pane(Workbench workbench, OnlineLink link, LiveModel live) {
    this.workbench = workbench;
    this.link = link;
    workbench.link().addListener((property, before, now) -> forget());
    source.setId("grt1-source");
    source.managedProperty().bind(source.textProperty().isNotEmpty());
    node = new NodeChooser("grt1-node", workbench, live);
    TableView<Map.Entry<String, String>> table =
        Controls.table(
            "grt1-status",
            "GRT1 status",
            rows,
            Widgets.empty(
                Icon.HEART_PULSE,
                "Nothing read yet",
                "Choose an Omron GRT1 to see its running time and which slices report a fault."));
    Controls.column(table, "Item", 170, Map.Entry::getKey).setMaxWidth(200);
    Controls.column(table, "Value", 500, Map.Entry::getValue);
    getChildren()
        .addAll(
            Controls.row(
                node.node(),
                Action.of("Read Status", this::read).disabledWhen(link.busy()).button(),
                Controls.captioned(limit),
                Action.of("Set Limit…", this::setLimit).disabledWhen(link.busy()).button()),
            source,
            table);
  }

  private void read() {
    int mac = node.mac();
    forget();
    link.run(
        "Read GRT1 status", session -> Grt1Status.read(session, mac), status -> show(mac, status));
  }

  private void setLimit() {
    int mac = node.mac();
    BigDecimal hours = Grt1Status.parseHours(limit.getText());
    if (link.confirm("Set the maintenance limit", Grt1Status.limitQuestion(mac, hours), "Write")) {
      forget();
      link.run(
          "Set maintenance limit",
          session -> Grt1Status.setLimit(session, link.log(), mac, hours),
          status -> show(mac, status));
    }
  }

  /** After a failure, or on another link, an earlier status must not pass for the new one. */
  private void forget() {
    source.setText("");
    rows.clear();
  }

  private void show(int mac, Grt1Status status) {
    source.setText(workbench.chosenLink().mark("Read from node " + Numbers.twoDigits(mac) + "."));
    rows.setAll(status.lines().entrySet());
  }
}

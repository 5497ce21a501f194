package org.dropline.ui.online;

import java.util.List;
import java.util.Objects;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.Separator;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.online.health.NodeHealth;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.Widgets;

/** The health table, with the findings and the heartbeat alerts below it. */
final class HealthPane extends VBox {
  private static final List<Integer> WIDTHS = List.of(195, 100, 180, 125, 130, 130, 105);

  HealthPane(HealthModel health, OnlineLink link, Action read) {
    Node idle =
        Widgets.empty(
            Icon.HEART_PULSE,
            "Nothing read yet",
            "Dropline asks each node for its status, faults, bus-off count, switches and checksum."
                + " It changes nothing.",
            read);
    Node waiting = Widgets.empty(Icon.HEART_PULSE, "Reading", "This takes about ten seconds.");
    TableView<NodeHealth> table =
        Controls.table("health-table", "Health of the nodes", health.rows(), idle);
    table.placeholderProperty().bind(link.busy().map(busy -> busy ? waiting : idle));
    for (int at = 0; at < NodeHealth.COLUMNS.size(); at++) {
      Controls.column(
          table,
          NodeHealth.COLUMNS.get(at).getKey(),
          WIDTHS.get(at),
          NodeHealth.COLUMNS.get(at).getValue());
    }
    ListView<String> lines = new ListView<>(health.lines());
    lines.setId("health-findings");
    lines.setAccessibleText("Findings and alerts");
    lines.getStyleClass().addAll("dense", "edge-to-edge");
    lines.setCellFactory(owner -> wrappingCell());
    lines.setPrefHeight(150);
    lines.setMinHeight(60);
    lines.visibleProperty().bind(Bindings.isNotEmpty(health.lines()));
    lines.managedProperty().bind(lines.visibleProperty());
    Label summary = Controls.remark("");
    summary.setId("health-summary");
    summary.textProperty().bind(health.summary());
    getChildren().addAll(Widgets.bar(read.button()), table, new Separator(), summary, lines);
  }

  private static ListCell<String> wrappingCell() {
    ListCell<String> cell = new ListCell<>();
    cell.setMnemonicParsing(false);
    cell.setPrefWidth(0);
    cell.setWrapText(true);
    cell.textProperty().bind(cell.itemProperty());
    Tips.install(cell, () -> Objects.requireNonNullElse(cell.getText(), ""));
    return cell;
  }

  /** A strip across the window while a heartbeat is missing. */
  static Node banner(HealthModel health, Runnable showTab) {
    HBox banner = Widgets.bar();
    banner.setId("heartbeat-banner");
    banner.visibleProperty().bind(health.alert().isNotEmpty());
    // Filled at the first alert, so that the window's start does not pay for it.
    banner
        .visibleProperty()
        .subscribe(
            visible -> {
              if (visible && banner.getChildren().isEmpty()) {
                Label text = Widgets.label("", "strong");
                text.textProperty().bind(health.alert());
                banner.setStyle("-fx-background-color: -color-danger-subtle;");
                banner
                    .getChildren()
                    .addAll(
                        Glyph.of(Icon.HEART_BROKEN),
                        text,
                        Widgets.spacer(),
                        Action.of("Show Health", showTab).button(),
                        Action.of("Dismiss", health::dismissAlert).button());
              }
            });
    return banner;
  }
}

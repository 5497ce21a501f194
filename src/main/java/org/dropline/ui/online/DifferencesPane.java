package org.dropline.ui.online;

import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.online.Difference;
import org.dropline.project.NodeRef;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Tips;
import org.dropline.ui.workbench.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Lists how the live network differs from the project, each with the button that mends it. */
final class DifferencesPane extends VBox {
  private final Workbench workbench;
  private final LiveModel live;
  private final NodeTasks tasks;

  DifferencesPane(Workbench workbench, LiveModel live, NodeTasks tasks, Action compare) {
    this.workbench = workbench;
    this.live = live;
    this.tasks = tasks;
    Label verdict = Widgets.label("");
    verdict
        .textProperty()
        .bind(
            live.verdict()
                .map(
                    text ->
                        text.isEmpty()
                            ? "The project has not been compared with the network yet."
                            : text));
    Tips.install(verdict, verdict::getText);
    TableView<Difference> table =
        Controls.table("differences", "Differences", live.differences(), new Region());
    Controls.column(table, "Difference", 120, difference -> difference.kind().label())
        .setMaxWidth(140);
    TableColumn<Difference, Difference> remedy = new TableColumn<>("Remedy");
    remedy.setSortable(false);
    remedy.setMinWidth(110);
    remedy.setMaxWidth(110);
    remedy.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(row.getValue()));
    remedy.setCellFactory(
        owner -> {
          TableCell<Difference, Difference> cell = new TableCell<>();
          cell.graphicProperty().bind(cell.itemProperty().map(this::remedy));
          return cell;
        });
    table.getColumns().add(remedy);
    Controls.column(table, "Detail", 500, Difference::message);
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null) {
                node(now).ifPresent(workbench.selection()::select);
              }
            });
    getChildren()
        .addAll(
            Widgets.bar(
                verdict,
                Widgets.spacer(),
                compare.button(),
                Action.of("Clear", live::clearComparison)
                    .disabledWhen(live.verdict().isEmpty())
                    .button()),
            table);
  }

  private Optional<NodeRef> node(Difference difference) {
    return live.comparison()
        .flatMap(comparison -> comparison.project().find(comparison.module(), difference.mac()));
  }

  private Node remedy(Difference difference) {
    Optional<NodeRef> failed =
        node(difference)
            .filter(node -> !node.isModule() && difference.kind() == Difference.Kind.MISSING);
    if (difference.adopt() == null && failed.isEmpty()) {
      return new Region();
    }
    Action action =
        failed.isPresent()
            ? Action.of(
                    "Replace…",
                    () ->
                        node(difference)
                            .map(workbench.project()::station)
                            .ifPresent(tasks::replace))
                .tip("Put a new device in its place")
            : Action.of("Adopt", () -> live.adopt(difference.mac()))
                .tip("Change the project to what the device reports");
    Button button = action.button();
    button.getStyleClass().add("small");
    return button;
  }
}

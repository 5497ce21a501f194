package org.dropline.ui.online;

import java.util.Objects;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.dropline.online.browse.LiveDifference;
import org.dropline.project.NodeRef;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Tips;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;

/** Lists how the live network differs from the project, each with the button that mends it. */
final class DifferencesPane extends BorderPane {
  private static final double REMEDY_WIDTH = 80;

  private final Workbench workbench;
  private final LiveModel live;
  private final NodeTasks tasks;

  DifferencesPane(Workbench workbench, LiveModel live, NodeTasks tasks, Action compare) {
    this.workbench = workbench;
    this.live = live;
    this.tasks = tasks;
    ListView<LiveDifference> list = new ListView<>(live.differences());
    list.setId("differences");
    list.setAccessibleText("Differences");
    list.getStyleClass().addAll("dense", "edge-to-edge");
    list.setCellFactory(owner -> cell());
    Label verdict = Widgets.paragraph("", "muted");
    verdict.setPadding(new Insets(8));
    verdict
        .textProperty()
        .bind(
            live.verdict()
                .map(
                    text ->
                        text.isEmpty()
                            ? "The project has not been compared with the network yet."
                            : text));
    list.setPlaceholder(verdict);
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null) {
                node(now).ifPresent(workbench.selection()::select);
              }
            });
    Button again = compare.button();
    again.setText("Compare");
    Button clear =
        Action.of("Clear", live::clearComparison).disabledWhen(live.verdict().isEmpty()).button();
    clear.setMaxWidth(Double.MAX_VALUE);
    VBox buttons = new VBox(6, again, clear);
    buttons.setPadding(new Insets(6));
    buttons.setMinHeight(0);
    setCenter(list);
    setRight(buttons);
  }

  private ListCell<LiveDifference> cell() {
    ListCell<LiveDifference> cell = new ListCell<>();
    cell.setPrefWidth(0);
    cell.setWrapText(true);
    cell.textProperty().bind(cell.itemProperty().map(LiveDifference::message));
    cell.graphicProperty().bind(cell.itemProperty().map(this::remedy));
    Tips.install(cell, () -> Objects.requireNonNullElse(cell.getText(), ""));
    return cell;
  }

  private Optional<NodeRef> node(LiveDifference difference) {
    return live.comparison()
        .flatMap(comparison -> comparison.project().find(comparison.module(), difference.mac()));
  }

  private Node remedy(LiveDifference difference) {
    Optional<NodeRef> failed =
        node(difference)
            .filter(node -> !node.isModule() && difference.kind() == LiveDifference.Kind.MISSING);
    if (difference.adopt() == null && failed.isEmpty()) {
      Region none = new Region();
      none.setMinWidth(REMEDY_WIDTH);
      return none;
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
    button.setPrefWidth(REMEDY_WIDTH);
    return button;
  }
}

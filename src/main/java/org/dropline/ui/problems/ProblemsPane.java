package org.dropline.ui.problems;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.check.Finding;
import org.dropline.ui.workbench.Action;
import org.dropline.ui.workbench.Glyph;
import org.dropline.ui.workbench.Shown;
import org.dropline.ui.workbench.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/** Every finding, errors first. A click leads to its field, and a link makes its fix. */
final class ProblemsPane extends ListView<Finding> {
  private final Problems problems;

  ProblemsPane(Workbench workbench, Problems problems) {
    this.problems = problems;
    setId("problems");
    setAccessibleText("Problems");
    getStyleClass().add("edge-to-edge");
    setPlaceholder(Widgets.label("No problems. Every edit is checked as you make it.", "muted"));
    setCellFactory(list -> new Line());
    setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            chosen().ifPresent(problems::goTo);
          }
        });
    setOnContextMenuRequested(
        event ->
            chosen().ifPresent(finding -> workbench.nodeMenu().show(menu(finding), this, event)));
    Shown.follow(
        this,
        () -> {
          List<Finding> now = workbench.document().checked().findings();
          if (!now.equals(getItems())) {
            getItems().setAll(now);
          }
        },
        workbench.document());
  }

  private Optional<Finding> chosen() {
    return Optional.ofNullable(getSelectionModel().getSelectedItem());
  }

  private List<MenuItem> menu(Finding finding) {
    List<Action> actions = new ArrayList<>(problems.fixes(finding));
    actions.add(Action.of("Go to Field", () -> problems.goTo(finding)));
    actions.add(Action.of("Copy", () -> Widgets.copyText(finding.toString())));
    actions.add(
        Action.of(
            "Copy All",
            () ->
                Widgets.copyText(
                    getItems().stream().map(Finding::toString).collect(Collectors.joining("\n")))));
    return actions.stream().map(Action::menuItem).toList();
  }

  private final class Line extends ListCell<Finding> {
    private static final double MARGINS = 32;

    private final Label message = Widgets.paragraph("");
    private final HBox fixes = new HBox(16);
    private final VBox words = new VBox(2, message, fixes);
    private final HBox row = new HBox(8);

    Line() {
      setPrefWidth(0);
      row.setPadding(new Insets(5, 0, 4, 0));

      row.prefWidthProperty().bind(ProblemsPane.this.widthProperty().subtract(MARGINS));
      setOnMouseClicked(
          event -> {
            if (getItem() != null && event.getButton() == MouseButton.PRIMARY) {
              problems.goTo(getItem());
            }
          });
    }

    @Override
    protected double computePrefHeight(double width) {
      return getItem() == null ? 28 : row.prefHeight(row.getPrefWidth());
    }

    @Override
    protected void updateItem(@Nullable Finding finding, boolean empty) {
      super.updateItem(finding, empty);
      setGraphic(finding == null ? null : row);
      if (finding != null) {
        message.setText(finding.message());
        setAccessibleText(finding.toString());
        row.getChildren().setAll(Glyph.ofSeverity(finding.error()), words);
        fixes.getChildren().setAll(problems.fixes(finding).stream().map(Action::link).toList());
      }
    }
  }
}

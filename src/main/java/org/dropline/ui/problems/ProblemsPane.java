package org.dropline.ui.problems;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.dropline.check.Finding;
import org.dropline.check.Problem;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.Workbench;
import org.jspecify.annotations.Nullable;

/**
 * Every mistake, errors first, with its results folded under it. A click leads to the field, and a
 * link makes the fix.
 */
final class ProblemsPane extends ListView<ProblemsPane.Look> {
  /**
   * What a line looks like. Every edit brings new findings, but few new looks. {@code fold} is the
   * text of the link that shows or hides its results, or empty.
   */
  record Look(boolean error, String message, List<String> fixes, boolean effect, String fold) {
    static Look of(Finding finding, boolean effect, String fold) {
      return new Look(
          finding.error(),
          finding.message(),
          finding.fixes().stream().map(Finding.Fix::label).toList(),
          effect,
          fold);
    }
  }

  private final Workbench workbench;
  private final Set<String> unfolded = new HashSet<>();
  private final Problems problems;
  private List<Finding> findings = List.of();

  ProblemsPane(Workbench workbench, Problems problems) {
    this.workbench = workbench;
    this.problems = problems;
    setId("problems");
    setAccessibleText("Problems");
    getStyleClass().add("edge-to-edge");
    setPlaceholder(
        Widgets.label("No problems. Dropline checks each edit as you make it.", "muted"));
    setCellFactory(list -> new Line());
    setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            chosen().ifPresent(problems::goTo);
          } else if (event.getCode() == KeyCode.RIGHT || event.getCode() == KeyCode.LEFT) {
            chosen().ifPresent(finding -> unfold(finding, event.getCode() == KeyCode.RIGHT));
          }
        });
    setOnContextMenuRequested(
        event ->
            chosen().ifPresent(finding -> workbench.nodeMenu().show(menu(finding), this, event)));
    WhileVisible.follow(this, this::refreshLines, workbench.document());
  }

  private void unfold(Finding cause, boolean open) {
    if (open ? unfolded.add(cause.message()) : unfolded.remove(cause.message())) {
      int at = findings.indexOf(cause);
      refreshLines();
      getSelectionModel().select(at);
    }
  }

  private void refreshLines() {
    List<Finding> lines = new ArrayList<>();
    List<Look> looks = new ArrayList<>();
    for (Problem problem : workbench.document().checked().problems()) {
      boolean open = unfolded.contains(problem.cause().message());
      String results = Numbers.count(problem.effects().size(), "problem") + " that this causes";
      lines.add(problem.cause());
      looks.add(
          Look.of(
              problem.cause(),
              false,
              problem.effects().isEmpty() ? "" : (open ? "Hide the " : "Show the ") + results));
      if (open) {
        lines.addAll(problem.effects());
        problem.effects().forEach(effect -> looks.add(Look.of(effect, true, "")));
      }
    }
    findings = lines;
    unfolded.retainAll(lines.stream().map(Finding::message).collect(Collectors.toSet()));
    if (looks.size() != getItems().size()) {
      getItems().setAll(looks);
    }
    for (int at = 0; at < looks.size(); at++) {
      if (!looks.get(at).equals(getItems().get(at))) {
        getItems().set(at, looks.get(at));
      }
    }
  }

  private Optional<Finding> chosen() {
    return Optional.of(getSelectionModel().getSelectedIndex())
        .filter(at -> at >= 0)
        .map(findings::get);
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
                    workbench.document().checked().problems().stream()
                        .map(Problem::toString)
                        .collect(Collectors.joining("\n")))));
    return actions.stream().map(Action::menuItem).toList();
  }

  /** The list measures many lines with one cell, so a cell makes its nodes once. */
  private final class Line extends ListCell<Look> {
    private static final double MARGINS = 32;
    private static final double INDENT = 24;

    private final Node error = Glyph.ofSeverity(true);
    private final Node warning = Glyph.ofSeverity(false);
    private final Label message = Widgets.paragraph("");
    private final List<Hyperlink> links = new ArrayList<>();
    private final Hyperlink fold = Action.of("", this::toggle).link();
    private final HBox fixes = new HBox(16);
    private final HBox row =
        new HBox(8, error, warning, new VBox(2, message, new HBox(fold, fixes)));

    Line() {
      setPrefWidth(0);
      setGraphic(row);
      row.setVisible(false);
      fold.setOnMouseClicked(MouseEvent::consume);
      fold.getStyleClass().add("fold");
      HBox.setMargin(fold, new Insets(0, 16, 0, 0));
      row.prefWidthProperty().bind(ProblemsPane.this.widthProperty().subtract(MARGINS));
      setOnMouseClicked(
          event -> {
            if (!isEmpty() && event.getButton() == MouseButton.PRIMARY) {
              problems.goTo(findings.get(getIndex()));
            }
          });
    }

    @Override
    protected double computePrefHeight(double width) {
      return isEmpty() ? 28 : row.prefHeight(row.getPrefWidth());
    }

    @Override
    protected void updateItem(@Nullable Look look, boolean empty) {
      super.updateItem(look, empty);
      row.setVisible(look != null);
      if (look == null) {
        return;
      }
      Widgets.show(error, look.error());
      Widgets.show(warning, !look.error());
      message.setText(look.message());
      row.setPadding(new Insets(5, 0, 4, look.effect() ? INDENT : 0));
      fold.setText(look.fold());
      Widgets.show(fold, !look.fold().isEmpty());
      setAccessibleText((look.error() ? "Error: " : "Warning: ") + look.message());
      while (links.size() < look.fixes().size()) {
        addLink(links.size());
      }
      for (int at = 0; at < links.size(); at++) {
        Widgets.show(links.get(at), at < look.fixes().size());
        links.get(at).setText(at < look.fixes().size() ? look.fixes().get(at) : "");
      }
    }

    private void toggle() {
      Finding cause = findings.get(getIndex());
      unfold(cause, !unfolded.contains(cause.message()));
    }

    private void addLink(int fix) {
      Hyperlink link =
          Action.of("", () -> problems.fixes(findings.get(getIndex())).get(fix).run()).link();
      // The click has changed the findings, so it must not reach the line.
      link.setOnMouseClicked(MouseEvent::consume);
      links.add(link);
      fixes.getChildren().add(link);
    }
  }
}

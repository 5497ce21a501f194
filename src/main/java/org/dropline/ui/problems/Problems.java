package org.dropline.ui.problems;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.dropline.check.Finding;
import org.dropline.check.Problem;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.workbench.Workbench;

/** The findings of the project as the user works through them. */
public final class Problems {
  /** The tabs that edit what the Inspector does not, by how a finding's field starts. */
  private static final Map<String, String> TABS =
      Map.of("parameters", "parameters", "cable", "cable", "reserved", "memory");

  private final Workbench workbench;
  private int visited = -1;

  public Problems(Workbench workbench) {
    this.workbench = workbench;
  }

  /** One for each mistake. */
  private List<Finding> findings() {
    return workbench.document().checked().problems().stream().map(Problem::cause).toList();
  }

  private String summary() {
    return workbench.document().checked().summary();
  }

  public void check() {
    workbench.show("problems");
    workbench.log().info("Checked " + workbench.document().title() + ": " + summary() + ".");
  }

  public void next() {
    if (!findings().isEmpty()) {
      visited = (visited + 1) % findings().size();
      goTo(findings().get(visited));
    }
  }

  /** Selects a finding's node and puts the cursor in its field. */
  void goTo(Finding finding) {
    workbench.selection().select(Stream.ofNullable(finding.node()).toList());
    String tab = TABS.get(finding.field().split("\\.", -1)[0]);
    if (tab != null) {
      workbench.show(tab);
    } else {
      workbench.focusField(finding.field());
    }
  }

  List<Action> fixes(Finding finding) {
    return finding.fixes().stream()
        .map(
            fix -> Action.of(fix.label(), () -> workbench.document().edit(fix.label(), fix.edit())))
        .toList();
  }

  /** The summary as a button for the status bar. */
  public Button statusButton() {
    Button button = Action.of("Problems", () -> workbench.show("problems")).button();
    button.setId("problem-count");
    button.getStyleClass().add("flat");
    button.setFocusTraversable(false);
    button.accessibleTextProperty().bind(button.textProperty());
    WhileVisible.follow(
        button,
        () -> {
          if (!summary().equals(button.getText())) {
            button.setText(summary());
            button.setGraphic(
                findings().isEmpty()
                    ? Glyph.of(Icon.CHECK_CIRCLE_OUTLINE, "success")
                    : Glyph.ofSeverity(findings().get(0).error()));
          }
        },
        workbench.document());
    return button;
  }

  public Node pane() {
    return new ProblemsPane(workbench, this);
  }
}

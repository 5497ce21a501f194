package org.dropline.ui.welcome;

import java.util.Comparator;
import javafx.beans.binding.Bindings;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SegmentedButton;
import org.dropline.ui.widgets.Action;
import org.dropline.ui.widgets.Glyph;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.widgets.WhileVisible;
import org.dropline.ui.widgets.Widgets;
import org.dropline.ui.workbench.MenuCommand;
import org.dropline.ui.workbench.Workbench;
import org.dropline.ui.workbench.Workspace;

/** The steps of the current task. It stays under the toolbar in every workspace. */
final class GuideBar extends VBox {
  /** Below this width only the current step shows its name. */
  private static final double ROOMY = 1150;

  private final Workbench workbench;
  private final Guide guide;
  private final IntegerProperty at = new SimpleIntegerProperty();
  private final SegmentedButton steps = new SegmentedButton();
  private final Label text = Widgets.paragraph("");
  private final Label state = Widgets.paragraph("", "strong");
  private final HBox commands = new HBox(6);
  private final Button next;

  GuideBar(Workbench workbench, Guide guide, Runnable close) {
    this.workbench = workbench;
    this.guide = guide;
    setId("guide");
    setMinWidth(0);
    int last = guide.steps().size() - 1;
    for (int step = 0; step <= last; step++) {
      steps.getButtons().add(stepButton(step));
    }
    steps.setFocusTraversable(false);
    next =
        Action.of(
                "Next",
                () -> {
                  if (at.get() == last) {
                    guide.ending().work().accept(close);
                  } else {
                    go(at.get() + 1);
                  }
                })
            .button();
    next.setId("guide-next");
    next.textProperty()
        .bind(at.map(step -> step.intValue() == last ? guide.ending().label() : "Next"));
    next.accessibleTextProperty().bind(next.textProperty());
    Label title = Widgets.label(guide.title(), "strong");
    title.setGraphic(Glyph.of(guide.icon(), "accent"));
    HBox head =
        new HBox(
            title,
            steps,
            Widgets.spacer(),
            Action.of("Back", () -> go(at.get() - 1)).disabledWhen(at.isEqualTo(0)).button(),
            next,
            Action.of("Close the guide", close).icon(Icon.CLOSE).iconButton());
    head.getStyleClass().add("guide-head");
    state.setId("guide-state");
    VBox words = new VBox(text, state);
    words.setPrefWidth(0);
    HBox.setHgrow(words, Priority.ALWAYS);
    commands.setId("guide-commands");
    commands.setMinWidth(USE_PREF_SIZE);
    getChildren().addAll(head, new HBox(12, words, commands));
    WhileVisible.follow(
        this,
        this::showState,
        workbench.document(),
        workbench.selection(),
        workbench.link(),
        workbench.catalog(),
        workbench.log().entries());
    go(0);
  }

  private ToggleButton stepButton(int step) {
    String name = (step + 1) + "  " + guide.steps().get(step).title();
    ToggleButton button = new ToggleButton();
    button.setId("guide-step-" + (step + 1));
    button.setAccessibleText("Step " + name);
    button.setFocusTraversable(false);
    button.setMinWidth(USE_PREF_SIZE);
    button
        .textProperty()
        .bind(
            Bindings.when(at.isEqualTo(step).or(widthProperty().greaterThan(ROOMY)))
                .then(name)
                .otherwise(Integer.toString(step + 1)));
    button.setOnAction(event -> go(step));
    return button;
  }

  private void go(int index) {
    at.set(index);
    steps.getButtons().get(index).setSelected(true);
    Guide.Step step = guide.steps().get(index);
    text.setText(step.text());
    commands.getChildren().setAll(step.commands().stream().map(this::button).toList());
    showState();
    if (!step.tab().isEmpty()) {
      workbench.show(step.tab());
    } else if (workbench.workspace() == Workspace.WELCOME) {
      workbench.show(Workspace.DESIGN);
    }
  }

  private Button button(String label) {
    MenuCommand command =
        workbench.commands().stream()
            .filter(each -> each.label().equals(label))
            .min(Comparator.comparing(each -> each.place().startsWith("View")))
            .orElseThrow(() -> new IllegalStateException("No menu has " + label));
    Button button =
        Action.of(label, command::run)
            .tip("The same as " + command.place() + " > " + label)
            .disabledWhen(command.item().disableProperty())
            .button();
    button.getStyleClass().addAll("accent", "button-outlined");
    return button;
  }

  private void showState() {
    state.setText(guide.steps().get(at.get()).state().get());
    Widgets.show(state, !state.getText().isEmpty());
  }
}

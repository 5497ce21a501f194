package org.dropline.ui.welcome;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import org.dropline.testing.WindowTestBase;

/** Presses the buttons of a guide, and of the tabs and dialogs that it leads to. */
abstract class GuideTestBase extends WindowTestBase {
  /**
   * Waits until the button is there and enabled. It may open a dialog, so its work is not awaited.
   */
  final void press(String query) {
    await(() -> lookup(query).match(GuideTestBase::pressable).tryQuery().isPresent());
    ButtonBase button = fromFx(() -> lookup(query).match(GuideTestBase::pressable).query());
    Platform.runLater(button::fire);
    onFx(() -> {});
  }

  private static boolean pressable(Node node) {
    return node instanceof ButtonBase && !node.isDisabled();
  }

  final void pressAndWait(String query) {
    press(query);
    awaitTasks();
  }

  final void next() {
    press("#guide-next");
  }

  final void finish(String label) {
    assertThat(text("#guide-next")).isEqualTo(label);
    next();
    await(() -> lookup("#guide").tryQuery().isEmpty());
  }

  final String state() {
    return text("#guide-state");
  }

  final String text(String id) {
    return fromFx(() -> lookup(id).queryLabeled().getText());
  }

  final void awaitText(String id, String part) {
    await(
        () ->
            lookup(id).tryQuery().isPresent()
                && lookup(id).queryLabeled().getText().contains(part));
  }
}

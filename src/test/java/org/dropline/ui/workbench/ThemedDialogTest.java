package org.dropline.ui.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.stage.Screen;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.widgets.Form;
import org.junit.jupiter.api.Test;

class ThemedDialogTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of();
  }

  @Test
  void aDialogThatIsHigherThanTheScreenScrollsAndKeepsItsButtons() {
    onFx(
        () -> {
          ThemedDialog<String> dialog = new ThemedDialog<>(workbench, "Long");
          Form form = new Form();
          IntStream.range(0, 80).forEach(row -> form.row("Row " + row, new TextField()));
          dialog.setContent(form);
          dialog.addOkCancel("Apply", () -> "");
          dialog.show();
        });
    Button apply = lookup("Apply").queryButton();
    double screen = fromFx(() -> Screen.getPrimary().getVisualBounds().getHeight());
    assertThat(fromFx(() -> apply.getScene().getHeight())).isLessThan(screen);
    assertThat(fromFx(() -> apply.localToScene(apply.getLayoutBounds()).getMaxY()))
        .isLessThan(screen);
    assertThat(fromFx(() -> apply.getScene().lookup(".scroll-pane .form"))).isNotNull();
  }
}

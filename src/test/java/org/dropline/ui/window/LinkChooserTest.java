package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.Pane;
import org.dropline.link.serial.SerialLine;
import org.dropline.online.links.LinkSurvey;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class LinkChooserTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of();
  }

  @Test
  void aKnownAdapterIsOfferedByNameAndAnyPortAsEachKind() {
    LinkSurvey ports =
        LinkSurvey.of(
            List.of(
                new SerialLine.Port("COM1", "Communications Port", -1, -1),
                new SerialLine.Port("COM7", "USB Serial Device", 0xAD50, 0x60C4)));
    MenuButton chooser = fromFx(() -> new LinkChooser(workbench, () -> ports));
    onFx(() -> ((Pane) lookup("#link").query().getParent()).getChildren().add(chooser));
    onFx(chooser::show);
    awaitTasks();
    List<MenuItem> items = fromFx(() -> List.copyOf(chooser.getItems()));
    assertThat(items)
        .map(MenuItem::getText)
        .containsSubsequence(
            "CANable 1 or CANtact: USB Serial Device (slcan:COM7)",
            "Simulated network",
            "COM1: Communications Port");
    Menu other =
        (Menu)
            items.stream()
                .filter(it -> it instanceof Menu && it.getText().startsWith("COM1"))
                .findFirst()
                .orElseThrow();
    onFx(other.getItems().get(0)::fire);
    assertThat(fromFx(() -> workbench.link().get())).isEqualTo("serial:COM1");
    onFx(chooser::hide);
  }
}

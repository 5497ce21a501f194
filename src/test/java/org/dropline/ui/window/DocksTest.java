package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.layout.Region;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class DocksTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    return List.of();
  }

  private Docks start(double width, double height) {
    Docks docks = new Docks(workbench.settings(), new Region(), new Region(), new Region());
    docks.start(width, height);
    return docks;
  }

  private static List<Boolean> shown(Docks docks) {
    return List.of(
        docks.navigatorShown().get(), docks.rightShown().get(), docks.bottomShown().get());
  }

  @Test
  void aSmallAndALargeWindowEachKeepTheirOwnPanes() {
    onFx(
        () -> {
          start(1280, 670).remember();
          Docks small = start(640, 290);
          assertThat(shown(small)).containsExactly(false, false, false);
          small.navigatorShown().set(true);
          small.remember();
          assertThat(shown(start(1280, 670))).containsExactly(true, true, true);
          assertThat(shown(start(640, 290))).containsExactly(true, false, false);
        });
  }
}

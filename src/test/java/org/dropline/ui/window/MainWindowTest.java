package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import org.dropline.project.ProjectSettings;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Shown;
import org.dropline.ui.workbench.Workbench;
import org.junit.jupiter.api.Test;

class MainWindowTest extends WindowTestBase {
  private final AtomicInteger built = new AtomicInteger();
  private final AtomicInteger refreshed = new AtomicInteger();

  @Override
  protected List<Feature> features() {
    return List.of(
        (bench, window) -> {
          window.centreTab("first", "First", Pane::new);
          window.toolTab("tool", "Tool", () -> countingPane(bench));
        });
  }

  private Node countingPane(Workbench bench) {
    built.incrementAndGet();
    Pane pane = new Pane();
    Shown.follow(pane, refreshed::incrementAndGet, bench.document());
    return pane;
  }

  private void rename(String name) {
    onFx(() -> workbench.document().edit("Rename", plc -> plc.with(ProjectSettings.NAME, name)));
  }

  @Test
  void aPaneIsBuiltWhenFirstShownAndRestsWhileHidden() {
    assertThat(built).hasValue(0);
    menu("Tool");
    rename("a");
    assertThat(refreshed).hasValue(2);
    showPane("first");
    rename("b");
    rename("c");
    assertThat(refreshed).hasValue(2);
    showPane("tool");
    assertThat(refreshed).hasValue(3);
    assertThat(built).hasValue(1);
  }
}

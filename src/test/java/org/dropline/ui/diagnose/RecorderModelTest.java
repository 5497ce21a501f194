package org.dropline.ui.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.dropline.project.ModuleType;
import org.dropline.testing.Desk;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderModelTest {
  @TempDir Path folder;

  @Test
  void aFolderWithoutAListAndAnEventWithoutACaptureAreExplained() throws IOException {
    Desk desk = new Desk(folder.resolve("home"), Projects.typical());
    RecorderModel model = new FindingsModel(desk.workbench, Runnable::run).recorder;
    desk.dialogs.file(folder);
    model.openFolder();
    desk.settle();
    assertThat(desk.dialogs.shown()).singleElement().asString().contains("has no events.json");

    Files.writeString(
        folder.resolve("events.json"),
        """
        {"events": [{"number": 1, "time": "2026-03-14T08:00:00Z", "remark": "It was deleted."}]}
        """);
    desk.dialogs.file(folder);
    model.openFolder();
    desk.settle();
    assertThatThrownBy(() -> model.diagnose(model.events.get(0)))
        .hasMessage("This event has no capture. It was deleted.");
  }

  @Test
  void aSecondStartIsRefusedAndASilentBusIsNamed() throws InterruptedException {
    Desk desk = new Desk(folder.resolve("home"), Projects.empty(ModuleType.DNT250));
    RecorderModel model = new FindingsModel(desk.workbench, Runnable::run).recorder;
    BlockingQueue<String> notices = new LinkedBlockingQueue<>();
    model.notice.addListener((property, before, now) -> notices.add(now));
    desk.dialogs.file(folder.resolve("night"));
    model.choose();
    try {
      assertThatThrownBy(model::choose).hasMessageContaining("running already");
      assertThat(notices.poll(60, TimeUnit.SECONDS)).contains("is silent");
    } finally {
      model.stop();
      desk.settle();
    }
    assertThat(model.running.get()).isFalse();
    assertThat(desk.dialogs.shown()).isEmpty();
  }
}

package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Job;
import org.junit.jupiter.api.Test;

/** A capture goes to the Traffic tab by its content, although other features take its name. */
class CaptureDropTest extends WindowTestBase {
  @Test
  void aDroppedCaptureIsNoListAndNoEdsFile() throws IOException {
    Path cases = Path.of("src/test/resources/captures");
    Path packed = temp.resolve("trace.dat");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(cases.resolve("twenty-pcan.trc"), out);
    }
    for (Path file :
        List.of(
            packed,
            cases.resolve("twenty-savvycan.csv"),
            cases.resolve("twenty-candump-screen.txt"))) {
      showPane("network");
      List<String> jobs =
          fromFx(
              () -> {
                WindowContributions window = new WindowContributions(workbench);
                Features.all().forEach(feature -> feature.install(workbench, window));
                window.openDropped(List.of(file));
                return workbench.tasks().jobs().stream().map(Job::title).toList();
              });
      awaitTasks();
      assertThat(jobs).contains("Reading " + file.getFileName()).doesNotHaveDuplicates();
      await(() -> lookup("#traffic-pane").tryQuery().isPresent());
      assertThat(dialogs.shown()).isEmpty();
    }
  }
}

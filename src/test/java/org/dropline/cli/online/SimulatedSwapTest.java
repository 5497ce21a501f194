package org.dropline.cli.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.dropline.project.Station;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Dropline;
import org.dropline.ui.files.ExampleProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatedSwapTest {
  @Test
  void theExamplesDriveIsReplacedOnItsOwnSimulatedNetwork(@TempDir Path folder) {
    Path file = folder.resolve("line.dnet");
    ProjectFile.write(ExampleProject.create(), file);
    Station drive =
        ProjectFile.read(file).module(0).slaves().stream()
            .filter(slave -> !slave.parameters().isEmpty())
            .findFirst()
            .orElseThrow();
    Dropline.Result result =
        new Dropline(folder.resolve("home"))
            .ok("swap", file, "--link", "virtual:" + file, "--mac", drive.mac(), "--yes");
    assertThat(result.out()).containsPattern("written and verified|verified before its restart");
  }
}

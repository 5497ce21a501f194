package org.dropline.ui.welcome;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.control.ButtonBase;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.project.ModuleType;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.dropline.testing.WindowTestBase;
import org.junit.jupiter.api.Test;

class BringInTest extends WindowTestBase {
  private void press(String query) {
    ButtonBase button = fromFx(() -> lookup(query).match(ButtonBase.class::isInstance).query());
    Platform.runLater(button::fire);
    onFx(() -> {});
    awaitTasks();
  }

  private String state() {
    return fromFx(() -> lookup("#guide-state").queryLabeled().getText());
  }

  @Test
  void aBrowsedNetworkEndsInASavedProjectThatSaysWhatIsUnknown() throws IOException {
    Path plant = temp.resolve("plant.dnet");
    ProjectFile.write(Projects.with(TunableDevice.project(Map.of()), Projects.polled(2, 0)), plant);
    open(Projects.empty(ModuleType.DNM200));
    onFx(() -> workbench.link().set("virtual:" + plant));
    menu("Bring in an existing network");
    press("#guide-next");
    press("#guide-commands .button");
    press("Open as Project");
    assertThat(state()).endsWith("The project has 2 slaves.");

    press("#guide-step-4");
    assertThat(state()).startsWith("No EDS file: 01 ").contains(", 02 ");
    dialogs.file(Files.writeString(temp.resolve("tunable.eds"), TunableDevice.SHEET));
    press("Import EDS Files…");
    press("Match EDS Files");
    assertThat(state()).startsWith("No EDS file: 02 ");

    press("#guide-next");
    assertThat(state()).startsWith("Not read yet: 01 ");
    press("Read into Project");
    assertThat(project().module(0).slaves().get(0).parameters()).containsEntry(1, "10");

    press("#guide-step-7");
    press("Save and Finish");
    assertThat(fromFx(() -> lookup("#guide").tryQuery())).as("the save was cancelled").isPresent();
    Path file = temp.resolve("found.dnet");
    dialogs.file(file);
    press("Save and Finish");
    await(() -> lookup("#guide").tryQuery().isEmpty());
    List<Finding> findings = Checker.check(ProjectFile.read(file)).findings();
    assertThat(findings).map(Finding::rule).containsOnly("still-unknown");
    assertThat(findings.get(0).message()).contains("the CPU, module type and slot");
    assertThat(findings.get(1).message())
        .containsOnlyOnce("PLC address")
        .doesNotContain("parameter");
    assertThat(findings.get(2).message()).contains("its EDS file and parameters", "PLC address");
  }
}

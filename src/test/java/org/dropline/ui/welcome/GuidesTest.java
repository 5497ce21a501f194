package org.dropline.ui.welcome;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import org.dropline.project.NodeRef;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.MenuCommand;
import org.dropline.ui.workbench.Workspace;
import org.junit.jupiter.api.Test;

class GuidesTest extends WindowTestBase {
  private void press(String query) {
    ButtonBase button = fromFx(() -> lookup(query).match(ButtonBase.class::isInstance).query());
    Platform.runLater(button::fire);
    onFx(() -> {});
  }

  private String state() {
    return fromFx(() -> lookup("#guide-state").queryLabeled().getText());
  }

  @Test
  void everyStepOffersCommandsAndTabsThatExist() {
    List<MenuCommand> commands = fromFx(workbench::commands);
    List<String> tabs = new ArrayList<>(List.of("show-", "show-toolchest"));
    commands.forEach(command -> tabs.add(command.item().getId()));
    for (Guide guide : new Guides(workbench, new BringIn(workbench, Optional::empty)).all()) {
      for (Guide.Step step : guide.steps()) {
        assertThat(commands).map(MenuCommand::label).containsAll(step.commands());
        assertThat(tabs).contains("show-" + step.tab());
      }
    }
  }

  @Test
  void aGuideLeadsThroughTheWorkspacesAndFollowsTheProject() {
    open(Projects.typical());
    showPane("welcome");
    clickOn("Design a network");
    assertThat(fromFx(workbench::workspace)).isEqualTo(Workspace.DESIGN);
    press("#guide-step-5");
    assertThat(state()).isEqualTo("No problems.");
    onFx(
        () ->
            workbench
                .document()
                .edit("MAC", plc -> plc.with(new NodeRef(0, 0), StationSettings.MAC, 64)));
    assertThat(state()).isEqualTo("1 error.");
    press("#guide-next");
    press("#guide-next");
    assertThat(fromFx(workbench::workspace)).isEqualTo(Workspace.DOCUMENTS);
    assertThat(state()).isEqualTo("The project is not saved.");
    awaitTasks();
    press("Finish");
    assertThat(fromFx(() -> lookup("#guide").tryQuery())).isEmpty();
  }

  @Test
  void aDeviceCannotBeReplacedBeforeItIsSelected() {
    open(Projects.typical());
    menu("Replace a device");
    press("#guide-step-5");
    Button replace = fromFx(() -> lookup("#guide-commands .button").queryButton());
    assertThat(fromFx(replace::isDisabled)).isTrue();
    onFx(() -> workbench.selection().select(new NodeRef(0, 1)));
    assertThat(state()).isEqualTo("Selected: 02 Drive.");
    assertThat(fromFx(replace::isDisabled)).isFalse();
  }
}

package org.dropline.ui.welcome;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import org.dropline.cip.Direction;
import org.dropline.diagnosis.ScriptedPlant;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.links.LinkName;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.dropline.ui.workbench.MenuCommand;
import org.dropline.ui.workbench.Workspace;
import org.junit.jupiter.api.Test;

class GuidesTest extends GuideTestBase {
  private static final NodeRef FIRST = new NodeRef(0, 0);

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

  @Test
  void aNetworkIsDesignedFromASpreadsheetToItsEntrySheet() throws IOException {
    menu("Design a network");
    press("New Project…");
    press("Create");
    await(() -> workbench.project().modules().size() == 1);
    next();

    press("Reserved Ranges…");
    await(() -> lookup(".themed-dialog .text-field").tryQuery().isPresent());
    List<TextField> range =
        fromFx(() -> List.copyOf(lookup(".themed-dialog .text-field").queryAllAs(TextField.class)));
    onFx(
        () -> {
          range.get(0).setText("Rack inputs");
          range.get(1).setText("I81");
          range.get(2).setText("I160");
        });
    press("OK");
    awaitText("#guide-state", "1 reserved range.");
    next();

    dialogs.file(Files.writeString(temp.resolve("tunable.eds"), TunableDevice.SHEET));
    pressAndWait("Import EDS Files…");
    next();

    dialogs.file(
        Files.writeString(temp.resolve("list.csv"), "Node;Name;Device\n5;Feeder;Tunable\n"));
    press("Scan List…");
    press("#import-confirm");
    awaitText("#guide-state", "The project has 1 slave.");
    next();

    assertThat(state()).isEqualTo("No problems.");
    next();
    next();

    Path file = temp.resolve("line.dnet");
    dialogs.file(file);
    pressAndWait("Save");
    assertThat(state()).isEqualTo("Saved as " + file + ".");
    assertThat(fromFx(workbench::workspace)).isEqualTo(Workspace.DOCUMENTS);
    finish("Finish");
    Project saved = ProjectFile.read(file);
    assertThat(saved.label(FIRST)).isEqualTo("05 Feeder");
    assertThat(saved.data(AreaId.data(FIRST, 1, Direction.INPUT)).address())
        .isEqualTo(Reference.parse("I161"));
  }

  @Test
  void aFaultIsFoundThroughThePlcACaptureAndTheNodes() {
    ScriptedPlant plant = ScriptedPlant.line();
    plant.slave(8).cut(10_000, ScriptedPlant.FOREVER);
    Path file = temp.resolve("line.dnet");
    ProjectFile.write(plant.project(), file);
    menu("Find a fault");
    dialogs.file(file);
    pressAndWait("Open…");
    assertThat(state()).startsWith("Open now: line.dnet.");
    next();

    onFx(() -> workbench.plc().connect(PlcName.parse(LinkName.SIMULATED)));
    await(() -> workbench.plc().client().isPresent());
    press("Diagnose from the PLC");
    awaitText("#findings-notes", "Only the PLC was read");
    next();

    assertThat(state()).contains("the simulated network");
    next();

    dialogs.file(plant.write(temp.resolve("stop.log"), 20));
    press("Diagnose a Capture…");
    awaitText("#findings-what", "08 Cell 8 stopped answering at 10.0 s");
    next();

    press("Read Health");
    awaitText("#health-summary", "nodes");
    next();

    Path night = temp.resolve("night");
    dialogs.file(night);
    press("Start Flight Recorder…");
    await(() -> Files.exists(night.resolve("events.json")));
    finish("Finish");
    assertThat(dialogs.shown()).isEmpty();
  }

  @Test
  void aDeviceIsReplacedAndThenFoundWithTheProjectsValues() {
    open(TunableDevice.project(Map.of(1, "250")));
    menu("Replace a device");
    next();
    next();
    onFx(() -> workbench.selection().select(FIRST));
    next();
    next();

    press("Replace a Failed Device…");
    press("Find the Device");
    press("#write-confirm");
    await(() -> !dialogs.shown().isEmpty());
    assertThat(dialogs.shown())
        .singleElement()
        .asString()
        .startsWith("Replaced\n")
        .contains("This is a simulation");
    awaitTasks();
    next();

    pressAndWait("Compare with Network");
    assertThat(text("#status")).contains("agrees");
    finish("Finish");
  }

  @Test
  void theFirmwareGuideOpensTheFlashDialogWhichAsksForTheFileFirst() {
    menu("Flash firmware");
    next();
    next();
    press("Flash…");
    press("#transfer-start");
    awaitText("#transfer-status", "Choose the");
    press("#transfer-stop");
    next();
    finish("Finish");
  }
}

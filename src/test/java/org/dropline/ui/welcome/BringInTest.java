package org.dropline.ui.welcome;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dropline.check.Checker;
import org.dropline.check.Finding;
import org.dropline.cip.Direction;
import org.dropline.online.cpu.PlcName;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.Test;

class BringInTest extends GuideTestBase {
  private boolean located(String detail) {
    return lookup("#locate-areas").lookup(detail).tryQuery().isPresent();
  }

  @Test
  void aBrowsedNetworkEndsInASavedProjectThatSaysWhatIsUnknown() throws IOException {
    Path plant = temp.resolve("plant.dnet");
    AreaId input = AreaId.data(new NodeRef(0, 0), 1, Direction.INPUT);
    Reference real = Reference.parse("R501");
    ProjectFile.write(
        Projects.with(TunableDevice.project(Map.of()), Projects.polled(2, 0))
            .withAddress(input, real),
        plant);
    open(Projects.empty(ModuleType.DNM200));
    onFx(() -> workbench.link().set("virtual:" + plant));
    menu("Bring in an existing network");
    pressAndWait("#guide-next");
    pressAndWait("#guide-commands .button");
    pressAndWait("Open as Project");
    assertThat(state()).endsWith("The project has 2 slaves.");

    pressAndWait("#guide-step-4");
    assertThat(state()).startsWith("No EDS file: 01 ").contains(", 02 ");
    dialogs.file(Files.writeString(temp.resolve("tunable.eds"), TunableDevice.SHEET));
    pressAndWait("Import EDS Files…");
    pressAndWait("Match EDS Files");
    assertThat(state()).startsWith("No EDS file: 02 ");

    pressAndWait("#guide-next");
    assertThat(state()).startsWith("Not read yet: 01 ");
    pressAndWait("Read into Project");
    assertThat(project().module(0).slaves().get(0).parameters()).containsEntry(1, "10");

    onFx(() -> workbench.plc().connect(PlcName.parse("virtual:" + plant)));
    pressAndWait("#guide-step-7");
    await(() -> !lookup("#locate-start").query().isDisabled());
    clickOn("#locate-start");
    await(() -> !lookup("#locate-adopt").query().isDisabled() && located("It is at %R00501."));
    pressAndWait("#locate-stop");
    pressAndWait("#locate-adopt");

    pressAndWait("#guide-step-8");
    pressAndWait("Save and Finish");
    assertThat(fromFx(() -> lookup("#guide").tryQuery())).as("the save was cancelled").isPresent();
    Path file = temp.resolve("found.dnet");
    dialogs.file(file);
    pressAndWait("Save and Finish");
    await(() -> lookup("#guide").tryQuery().isEmpty());
    List<Finding> findings = Checker.check(ProjectFile.read(file)).findings();
    assertThat(ProjectFile.read(file).data(input).address()).isEqualTo(real);
    findings = findings.stream().filter(finding -> finding.rule().equals("still-unknown")).toList();
    assertThat(findings.get(0).message()).contains("the CPU, module type and slot");
    assertThat(findings.get(1).message())
        .contains("the PLC address of its output")
        .doesNotContain("parameter", "input");
    assertThat(findings.get(2).message()).contains("its EDS file and parameters");
  }

  @Test
  void aNetworkThatWasOnlyHeardEndsInASavedProjectWithItsInputSizes() {
    Path plant = temp.resolve("plant.dnet");
    ProjectFile.write(
        Projects.with(
            Projects.empty(ModuleType.DNM200), Projects.polled(6, 4), Projects.polled(2, 1)),
        plant);
    open(Projects.empty(ModuleType.DNM200));
    onFx(() -> workbench.link().set("virtual:" + plant));
    menu("Bring in an existing network");
    next();
    press("Listen to Traffic");
    await(() -> lookup("Scan list heard").tryQuery().isPresent());
    clickOn("Scan list heard");
    // The simulated PLC is stopped, so outputs have a size only if their set-up was heard.
    await(
        () ->
            lookup("#traffic-scan-list")
                .queryTableView()
                .getItems()
                .toString()
                .matches(".* 6\\*? in.* 2\\*? in.*"));
    press("Open as Project");
    awaitText("#guide-state", "The project has 2 slaves.");

    press("#guide-step-8");
    Path file = temp.resolve("heard.dnet");
    dialogs.file(file);
    finish("Save and Finish");
    Project saved = ProjectFile.read(file);
    assertThat(saved.module(0).slaves())
        .map(slave -> slave.mac() + " " + slave.connection1().bytes(Direction.INPUT))
        .containsExactly("1 6", "2 2");
    assertThat(Checker.check(saved).findings())
        .filteredOn(finding -> finding.rule().equals("still-unknown") && !finding.node().isModule())
        .hasSize(2)
        .allSatisfy(finding -> assertThat(finding.message()).contains("EDS file", "PLC address"));
    assertThat(workbench.folder().logs()).as("nothing was written").doesNotExist();
  }
}

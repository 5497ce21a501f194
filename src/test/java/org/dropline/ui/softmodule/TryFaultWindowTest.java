package org.dropline.ui.softmodule;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.dropline.module.host.FaultTrial;
import org.dropline.online.cpu.PlcName;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.diagnose.FindingsFeature;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

class TryFaultWindowTest extends WindowTestBase {
  @Override
  protected List<Feature> features() {
    FindingsFeature findings = new FindingsFeature();
    return List.of(findings, new TryFaultFeature(findings::open));
  }

  @Test
  void withNoSlavesItOpensTheExampleAndLeadsToTheFindings() {
    assertThat(fromFx(() -> stage.getScene().lookup("#try-a-fault").isVisible())).isFalse();
    dialogs.answer("Open the Example");
    menu("Try a Fault…");
    await(() -> lookup("#trial-fault").tryQuery().isPresent());
    onFx(
        () ->
            lookup("#trial-fault")
                .<FaultTrial>queryComboBox()
                .setValue(FaultTrial.NODE_RESTARTING));
    clickOn("Simulate");
    await(
        () ->
            lookup(
                    (Node node) ->
                        node instanceof Labeled label
                            && String.valueOf(label.getText())
                                .matches("(?s).*04 Flow meter.*restart.*"))
                .tryQuery()
                .isPresent());
    assertThat(fromFx(() -> stage.getScene().lookup("#try-a-fault").isVisible())).isTrue();
  }

  @Test
  void theConnectedPlcsFaultsStayOutOfASimulatedFault() {
    Path plant = temp.resolve("plant.dnet");
    ProjectFile.write(Projects.typical(), plant);
    open(Projects.typical());
    onFx(() -> workbench.plc().connect(PlcName.parse("virtual:" + plant)));
    await(() -> workbench.plc().client().isPresent());
    menu("Try a Fault…");
    await(() -> lookup("#trial-fault").tryQuery().isPresent());
    clickOn("Simulate");
    await(() -> lookup("#findings-list").tryQuery().isPresent());
    assertThat(
            fromFx(() -> List.copyOf(lookup("#findings-pages").queryAs(TabPane.class).getTabs())))
        .extracting(Tab::getText)
        .doesNotContain("PLC faults");
  }
}

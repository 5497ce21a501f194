package org.dropline.ui.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import javafx.scene.control.TextArea;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.online.cpu.PlcName;
import org.dropline.online.links.LinkName;
import org.dropline.plc.Cpu;
import org.dropline.project.Project;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.TunableDevice;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.workbench.Log;
import org.junit.jupiter.api.Test;

/** A new window's link is the simulated one, and nothing done there may pass for the plant. */
class SimulatedOrRealTest extends WindowTestBase {
  private final Project plan = TunableDevice.project(Map.of(1, "250"));

  private String outcome() {
    return lookup("#parameters-outcome").<TextArea>query().getText();
  }

  @Test
  void simulatedDefaultsAreNotStoredAsTheDevicesValuesWithoutAsking() {
    open(plan);
    menu("Live Parameters");
    clickOn("Read into Project");
    await(() -> !outcome().isEmpty());
    assertThat(project()).isEqualTo(plan);
    assertThat(dialogs.shown()).singleElement().asString().contains("come from a simulation");

    dialogs.answer("Store");
    clickOn("Read into Project");
    await(() -> outcome().contains("Stored") && outcome().contains("This is a simulation"));
    assertThat(project().module(0).slaves().get(0).parameters()).containsKey(2);
  }

  @Test
  void aComparisonSaysThatItReachedNoDevice() {
    open(plan);
    menu("Compare with Network");
    awaitTasks();
    assertThat(fromFx(() -> workbench.log().entries().stream().map(Log.Entry::text).toList()))
        .last()
        .asString()
        .contains("agrees", "This is a simulation");
  }

  @Test
  void aValueWithNoAddressIsNamed() {
    open(
        TunableDevice.project(
            TunableDevice.SHEET + "Param7 = 0, , , 0, 0xC6, 1, \"Ramp\", , , 0, 99, 1;",
            Map.of(7, "30")));
    menu("Live Parameters");
    clickOn("Write…");
    await(() -> outcome().contains("The devices have"));
    assertThat(fromFx(this::outcome)).containsOnlyOnce("(Ramp) is 30 in the project");
  }

  @Test
  void aSimulationIsNeverSetAgainstTheRealThing() {
    open(plan);
    menu("Locate Addresses in the PLC");
    try (SrtpServer real = new FakeCpu(Cpu.CPU363).running(plan).serve()) {
      locateWith(FakeCpu.link(real), 1);
      assertThat(dialogs.shown().get(0)).contains("is real, but the CAN link is a simulation");
      onFx(() -> workbench.link().set("slcan:" + temp.resolve("no-port")));
      locateWith(LinkName.SIMULATED, 2);
      assertThat(dialogs.shown().get(1)).contains("is real, but the PLC is a simulation");
    }
  }

  private void locateWith(String plc, int refusals) {
    onFx(() -> workbench.plc().connect(PlcName.parse(plc)));
    await(() -> !lookup("#locate-start").query().isDisabled());
    clickOn("#locate-start");
    await(() -> dialogs.shown().size() == refusals);
  }
}

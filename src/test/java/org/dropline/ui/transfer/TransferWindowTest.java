package org.dropline.ui.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.dropline.check.Finding;
import org.dropline.cip.Baud;
import org.dropline.init.InitFile;
import org.dropline.init.Networks;
import org.dropline.link.can.CanFrame;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.plc.Cpu;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.testing.Projects;
import org.dropline.testing.SlcanStandIn;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.report.ReportFeature;
import org.dropline.ui.workbench.Feature;
import org.dropline.ui.workbench.Workspace;
import org.junit.jupiter.api.Test;

class TransferWindowTest extends WindowTestBase {
  private volatile SlcanStandIn adapter;

  @Override
  protected SerialLine openPort(String port, int bitRate) {
    return port.equals("COM9") ? adapter.open(port, bitRate) : super.openPort(port, bitRate);
  }

  @Override
  protected List<Feature> features() {
    return List.of(new TransferFeature(), new ReportFeature());
  }

  private void press(String id) {
    Button button = lookup(id).queryButton();
    onFx(button::fire);
  }

  private String status() {
    return lookup("#transfer-status").queryLabeled().getText();
  }

  private void run(String item, String expected) {
    menu(item);
    press("#transfer-start");
    await(() -> status().contains(expected));
    press("#transfer-stop");
    assertThat(lookup("#transfer-start").tryQuery()).isEmpty();
  }

  @Test
  void anUnsavedProjectDownloadsToTheBuiltInModuleWhichThenHoldsIt() {
    Project project = Networks.polled(3);
    open(project);
    run("Download…", "read back and compared");
    menu("Verify…");
    press("#transfer-start");
    await(() -> status().contains("This is a simulation"));
    assertThat(lookup("#transfer-status").queryLabeled().getGraphic().getStyleClass())
        .contains("success");
    press("#transfer-stop");
    onFx(() -> workbench.document().edit("Remove", now -> now.without(List.of(new NodeRef(0, 2)))));
    run("Verify…", "The module differs");

    dialogs.answer("Don't Save");
    menu("Upload…");
    press("#transfer-start");
    await(() -> workbench.project().module(0).slaves().size() == 3);
    assertThat(logged()).anyMatch(text -> text.matches("Upload: .*This is a simulation.*"));
    assertThat(InitFile.bytes(project(), 0)).isEqualTo(InitFile.bytes(project, 0));
  }

  @Test
  void cancelEndsTheTransferAndLeavesTheDialogUsable() {
    open(Networks.polled(3));
    menu("Download…");
    onFx(
        () -> {
          lookup("#transfer-start").queryButton().fire();
          assertThat(lookup("#transfer-stop").queryButton().getText()).isEqualTo("Cancel");
          lookup("#transfer-stop").queryButton().fire();
        });
    await(() -> status().startsWith("Cancelled"));
    assertThat(lookup("#transfer-start").queryButton().isDisabled()).isFalse();
  }

  @Test
  void aRealLinkAsksFirstAndAMissingPortIsShownInTheDialog() {
    open(Networks.polled(1));
    onFx(() -> workbench.link().set("serial:" + temp.resolve("unplugged")));
    dialogs.answer("Download");
    run("Download…", "no such port");
    assertThat(dialogs.shown()).singleElement().asString().contains("outputs stop");
  }

  @Test
  void aProjectWithErrorsIsRefused() {
    open(Networks.polled(1).withStation(new NodeRef(0, 0), Station::unmapped));
    menu("Download…");
    assertThat(dialogs.shown())
        .singleElement()
        .asString()
        .contains("Cannot download", "Problems lists");
    Finding first = fromFx(() -> workbench.document().checked().errors().get(0));
    assertThat(first.toString()).contains("unmapped");
    await(() -> lookup("#problems").lookup(first.message()).tryQuery().isPresent());
  }

  @Test
  void aDnt250GetsItsEntrySheetAndNoLink() {
    open(Projects.with(Projects.empty(ModuleType.DNT250), Projects.polled(2, 2)));
    dialogs.answer("Show Entry Sheet");
    menu("Download…");
    assertThat(dialogs.shown()).singleElement().asString().contains("never opens its serial port");
    assertThat(fromFx(workbench::workspace)).isEqualTo(Workspace.DOCUMENTS);
    assertThat(lookup("#transfer-link").tryQuery()).isEmpty();
  }

  @Test
  void aBuiltFileOpensAgainButDoesNotFlash() {
    Path file = temp.resolve("line.init");
    open(Networks.polled(2));
    dialogs.file(file);
    menu("Build INIT File…");
    awaitTasks();
    open(Networks.polled(1));
    dialogs.file(file);
    menu("Open INIT File…");
    await(() -> workbench.project().module(0).slaves().size() == 2);

    onFx(() -> workbench.link().set("serial:" + temp.resolve("unplugged")));
    menu("Flash…");
    onFx(() -> lookup("#firmware-file").queryTextInputControl().setText(file.toString()));
    press("#transfer-start");
    await(() -> status().contains("not firmware"));
  }

  @Test
  void withNoModuleARateThatTheUserChoseIsNotReplacedByTheOneThatIsHeard() {
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K125)) {
      adapter = new SlcanStandIn(SlcanStandIn.Firmware.LAWICEL, bus, Baud.K125);
      adapter.alwaysHear(CanFrame.parse("42D#01"));
      open(Project.of("No module", Cpu.CPU363));
      onFx(() -> workbench.link().set("slcan:COM9"));
      menu("Upload…");
      onFx(
          () ->
              lookup((Node it) -> "The network's baud rate now".equals(it.getAccessibleText()))
                  .queryComboBox()
                  .setValue(Baud.K500));
      press("#transfer-start");
      await(() -> status().contains("runs at 125 kbit/s, not at 500"));
      assertThat(adapter.sent).isEmpty();
    }
  }
}

package org.dropline.ui.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dropline.cip.Baud;
import org.dropline.eds.EdsReader;
import org.dropline.online.OddSlave;
import org.dropline.project.ModuleType;
import org.dropline.project.NodeRef;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.dropline.ui.workbench.Job;
import org.junit.jupiter.api.Test;

class NodeTasksTest extends BenchWindow {
  private static final String FILTER = "112/1/1";

  private final OddSlave device = bench.odd(63).set(FILTER, "0a00").set("112/1/2", "01");

  private void askToCommission(String newMac) {
    menu("Commission a Node…");
    fill("commission-mac", newMac);
  }

  private void chooseBaud(Baud baud) {
    onFx(() -> lookup("#commission-baud").queryComboBox().setValue(Optional.of(baud)));
  }

  @Test
  void commissionsOnlyAfterTheQuestionAndThenListsTheNodeAtItsNewAddress() {
    open(TunableDevice.project(Map.of()));
    menu("Browse");
    awaitTasks();
    askToCommission("");
    pressButton("Next");
    assertThat(dialogText()).contains("There is nothing to change");
    fill("commission-mac", "10");
    perform("Next");
    assertThat(nextMessage())
        .contains("0x12345678", "will get MAC ID 10.", "This writes to the simulated network.");
    assertThat(device.writes).isEmpty();

    dialogs.answer("Write");
    askToCommission("10");
    chooseBaud(Baud.K250);
    perform("Next");
    assertThat(nextMessage()).contains("MAC ID 10 and the baud rate 250 kbit/s");
    assertThat(nextMessage()).startsWith("Commissioned").contains("now at MAC ID 10", SIMULATION);
    assertThat(device.writes).containsExactly("3/1/1=0a", "3/1/2=01");
    assertThat(device.allocated).isZero();
    assertThat(rows("live-nodes")).singleElement().asString().startsWith("10|");
  }

  @Test
  void anAddressThatTheSwitchesDecideIsReportedAsRefused() {
    device.hasSwitches = true;
    open(TunableDevice.project(Map.of()));
    dialogs.answer("Write");
    askToCommission("10");
    perform("Next");
    assertThat(dialogs.shown()).hasSize(2).last().asString().contains("refused MAC ID 10");
    assertThat(device.mac).isEqualTo(63);
    assertThat(writeLog()).singleElement().asString().startsWith("set MAC ID 10: refused");
  }

  private void findTheNewDevice() {
    onFx(() -> workbench.selection().select(List.of(new NodeRef(0, 0))));
    menu("Replace a Failed Device…");
    perform("Find the Device");
  }

  @Test
  void aReplacementGetsTheTickedValuesAndThenTheOldAddress() {
    open(TunableDevice.project(Map.of(1, "250", 2, "4")));
    findTheNewDevice();
    assertThat(dialogText())
        .contains("from 10 ms to 250 ms", "will get MAC ID 01", "will then start its I/O");
    perform("Cancel");
    assertThat(device.writes).isEmpty();

    findTheNewDevice();
    pressButton("#write-1-2");
    perform("#write-confirm");
    assertThat(nextMessage())
        .startsWith("Replaced")
        .contains("1 parameter written and verified", "(left out by you): 2 Gain", SIMULATION);
    assertThat(device.writes).containsExactly(FILTER + "=fa00", "3/1/1=01");
  }

  @Test
  void aReplacementThatDoesNotKeepAValueIsNamedAndStaysAtItsFactoryAddress() {
    bench.bus.tap(frame -> device.set(FILTER, "0a00"));
    open(TunableDevice.project(Map.of(1, "250")));
    findTheNewDevice();
    perform("#write-confirm");
    assertThat(nextMessage())
        .startsWith("Not fully replaced")
        .contains("It stays at MAC ID 63", "\nParameter 1 (Filter): ");
    assertThat(device.mac).isEqualTo(63);
  }

  @Test
  void aReplacementWithNothingToWriteOffersNoTicks() {
    open(Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(4, 2)));
    findTheNewDevice();
    assertThat(dialogText())
        .contains("will get MAC ID 01", "identity cannot be checked")
        .doesNotContain("ticked");
    perform("#write-confirm");
    assertThat(nextMessage()).contains("No parameter was written.");
    assertThat(device.writes).containsExactly("3/1/1=01");
  }

  @Test
  void onAnAdapterTheUserConnectsTheNewDevice() {
    open(TunableDevice.project(Map.of()));
    chooseAnotherLink();
    onFx(() -> workbench.selection().select(List.of(new NodeRef(0, 0))));
    menu("Replace a Failed Device…");
    fill("replace-from", "64");
    pressButton("Find the Device");
    assertThat(dialogText()).contains("Connect the new", "0 to 63").doesNotContain("simulated");
    perform("Cancel");
    assertThat(bench.frames()).isEmpty();
  }

  @Test
  void aLearnedFileIsOfferedUntilItIsKeptOrDeclined() throws IOException {
    Path file = temp.resolve("unit.eds");
    open(TunableDevice.project(Map.of()));
    fromFx(() -> workbench.catalog().get());
    Files.createDirectories(workbench.folder().root());
    Files.writeString(workbench.folder().catalog(), "a file where the folder belongs");
    dialogs.answer("63").answer("Add to Catalog").answer("Save as File…").answer("Save as File…");
    dialogs.file(temp).file(file);
    menu("Learn an EDS File…");
    awaitTasks();
    assertThat(dialogs.shown())
        .map(text -> text.lines().findFirst().orElseThrow())
        .containsSubsequence("Adding the EDS file", "Saving the EDS file");
    assertThat(dialogs.shown().get(1)).contains("Odd I/O unit", SIMULATION);
    assertThat(EdsReader.parse(Files.readString(file)).productName()).isEqualTo("Odd I/O unit");

    dialogs.shown().clear();
    dialogs.answer("63").answer("Save as File…");
    menu("Learn an EDS File…");
    awaitTasks();
    assertThat(dialogs.shown()).filteredOn(text -> text.contains("Made an EDS file")).hasSize(2);
    assertThat(device.writes).isEmpty();
  }

  /** Browses, and asks for MAC ID 10 and another baud rate. */
  private void commissionAfterBrowsing() {
    open(TunableDevice.project(Map.of()));
    menu("Browse");
    awaitTasks();
    assertThat(rows("live-nodes")).singleElement().asString().startsWith("63|");
    dialogs.answer("Write");
    askToCommission("10");
    chooseBaud(Baud.K250);
    perform("Next");
  }

  @Test
  void aCommissionThatFailsAfterTheMoveListsTheNodeAtItsNewAddress() {
    device.ignores = path -> device.mac == 10 && path.equals("3/1/2");
    commissionAfterBrowsing();
    assertThat(dialogs.shown())
        .anyMatch(text -> text.contains("now at MAC ID 10") && !text.startsWith("Commissioned"));
    assertThat(rows("live-nodes")).singleElement().asString().startsWith("10|");
  }

  @Test
  void aCommissionThatIsCancelledAfterTheMoveEmptiesTheListAndSendsNoMore() {
    held =
        () -> {
          if (device.mac == 10) {
            onFx(() -> List.copyOf(workbench.tasks().jobs()).forEach(Job::cancel));
            held = () -> false;
          }
          return false;
        };
    commissionAfterBrowsing();
    assertThat(device.writes).containsExactly("3/1/1=0a");
    assertThat(rows("live-nodes")).isEmpty();
  }

  @Test
  void learningOffersTheNodeThatIsSelected() {
    open(TunableDevice.project(Map.of()));
    menu("Browse");
    awaitTasks();
    onFx(() -> lookup("#live-nodes").queryTableView().getSelectionModel().select(0));
    menu("Learn an EDS File…");
    assertThat(dialogs.offeredText()).isEqualTo("63");
  }

  @Test
  void aReplacementThatFailsAtItsAddressIsShownAndTheNetworkIsBrowsedAgain() {
    device.hasSwitches = true;
    open(TunableDevice.project(Map.of()));
    menu("Browse");
    awaitTasks();
    findTheNewDevice();
    perform("#write-confirm");
    assertThat(dialogs.shown()).singleElement().asString().contains("refused MAC ID 01");
    assertThat(logged()).filteredOn(line -> line.startsWith("Found 1 node")).hasSize(2);
  }
}

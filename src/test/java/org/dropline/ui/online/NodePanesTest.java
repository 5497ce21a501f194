package org.dropline.ui.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.dropline.cip.Baud;
import org.dropline.cip.Identity;
import org.dropline.link.can.CanFrame;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.slave.SlaveFault;
import org.dropline.online.OddSlave;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.LinkException;
import org.dropline.testing.Projects;
import org.dropline.testing.SlcanStandIn;
import org.junit.jupiter.api.Test;

/** Registers, GRT1, Console and Faulted nodes. */
class NodePanesTest extends BenchWindow {
  private final SlcanStandIn slcan =
      new SlcanStandIn(SlcanStandIn.Firmware.LAWICEL, SimulatedBus.virtual(), Baud.K125);

  @Override
  protected SerialLine openPort(String port, int bitRate) {
    return slcan.open(port, bitRate);
  }

  private void show(String pane) {
    open(Projects.typical());
    showPane(pane);
  }

  @Test
  void registersAreWrittenAfterTheQuestionAndShownAsTheyWereReadBack() {
    bench.run(Projects.typical());
    show("registers");
    fill("registers-node", "0");
    fill("registers-first", "%R219");
    fill("registers-count", "2");
    fill("registers-values", "7, -2");
    perform("Write…");
    assertThat(nextMessage()).contains("%R00219 to %R00220 = 7, -2 on node 00");
    perform("Read");
    assertThat(rows("registers")).containsExactly("%R00219|0|0|0x0000", "%R00220|0|0|0x0000");
    assertThat(writeLog()).isEmpty();

    dialogs.answer("Write");
    perform("Write…");
    assertThat(rows("registers")).containsExactly("%R00219|7|7|0x0007", "%R00220|65534|-2|0xFFFE");
    assertThat(text("registers-source")).contains("read back from node 00", SIMULATION);
    assertThat(writeLog()).containsExactly("%R00219 to %R00220 = 7, -2: done");

    dialogs.answer("Write").shown().clear();
    fill("registers-node", "5");
    perform("Write…");
    assertThat(dialogs.shown()).last().asString().contains("not a DNM200 or DNS201");
    assertThat(text("registers-source")).as("the earlier write's success").isEmpty();
    assertThat(rows("registers")).isEmpty();

    fill("registers-node", "0");
    fill("registers-first", "%M3");
    perform("Read");
    assertThat(rows("registers")).containsExactly("%M00003|0||", "%M00004|0||");
    chooseAnotherLink();
    assertThat(rows("registers")).isEmpty();

    perform("Write…");
    assertThat(dialogs.shown()).last().asString().contains("not on a byte boundary");
    fill("registers-first", "%R1");
    perform("Write…");
    assertThat(dialogs.shown()).last().asString().contains("This writes to equipment on slcan:");
  }

  @Test
  void aMaintenanceLimitIsWrittenAfterTheQuestionAndOnlyToAGrt1() {
    Identity grt1 = new Identity(47, 12, 1388, 1, 1);
    Station unit = Station.of(Device.of(grt1, "GRT1-DRT")).with(StationSettings.MAC, 11);
    bench.simulate(List.of(unit));
    OddSlave other = bench.odd(12);
    show("grt1");
    fill("grt1-node", "11");
    fill("grt1-limit", "12.5");
    perform("Set Limit…");
    assertThat(nextMessage()).contains("node 11 to 12.5 hours");
    perform("Read Status");
    assertThat(rows("grt1-status")).contains("Maintenance limit|0.0 h");

    dialogs.answer("Write");
    perform("Set Limit…");
    assertThat(rows("grt1-status")).contains("Maintenance limit|12.5 h");
    assertThat(text("grt1-source")).contains("node 11", SIMULATION);

    dialogs.answer("Write");
    fill("grt1-node", "12");
    perform("Set Limit…");
    assertThat(dialogs.shown()).last().asString().contains("not an Omron unit");
    assertThat(other.writes).isEmpty();
    assertThat(rows("grt1-status")).isEmpty();

    fill("grt1-node", "11");
    perform("Read Status");
    chooseAnotherLink();
    assertThat(rows("grt1-status")).isEmpty();
  }

  @Test
  void aFaultedNodeIsFoundFlashedAndMovedToAFreeAddress() {
    bench.run(Projects.typical()).slave(2).setFault(SlaveFault.TWIN);
    bench.bus.advance(Duration.ofSeconds(1));
    show("faulted");
    perform("Search");
    assertThat(text("faulted-result")).contains("1 faulted node answered.", SIMULATION);
    perform("Flash Its LED");
    assertThat(text("faulted-result")).contains("should flash", SIMULATION);

    perform("Set MAC ID…");
    assertThat(nextMessage()).contains("Type the new MAC ID first");
    fill("faulted-mac", "3");
    perform("Set MAC ID…");
    assertThat(nextMessage()).contains("the MAC ID 03");
    dialogs.answer("Write");
    perform("Set MAC ID…");
    assertThat(dialogs.shown()).hasSize(2).last().asString().contains("MAC ID 03 is in use");
    assertThat(bench.frames()).noneMatch(frame -> frame.matches("7ED#..4D.*"));
    assertThat(rows("faulted-nodes")).hasSize(1);

    fill("faulted-mac", "40");
    dialogs.answer("Write");
    perform("Set MAC ID…");
    assertThat(text("faulted-result")).contains("now online at MAC ID 40", SIMULATION);
    assertThat(bench.frames()).filteredOn(frame -> frame.startsWith("7ED#284D")).hasSize(1);
    assertThat(rows("faulted-nodes")).isEmpty();
    perform("Search");
    assertThat(text("faulted-result")).startsWith("No faulted node answered.");
    chooseAnotherLink();
    assertThat(text("faulted-result")).isEmpty();
  }

  @Test
  void theConsoleAsksBeforeAWriteAndKeepsRefusalsAndSilenceInItsHistory() {
    OddSlave device = bench.odd(5).set("112/1/1", "00");
    onFx(
        () ->
            workbench
                .settings()
                .putList("console-history", List.of("damaged", "5 10700001000107", "5 10")));
    show("console");
    assertThat(rows("console-history")).singleElement().asString().startsWith("|05|Set");
    onFx(() -> lookup("#console-history").queryTableView().getSelectionModel().selectFirst());
    perform("Send");
    assertThat(nextMessage()).startsWith("Send to node 05");
    assertThat(bench.frames()).isEmpty();

    dialogs.answer("Send");
    perform("Send");
    assertThat(device.writes).containsExactly("112/1/1=07");
    assertThat(text("console-answer")).endsWith("(simulated)");
    fill("console-attribute", "9");
    dialogs.answer("Send");
    perform("Send");
    assertThat(text("console-answer")).startsWith("Error: ").contains("0x14");
    fill("console-node", "6");
    dialogs.answer("Send");
    perform("Send");
    assertThat(text("console-answer")).startsWith("Error: ").contains("06");
    assertThat(workbench.settings().list("console-history"))
        .containsExactly("6 10700001000907", "5 10700001000907", "5 10700001000107");

    perform("Clear History");
    assertThat(workbench.settings().list("console-history")).isEmpty();
  }

  @Test
  void theSessionIsKeptBetweenJobsAndOpenedAgainWhenItIsLostOrMustChange() {
    bench.odd(5);
    show("console");
    fill("console-node", "5");
    perform("Send");
    SimulatedBus.Port first = adapter;
    perform("Send");
    assertThat(adapter).isSameAs(first);
    assertThat(text("online-status")).isEqualTo("As MAC ID 62");

    onFx(() -> lookup("#online-as").queryComboBox().setValue(Optional.of(40)));
    perform("Send");
    assertThat(text("online-status")).isEqualTo("As MAC ID 40");

    adapter.fail(new LinkException("The adapter is gone."));
    bench.bus.advance(Duration.ofMillis(1));
    assertThat(text("online-status")).isEqualTo("Offline");
    assertThat(logged()).contains("The adapter is gone.");
    perform("Send");
    assertThat(text("console-answer")).contains("Odd I/O unit");

    SimulatedBus.Port beforeCheckout = adapter;
    workbench.adapters().host(fromFx(workbench::chosenLink), Baud.K125, "Soft module").close();
    perform("Send");
    assertThat(adapter).isNotSameAs(beforeCheckout);
    assertThat(text("console-answer")).contains("Odd I/O unit");

    open(Projects.typical());
    awaitTasks();
    assertThat(text("online-status")).isEqualTo("Offline");
    assertThat(workbench.adapters().states()).isEmpty();
  }

  @Test
  void anAnswerThroughAnAdapterIsNotMarkedAsSimulated() {
    slcan.alwaysHear(CanFrame.parse("42D#01"));
    bench.odd(5);
    open(Projects.empty(ModuleType.DNM200));
    chooseAnotherLink();
    showPane("console");
    fill("console-node", "5");
    perform("Send");
    assertThat(text("console-answer")).endsWith("\"Odd I/O unit\"");
    assertThat(slcan.joined).startsWith("listen 125").endsWith("active 125");
    menu("Go Offline");
    awaitTasks();
    assertThat(slcan.state()).isEqualTo("off");
  }
}

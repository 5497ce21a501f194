package org.dropline.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.dropline.cip.ConnectionType;
import org.dropline.media.Networks;
import org.dropline.plc.Cpu;
import org.dropline.plc.Slot;
import org.dropline.project.Connection;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.junit.jupiter.api.Test;

class TimingRulesTest {
  private static List<Finding> findings(RackModule module) {
    return Checker.check(Project.of("", Cpu.CPU363).plusModule(module)).findings().stream()
        .filter(finding -> finding.rule().matches("update-interval|scan-interval|packet-rate"))
        .toList();
  }

  private static RackModule master(int count, Connection connection) {
    return Networks.master(
        IntStream.rangeClosed(1, count)
            .mapToObj(mac -> Networks.slave(mac, connection))
            .toArray(Station[]::new));
  }

  /** Ten polls of 8 bytes each way take 17.76 ms. */
  @Test
  void pollsThatShareAnIntervalShareAWarning() {
    assertThat(findings(master(10, Networks.every(18, ConnectionType.POLLED, 8, 8)))).isEmpty();
    assertThat(findings(master(10, Networks.every(17, ConnectionType.POLLED, 8, 8))))
        .singleElement()
        .asString()
        .contains("warning [update-interval]", "17 ms", "9 more nodes", "17.8 ms", "250 kbit/s");
  }

  @Test
  void aPollWaitsForTheRoundOfTheOthers() {
    RackModule module =
        master(10, Networks.every(0, ConnectionType.POLLED, 8, 8))
            .plusSlave(Networks.slave(11, Networks.every(10, ConnectionType.POLLED, 8, 8)));
    assertThat(findings(module)).singleElement().asString().contains("] 11 ", "19.5 ms");
  }

  /** The strobe and five answers of 8 bytes take 5.33 ms. */
  @Test
  void scanInterval() {
    RackModule module = master(5, Connection.of(ConnectionType.STROBED, 8, 1));
    assertThat(findings(module.with(ModuleSettings.SCAN_INTERVAL, 6))).isEmpty();
    assertThat(findings(module.with(ModuleSettings.SCAN_INTERVAL, 5)))
        .singleElement()
        .asString()
        .contains("[scan-interval]", "5.33 ms");
  }

  @Test
  void aHornerSlaveMustBePolledWithinFourPacketRates() {
    Station slave = Networks.slave(1, Connection.of(ConnectionType.POLLED, 70, 70));
    RackModule horner = RackModule.of(ModuleType.DNT250, new Slot(0, 2));
    assertThat(findings(horner.plusSlave(slave.with(StationSettings.EXPECTED_PACKET_RATE, 5))))
        .isEmpty();
    assertThat(findings(horner.plusSlave(slave.with(StationSettings.EXPECTED_PACKET_RATE, 4))))
        .extracting(Finding::rule)
        .containsExactly("packet-rate");
  }
}

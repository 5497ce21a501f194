package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.ladder.DeviceStatus;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.module.slave.SlaveFault;
import org.dropline.online.CarelessSlave;
import org.dropline.online.PlainMaster;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The soft module with slaves whose answers are not what they declare. */
class WrongAnswersTest {
  private static Station polled(int inputBytes) {
    return Projects.polled(inputBytes, 8)
        .with(StationSettings.MAC, 5)
        .withConnection(1, Bench.io(ConnectionType.POLLED, inputBytes, "%R1", 8, "%R101"));
  }

  @Test
  void aShortAnswerIsAWrongSizeAndTheConnectionStays() {
    Bench bench = new Bench(Bench.master(polled(8)), List.of());
    CarelessSlave slave = new CarelessSlave(bench.bus.port(), 5);
    slave.answerBytes = 5;
    bench.started().advance(20_000);
    assertThat(bench.node.status().node(5).orElseThrow().describe())
        .contains("0x0D", "answers with 5 bytes", "has 8");
    assertThat(slave.changes).filteredOn(request -> request.matches("..4[bc].*")).hasSize(1);
    assertThat(bench.read("%I1", 1)).isEqualTo("00");

    slave.answerBytes = 8;
    bench.advance(100);
    assertThat(bench.status(5)).isEqualTo(DeviceStatus.SCANNED);
    slave.answerBytes = 7;
    bench.advance(100);
    assertThat(bench.status(5)).isEqualTo(DeviceStatus.wrongSize(1, Direction.INPUT));
    slave.polling = false;
    bench.advance(400);
    assertThat(bench.log).anyMatch(line -> line.contains("missed three polls"));
  }

  @ParameterizedTest
  @CsvSource({
    "4, 010203040506, 6",
    "12, 0001020304050607 8108, 8",
    "12, 3F0102, 2",
    "12, 55667788, 4",
    "12, 0001020304050607 8101020304050607, 14"
  })
  void anyOtherLengthIsAWrongSizeToo(int declared, String answer, int counted) {
    Bench bench = new Bench(Bench.master(polled(declared))).started();
    assertThat(bench.status(5)).isEqualTo(DeviceStatus.SCANNED);
    String before = bench.read("%R1", declared);
    List<CanFrame> wrong =
        Stream.of(answer.split(" ")).map(data -> CanFrame.parse("3C5#" + data)).toList();
    bench.bus.loseFrames(frame -> frame.id() == 0x3C5 && !wrong.contains(frame));
    CanPort port = bench.bus.port();
    port.onFrame(
        frame -> {
          if (frame.id() == 0x42D) {
            wrong.forEach(port::send);
          }
        });
    assertThat(bench.frames(10_000)).noneMatch(frame -> frame.startsWith("42E"));
    assertThat(bench.node.status().node(5).orElseThrow().describe())
        .contains("0x0D", "answers with " + counted + " bytes");
    assertThat(bench.read("%R1", declared)).isIn(before, "00".repeat(declared));
  }

  @Test
  void slavesThatAnotherMasterTakesGetNoRelease() {
    Bench bench =
        new Bench(Bench.master(polled(8), polled(8).with(StationSettings.MAC, 6)), List.of());
    List<CarelessSlave> slaves =
        List.of(new CarelessSlave(bench.bus.port(), 5), new CarelessSlave(bench.bus.port(), 6));
    bench.started();
    PlainMaster other = new PlainMaster(bench.bus.port());
    other.scan(5, 8, Duration.ofMillis(50));
    bench.advance(30);
    other.scan(6, 8, Duration.ofMillis(50));
    bench.advance(5000);
    assertThat(bench.node.status().problem()).contains("Another master");
    assertThat(slaves).allMatch(slave -> slave.polling);
  }

  @ParameterizedTest
  @CsvSource({
    "INTERMITTENT, 0x02",
    "TWIN, 0x02",
    "DEVICE_FAULT, 0x02",
    "SWITCH_MOVED, 0x02",
    "REFUSES, 0x15",
    "TRUNK_BREAK, 0x03"
  })
  void aSimulatedFaultGivesTheStatusThatTheManualListsAndEnds(SlaveFault fault, String status) {
    Bench bench = new Bench(Bench.master(polled(4))).started();
    bench.slaves.slave(5).setFault(fault);
    bench.advance(8000);
    assertThat(bench.status(5).toString()).startsWith(status);
    assertThat(bench.log.stream().anyMatch(line -> line.startsWith("Loss")))
        .isEqualTo(!status.equals("0x02"));
    bench.slaves.slave(5).setFault(SlaveFault.NONE);
    bench.advance(15_000);
    assertThat(bench.status(5)).isEqualTo(DeviceStatus.SCANNED);
    assertThatThrownBy(() -> bench.slaves.slave(5).setFault(SlaveFault.FLOOD))
        .hasMessageContaining("real devices");
  }
}

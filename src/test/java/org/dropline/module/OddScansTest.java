package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dropline.cip.ConnectionType.COS;
import static org.dropline.cip.ConnectionType.POLLED;
import static org.dropline.cip.ConnectionType.STROBED;
import static org.dropline.module.Bench.io;
import static org.dropline.module.Bench.master;
import static org.dropline.module.Bench.slave;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.cip.Direction;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.ladder.DeviceStatus;
import org.dropline.ladder.StatusBit;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.memory.Mode;
import org.dropline.module.memory.OutputGate;
import org.dropline.module.memory.PlcMemory;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.module.scanner.Pace;
import org.dropline.module.scanner.ScanContext;
import org.dropline.module.scanner.ScanTiming;
import org.dropline.module.scanner.Scanner;
import org.dropline.module.slave.SlaveFault;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.LinkException;
import org.dropline.testing.Probe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scanner with slaves that refuse it or belong to others, and with a stop at a bad moment. */
class OddScansTest {
  private static final Connection POLL = io(POLLED, 2, "%I65", 1, "%Q1");
  private static final Connection STROBE = io(STROBED, 1, "%I81", 1, "%Q9");
  private static final Connection CHANGES = io(COS, 2, "%I89", 0, "%Q17");

  /** Puts another answer in place of a slave's own, to each request that matches. */
  private static void replace(Bench bench, String request, String answer) {
    CanPort port = bench.bus.port();
    CanFrame wrong = CanFrame.parse(answer);
    bench.bus.loseFrames(
        frame -> {
          boolean matches = frame.toString().matches(request);
          if (matches) {
            port.send(wrong);
          }
          return matches;
        });
  }

  @ParameterizedTest
  @CsvSource({
    "2, 780#024B.*, 742#00940202, 0x04, gives no connection",
    "2, 700#024B.*, 702#00940C01, 0x05, Another master or a tool",
    "1, 40E#004B.*, 40B#00940C01, 0x05, Another master or a tool",
    "1, 40E#004B.*, 40B#00940202, 0x06, gives no connection",
    "1, 40C#000E010101, 40B#008E01, 0x08, answers with 1 byte"
  })
  void aSlaveThatRefusesGetsItsStatusAndNoOutputs(
      int mac, String request, String answer, String code, String why) {
    Bench bench = new Bench(master(slave(mac, POLL)));
    replace(bench, request, answer);
    bench.started().node.run(false);

    assertThat(bench.frames(12_000)).noneMatch(frame -> frame.matches("40D#.*|415#.*"));
    assertThat(bench.node.status().node(mac).orElseThrow().describe())
        .startsWith(code)
        .contains(why);
  }

  @Test
  void aSlaveThatAToolHoldsIsNotReleasedAndIsScannedOnceItIsFree() {
    Bench bench = new Bench(master(slave(1, POLL), slave(2, POLL.withAreas(DataArea::unmapped))));
    bench.slaves.startOnline(Set.of());
    bench.advance(1);
    new Probe(bench.bus).send("40E#3E4B0301013E", "416#3E4B0301013E");
    Bench.start(bench.node);

    assertThat(bench.frames(8000)).noneMatch(frame -> frame.matches("40E#004C.*|700#024C.*"));
    assertThat(List.of(bench.status(1), bench.status(2))).containsOnly(DeviceStatus.BUSY);

    bench.advance(12_000);
    assertThat(bench.node.status().nodes()).allMatch(NodeStatus::scanned);
  }

  @Test
  void aCosSlaveWithNoOutputsNeedsNoConnectionForThem() {
    Bench bench = new Bench(master(slave(1, CHANGES)));
    replace(bench, "40C#000E050208", "40B#009416FF");
    assertThat(bench.started().status(1)).isEqualTo(DeviceStatus.SCANNED);

    bench = new Bench(master(slave(1, io(COS, 2, "%I89", 1, "%Q17"))));
    replace(bench, "40C#000E050208", "40B#009416FF");
    assertThat(bench.started().status(1))
        .isEqualTo(DeviceStatus.unreadableSize(1, Direction.OUTPUT));
  }

  @Test
  void anExplicitConnectionThatCannotBeDeferredIsKeptAlive() {
    Bench bench = new Bench(master(slave(1, POLL)));
    replace(bench, "40C#001005010C03", "40B#00940EFF");
    bench.started().advance(30_000);

    Probe tool = new Probe(bench.bus);
    tool.send("7BE#014B0234");
    assertThat(tool.send("73E#010E010103")).contains("701#3E8E0C00");

    bench.slaves.slave(1).setFault(SlaveFault.UNPLUGGED);
    bench.advance(10_000);
    assertThat(bench.log).filteredOn(line -> line.startsWith("Loss")).hasSize(1);
  }

  @Test
  void oneConnectionOfAWrongSizeKeepsTheSlaveOffAndClearsOnlyItsOwnInputs() {
    Bench bench =
        new Bench(
            master(slave(1, STROBE, POLL))
                .with(NodeRef.ofModule(0), ModuleSettings.INPUTS_ON_LOSS, OnLoss.CLEAR));
    bench.steadyInputs();
    bench.started();
    assertThat(bench.read("%I65", 3)).isEqualTo("101110");

    replace(bench, "3C1#1011", "3C1#10");
    bench.advance(1000);

    assertThat(bench.status(1)).isEqualTo(DeviceStatus.wrongSize(2, Direction.INPUT));
    assertThat(bench.read("%I1", 1) + bench.read("%I65", 3)).isEqualTo("00" + "000010");
  }

  @Test
  void outputsThatCannotBeSentAreNamedInTheStatus() {
    Bench bench = new Bench(master(slave(1, POLL, io(COS, 2, "%I89", 1, "%Q17")))).started();
    bench.write("%Q17", 8, 0x77);
    bench.node.run(false);

    assertThat(bench.frames(1000)).contains("40D#00").doesNotContain("40D#77");
    assertThat(bench.node.status().node(1).orElseThrow().describe()).contains("Only its polled");
  }

  @Test
  void anEntryWithNoAddressOfItsOwnIsNotScanned() {
    Station first = slave(1, POLL);
    Bench bench =
        new Bench(
            master(first, slave(1, STROBE), slave(0, POLL), slave(64, POLL), slave(-1, POLL)),
            List.of(first));

    assertThat(bench.started().node.status().nodes()).map(NodeStatus::mac).containsExactly(1);
  }

  @Test
  void anotherMastersStrobeIsNoConcernWhileItScansOtherSlaves() {
    Bench bench = new Bench(master(slave(1, STROBE))).started();

    new Probe(bench.bus).send("448#0000000000000000");
    bench.advance(1000);

    assertThat(bench.status(1)).isEqualTo(DeviceStatus.SCANNED);
  }

  @Test
  void aToolThatAsksFasterThanASlaveAnswersIsRefusedAndGetsNothingOnceTheSlaveIsLost() {
    Bench bench = new Bench(master(slave(1, POLL))).started();
    Probe tool = new Probe(bench.bus);
    tool.send("7BE#014B0234");
    bench.bus.loseFrames(frame -> frame.id() == 0x40B);

    for (int request = 0; request < 8; request++) {
      assertThat(tool.send("73E#010E010103")).noneMatch(frame -> frame.startsWith("701"));
    }
    assertThat(tool.send("73E#010E010103")).contains("701#3E9402FF");

    bench.slaves.slave(1).setFault(SlaveFault.UNPLUGGED);
    assertThat(bench.frames(5000)).noneMatch(frame -> frame.startsWith("701"));
  }

  @Test
  void aStopAtAnyMomentOfTheStartLeavesEverySlaveFreeAndTheBusSilent() {
    Project project =
        master(
            slave(1, POLL),
            slave(2, POLL, CHANGES),
            slave(3).with(StationSettings.EXPLICIT, true),
            slave(4, STROBE));
    for (int step = 0; step < 100; step++) {
      Bench bench = new Bench(project);
      bench.slaves.startOnline(Set.of());
      bench.advance(1);
      Bench.start(bench.node);
      long micros = (step < 50 ? 1_999_900 : 3_999_900) + 700L * (step % 50);
      bench.bus.advance(Duration.ofNanos(1000 * micros));

      CompletableFuture<Boolean> down = bench.node.shutDown();
      bench.advance(1500);

      assertThat(down).as("at %d µs", micros).isDone();
      assertThat(bench.frames(1000)).as("at %d µs", micros).isEmpty();
      assertThat(
              new Probe(bench.bus)
                  .send(
                      "40E#3E4B0301013E",
                      "416#3E4B0301013E",
                      "41E#3E4B0301013E",
                      "426#3E4B0301013E"))
          .as("at %d µs", micros)
          .hasSize(4)
          .allMatch(answer -> answer.contains("#3ECB"));
    }
  }

  @Test
  void aStopWhileItListensForAnotherMasterSendsNothing() {
    Bench bench = new Bench(master(slave(1, POLL)), List.of());
    bench.node.start(ModuleNode.Start.ADDRESS_HELD, new ExplicitServer.Listener() {});
    bench.advance(500);

    assertThat(bench.node.shutDown()).isDone();
    assertThat(bench.frames(5000)).isEmpty();
  }

  @Test
  void aModuleThatLostItsAddressSendsNotEvenARelease() {
    Bench bench = new Bench(master(slave(1, POLL))).started();
    bench.node.run(false);

    new Probe(bench.bus).send("407#802F0032255100");

    assertThat(bench.frames(5000)).isEmpty();
    assertThat(bench.node.status().mode()).isEqualTo(Mode.STOP);
  }

  @Test
  void busOffHasItsOwnStatusBit() {
    Bench bench = new Bench(master());
    SimulatedBus.Port port = bench.bus.port();
    ModuleNode node = new ModuleNode(port, bench.project, Pace.FULL, new FaultTable(line -> {}));
    Bench.start(node);

    port.fail(CanFaults.busOff("bench"));
    bench.advance(100);

    assertThat(StatusBit.setIn(2, node.status().words().network())).containsExactly(StatusBit.BO);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 130, 260})
  void aSlaveThatIsLostWhileItWaitsForItsPollDoesNotGetIt(int laterMs) {
    Station[] slaves =
        IntStream.rangeClosed(1, 20)
            .mapToObj(mac -> slave(mac, Connection.of(POLLED, 60, 60)))
            .toArray(Station[]::new);
    slaves[19] = slaves[19].withConnection(2, STROBE);
    Bench bench =
        new Bench(master(slaves).withModule(0, module -> module.withBaud(Baud.K125))).started();
    bench.advance(5000 + laterMs);
    assertThat(bench.status(20)).isEqualTo(DeviceStatus.SCANNED);

    bench.slaves.slave(20).setFault(SlaveFault.UNPLUGGED);
    assertThat(
            bench.bus.runUntil(() -> bench.log.toString().contains("Loss"), Duration.ofSeconds(5)))
        .isTrue();

    assertThat(bench.frames(1000)).noneMatch(frame -> frame.startsWith("4A5#00"));
  }

  @Test
  void aScannerStartsOnceAndReportsALinkThatIsLostWhileItConnects() {
    Bench bench = new Bench(master(slave(1, POLL)));
    RackModule module = bench.project.module(0);
    SimulatedBus.Port port = bench.bus.port();
    Scanner scanner =
        new Scanner(
            new ScanContext(
                port,
                module,
                new PlcMemory(bench.project::tableSize),
                new OutputGate(module),
                new ScanTiming(module),
                new FaultTable(line -> {})),
            Pace.FULL,
            mac -> {});
    scanner.start();
    scanner.start();
    assertThat(bench.frames(500)).containsExactly("780#014B0234");

    port.fail(new LinkException("The adapter is gone."));
    bench.advance(10);

    assertThat(scanner.nodes().get(0).describe()).startsWith("0x03").endsWith("The link is lost.");
  }
}

package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dropline.cip.ConnectionType.COS;
import static org.dropline.cip.ConnectionType.CYCLIC;
import static org.dropline.cip.ConnectionType.POLLED;
import static org.dropline.cip.ConnectionType.STROBED;
import static org.dropline.module.Bench.io;
import static org.dropline.module.Bench.master;
import static org.dropline.module.Bench.slave;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.ladder.DeviceStatus;
import org.dropline.ladder.StatusBit;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.memory.Mode;
import org.dropline.module.scanner.Fault;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.module.scanner.Pace;
import org.dropline.module.slave.SimulatedSlave;
import org.dropline.module.slave.SlaveFault;
import org.dropline.plc.Reference;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.Device;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;
import org.dropline.project.settings.StationSettings;
import org.dropline.project.settings.Transmission;
import org.dropline.support.LinkException;
import org.dropline.support.RefusedException;
import org.dropline.testing.Probe;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScannerTest {
  private static final Station VALVES = slave(1, io(POLLED, 2, "%I65", 1, "%Q1"));
  private static final Station DRIVE = slave(2, io(POLLED, 10, "%AI4", 12, "%AQ1"));
  private static final Station SENSOR = slave(3, io(STROBED, 1, "%I81", 1, "%Q9"));
  private static final Station BUTTONS = slave(4, io(COS, 2, "%I89", 1, "%Q17"));
  private static final Station GAUGE =
      slave(5, io(CYCLIC, 10, "%R1", 2, "%R101").with(ConnectionSettings.UPDATE, 500));
  private static final Project ALL = master(VALVES, DRIVE, SENSOR, BUTTONS, GAUGE);

  private static Bench steady(Project project) {
    Bench bench = new Bench(project);
    bench.steadyInputs();
    return bench.started();
  }

  private static long count(List<String> frames, String id) {
    return frames.stream().filter(frame -> frame.startsWith(id)).count();
  }

  @Test
  void inputsOfEveryConnectionTypeLandAtTheirAddresses() {
    Bench bench = steady(ALL);
    assertThat(bench.read("%I1", 14)).isEqualTo("3e00000000000000" + "1011" + "30" + "4041" + "00");
    assertThat(bench.read("%AI4", 12)).isEqualTo("202122232425262728290000");
    assertThat(bench.read("%R1", 12)).isEqualTo("505152535455565758590000");
    assertThat(bench.read("%AI1", 6)).isEqualTo("0000" + "09c0" + "0101");
    assertThat(bench.node.status().leds())
        .isEqualTo(new ModuleStatus.Leds(Led.GREEN, Led.GREEN, Led.GREEN));
  }

  @Test
  void outputsLeaveOnlyInRun() {
    Bench bench = steady(ALL);
    bench.write("%Q1", 24, 0x33_01_11);
    bench.write("%AQ6", 16, 0xBEEF);
    bench.write("%R101", 16, 0x1234);
    List<String> stopped = bench.frames(600);
    assertThat(stopped)
        .filteredOn(frame -> frame.matches("4.[05D]#.*"))
        .containsOnly("40D#", "415#", "400#", "425#", "42D#");

    bench.node.run(false);
    assertThat(bench.frames(10))
        .contains("40D#11", "415#81000000EFBE", "400#0800000000000000", "425#33", "42D#3412");
    assertThat(bench.slaves.slave(3).outputs(STROBED)).containsExactly(1);

    bench.node.stop();
    bench.advance(10);
    for (SimulatedSlave slave : bench.slaves.slaves()) {
      assertThat(slave.outputs(slave.station().connection1().type())).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"POLLED", "COS", "CYCLIC"})
  void theLargestNetworkHoldsAtTheSlowestRate(ConnectionType type) {
    Project full =
        Projects.full()
            .withModule(
                0,
                module ->
                    module
                        .withBaud(Baud.K125)
                        .withSlaves(
                            module.slaves().stream()
                                .map(
                                    slave ->
                                        slave.withConnection(
                                            1,
                                            slave
                                                .connection1()
                                                .withType(slave.mac() % 8 == 0 ? type : POLLED)))
                                .toList()));
    Bench bench = new Bench(full).started();
    bench.node.run(false);
    bench.advance(20_000);
    assertThat(bench.node.status().nodes()).hasSize(63).allMatch(NodeStatus::scanned);
    assertThat(bench.log).noneMatch(line -> line.startsWith("Loss"));
    Probe tool = new Probe(bench.bus);
    List<String> heard = new ArrayList<>(tool.send("7BE#024B0234"));
    heard.addAll(tool.listen(400));
    assertThat(heard).as("a tool still gets through").contains("742#3ECB02040A00");
  }

  @Test
  void aPollCycleTakesLittleMoreThanItsWireTime() {
    Bench bench =
        new Bench(
                master(
                    IntStream.rangeClosed(1, 63)
                        .mapToObj(mac -> slave(mac, Connection.of(POLLED, 4, 2)))
                        .toArray(Station[]::new)))
            .started();
    bench.node.run(false);
    bench.advance(100);
    List<Long> polls = new ArrayList<>();
    bench.bus.tap(
        frame -> {
          if (frame.id() == 0x40D) {
            polls.add(bench.bus.nanos());
          }
        });
    bench.advance(5000);
    long wire = 63 * (79 + 63) * Baud.K500.bitNanos();
    assertThat(IntStream.range(1, polls.size()).mapToObj(at -> polls.get(at) - polls.get(at - 1)))
        .hasSizeGreaterThan(250)
        .allMatch(cycle -> cycle >= wire && cycle < 1.05 * wire);
  }

  @Test
  void stopSendsZerosWhereConfigured() {
    Bench bench =
        steady(
            ALL.withModule(
                0, module -> module.with(ModuleSettings.PROGRAM_MODE, Transmission.ZERO)));
    bench.write("%Q1", 24, 0xFFFFFF);
    assertThat(bench.frames(600))
        .contains("40D#00", "400#0000000000000000", "425#00")
        .doesNotContain("40D#FF", "40D#");
  }

  @Test
  void aSilentCpuEndsRunAfterOneSecond() {
    Bench bench =
        steady(
            ALL.withModule(
                0, module -> module.with(ModuleSettings.FAULT_STATE, Transmission.ZERO)));
    bench.write("%Q1", 8, 7);
    bench.node.run(true);
    bench.advance(900);
    bench.node.cpuAlive();
    bench.advance(900);
    assertThat(bench.slaves.slave(1).outputs(POLLED)).containsExactly(7);
    bench.advance(110);
    bench.node.cpuAlive();
    assertThat(bench.node.status().mode()).isEqualTo(Mode.FAULT);
    assertThat(bench.slaves.slave(1).outputs(POLLED)).containsExactly(0);
  }

  @Test
  void updateRatesAndTheScanIntervalHold() {
    Station slow = slave(1, VALVES.connection1().with(ConnectionSettings.UPDATE, 100));
    List<String> frames = steady(master(slow, DRIVE, SENSOR, BUTTONS, GAUGE)).frames(10_000);
    assertThat(count(frames, "40D#")).isBetween(99L, 101L);
    assertThat(count(frames, "400#")).isBetween(499L, 501L);
    assertThat(count(frames, "344#")).isEqualTo(40).isEqualTo(count(frames, "422#"));
    assertThat(count(frames, "345#00")).isEqualTo(20);
    assertThat(count(frames, "415#")).isGreaterThan(5000);
  }

  @Test
  void inhibitAndAcknowledgeSuppressReachTheSlave() {
    Connection cos =
        BUTTONS
            .connection1()
            .with(ConnectionSettings.INHIBIT, 500)
            .with(ConnectionSettings.UPDATE, 2000)
            .with(ConnectionSettings.ACK_SUPPRESS, true);
    Bench bench = new Bench(master(slave(4, cos))).started();
    List<String> frames = bench.frames(30_000);
    assertThat(count(frames, "344#")).isEqualTo(60);
    assertThat(count(frames, "422#") + count(frames, "3C4#")).isZero();
    assertThat(bench.status(4)).isEqualTo(DeviceStatus.SCANNED);
  }

  @Test
  void theThirdMissedPollLosesASlave() {
    Bench bench = steady(ALL);
    int[] toLose = {2};
    bench.bus.loseFrames(frame -> frame.id() == 0x3C1 && toLose[0]-- > 0);
    bench.advance(1000);
    assertThat(bench.log).noneMatch(line -> line.startsWith("Loss"));
    toLose[0] = 3;
    bench.advance(2000);
    assertThat(bench.node.status().faults())
        .filteredOn(fault -> fault.mac() == 1)
        .extracting(Fault::kind)
        .containsExactly(
            Fault.Kind.ADDITION_OF_DEVICE,
            Fault.Kind.LOSS_OF_DEVICE,
            Fault.Kind.ADDITION_OF_DEVICE);
  }

  @ParameterizedTest
  @EnumSource(OnLoss.class)
  void everyKindOfSlaveIsLostAndComesBack(OnLoss onLoss) {
    Bench bench =
        steady(ALL.withModule(0, module -> module.with(ModuleSettings.INPUTS_ON_LOSS, onLoss)));
    bench.slaves.slaves().forEach(slave -> slave.setFault(SlaveFault.UNPLUGGED));
    bench.advance(1700);
    assertThat(bench.node.status().nodes())
        .extracting(NodeStatus::status)
        .containsOnly(DeviceStatus.TIMED_OUT);
    assertThat(bench.read("%I1", 13))
        .isEqualTo("0".repeat(16) + (onLoss == OnLoss.HOLD ? "1011304041" : "0000000000"));
    assertThat(bench.node.status().leds().network()).isEqualTo(Led.FLASHING_RED);
    bench.slaves.slaves().forEach(slave -> slave.setFault(SlaveFault.NONE));
    bench.advance(6000);
    assertThat(bench.read("%I1", 1)).isEqualTo("3e");
  }

  @Test
  void reconnectTimeAndFaultTableSettingsHold() {
    Bench bench =
        steady(
            master(VALVES)
                .withModule(
                    0,
                    module ->
                        module
                            .with(ModuleSettings.RECONNECT, 4000)
                            .with(ModuleSettings.FAULT_TABLE, false)));
    bench.slaves.slave(1).setFault(SlaveFault.UNPLUGGED);
    bench.advance(400);
    assertThat(bench.frames(3800)).isEmpty();
    assertThat(bench.frames(200)).containsExactly("40E#004B03010300");
    assertThat(bench.node.status().faults()).isEmpty();
  }

  static Stream<Arguments> mismatches() {
    Connection poll = VALVES.connection1();
    Connection cos = io(COS, 2, "%I89", 0, "%Q17");
    Station two = slave(1, poll, cos);
    return Stream.of(
        Arguments.of(two, two.withDevice(Device.of(new Identity(2, 7, 12, 1, 4), "")), 0x07),
        Arguments.of(two, two.withDevice(Device.of(new Identity(1, 8, 12, 1, 4), "")), 0x09),
        Arguments.of(two, two.withDevice(Device.of(new Identity(1, 7, 13, 1, 4), "")), 0x0B),
        Arguments.of(two, slave(1, poll), 0x06),
        Arguments.of(two, slave(1, Connection.of(POLLED, 3, 1), cos), 0x0D),
        Arguments.of(two, slave(1, Connection.of(POLLED, 2, 2), cos), 0x0F),
        Arguments.of(two, slave(1, poll, Connection.of(COS, 1, 0)), 0x11),
        Arguments.of(slave(1, Connection.DISABLED, cos), slave(1, Connection.of(COS, 2, 1)), 0x13));
  }

  @ParameterizedTest
  @MethodSource("mismatches")
  void aSlaveThatDoesNotMatchGetsNoIo(Station configured, Station present, int code) {
    for (boolean ucmm : new boolean[] {true, false}) {
      Bench bench = new Bench(master(configured), List.of(present));
      bench.slaves.slave(1).setUcmm(ucmm);
      bench.slaves.start();
      Bench.start(bench.node);
      bench.node.run(false);
      assertThat(bench.frames(20_000)).noneMatch(frame -> frame.matches("(40D|3C1|341)#.*"));
      assertThat(bench.status(1).code()).isEqualTo(code);
    }
  }

  @Test
  void aRevisionOrAnUnknownIdentityIsNotChecked() {
    Station other = VALVES.withDevice(Device.of(new Identity(1, 7, 12, 9, 9), ""));
    assertThat(new Bench(master(VALVES), List.of(other)).started().status(1))
        .isEqualTo(DeviceStatus.SCANNED);
    assertThat(
            new Bench(master(VALVES.withDevice(Device.GENERIC)), List.of(other))
                .started()
                .status(1))
        .isEqualTo(DeviceStatus.SCANNED);
  }

  @Test
  void bothOfGesProductCodesAreAccepted() {
    Station sheet = VALVES.withDevice(Device.of(new Identity(326, 12, 31, 1, 16), ""));
    Station manual = VALVES.withDevice(Device.of(new Identity(326, 12, 1, 1, 16), ""));
    assertThat(new Bench(master(sheet), List.of(manual)).started().status(1))
        .isEqualTo(DeviceStatus.SCANNED);
  }

  @ParameterizedTest
  @CsvSource({
    "WRONG_SIZES, WRONG_INPUT_SIZE_1",
    "WRONG_IDENTITY, WRONG_PRODUCT_CODE",
    "DUPLICATE, TIMED_OUT"
  })
  void aSimulatedFaultShowsAndClears(SlaveFault fault, DeviceStatus shown) {
    Bench bench = steady(ALL);
    bench.slaves.slaves().forEach(slave -> slave.setFault(fault));
    bench.advance(9000);
    assertThat(bench.node.status().nodes()).extracting(NodeStatus::status).containsOnly(shown);
    bench.slaves.slaves().forEach(slave -> slave.setFault(SlaveFault.NONE));
    bench.advance(9000);
    assertThat(bench.node.status().nodes()).allMatch(NodeStatus::scanned);
  }

  @Test
  void aSlaveWithOnlyExplicitMessagingIsWatchedToo() {
    Bench bench =
        steady(
            master(
                slave(1).with(StationSettings.EXPLICIT, true),
                slave(2).with(StationSettings.EXPLICIT, true),
                slave(3)));
    bench.advance(30_000);
    assertThat(bench.read("%I1", 1)).isEqualTo("06");
    assertThat(bench.status(3)).isEqualTo(DeviceStatus.IDLE);
    bench.slaves.slave(2).setFault(SlaveFault.UNPLUGGED);
    bench.advance(6000);
    assertThat(bench.read("%I1", 1)).isEqualTo("02");
  }

  @Test
  void itRelaysForAGroup2OnlySlaveButNeverGivesItAway() {
    Bench bench = steady(ALL);
    bench.advance(60_000);
    Probe tool = new Probe(bench.bus);
    assertThat(tool.send("7BE#014B0234")).contains("741#3ECB00040A00");
    assertThat(tool.send("73E#010E010103")).contains("40C#000E010103", "701#3E8E0C00");
    assertThat(tool.send("73E#014C030102")).contains("701#3E940C01");
    assertThat(bench.log).noneMatch(line -> line.startsWith("Loss"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void itStaysOffWhereAnotherMasterScans(int kind) {
    Project first = master(ALL.module(0).slaves().get(kind));
    Bench bench = steady(first);
    ModuleNode second =
        bench.module(ALL.withModule(0, module -> module.with(StationSettings.MAC, 9)));
    Bench.start(second);
    assertThat(bench.frames(20_000)).noneMatch(frame -> frame.matches("789#.*|4.[6E]#09.*|448#.*"));
    assertThat(second.status().problem())
        .startsWith("Another master is scanning slave 0" + (kind + 1));
    assertThatThrownBy(() -> second.run(false)).isInstanceOf(RefusedException.class);
    assertThat(bench.node.status().nodes()).allMatch(NodeStatus::scanned);
  }

  @Test
  void aDuplicateAddressKeepsItSilent() {
    Bench bench = steady(master());
    ModuleNode second = bench.module(ALL);
    Bench.start(second);
    assertThat(bench.frames(10_000)).hasSize(2);
    assertThat(second.status().leds().network()).isEqualTo(Led.FLASHING_RED_GREEN);
  }

  @Test
  void shuttingDownSendsIdleFirstAndFreesEverySlave() {
    Bench bench = steady(ALL);
    bench.write("%Q1", 8, 0xFF);
    bench.node.run(false);
    bench.advance(50);
    CompletableFuture<Boolean> down = bench.node.shutDown();
    List<String> frames = bench.frames(50);
    assertThat(down).isDone();
    assertThat(frames).containsSubsequence("40D#", "40E#004C030103").contains("700#024C0300010002");
    assertThat(bench.frames(5000)).isEmpty();
    assertThat(new Probe(bench.bus).send("416#3E4B0301033E")).containsExactly("413#3ECB02");
  }

  @Test
  void itTakesOverWhatAKilledRunLeftAllocated() {
    Connection forever = BUTTONS.connection1().with(ConnectionSettings.ACK_SUPPRESS, true);
    Bench bench =
        new Bench(master(slave(4, forever), slave(5, forever.withAreas(DataArea::unmapped))));
    SimulatedBus.Port killed = bench.bus.port();
    bench.slaves.start();
    Bench.start(new ModuleNode(killed, bench.project, Pace.FULL, new FaultTable(line -> {})));
    bench.advance(6000);
    killed.close();
    bench.advance(15_000);
    Bench.start(bench.node);
    bench.advance(5000);
    assertThat(bench.read("%I1", 1)).isEqualTo("30");
  }

  @Test
  void aLostLinkEndsRunAndShowsInTheStatus() {
    Bench bench = new Bench(ALL);
    SimulatedBus.Port port = bench.bus.port();
    ModuleNode node = new ModuleNode(port, ALL, Pace.FULL, new FaultTable(line -> {}));
    bench.slaves.start();
    Bench.start(node);
    node.run(false);
    bench.advance(6000);
    port.fail(new LinkException("The adapter is gone."));
    bench.advance(100);
    ModuleStatus status = node.status();
    assertThat(status.mode()).isEqualTo(Mode.STOP);
    assertThat(status.leds().network()).isEqualTo(Led.RED);
    assertThat(status.memory().read(Reference.parse("%I1"), 1)).containsExactly(0);
    assertThat(StatusBit.setIn(2, status.words().network()))
        .contains(StatusBit.ER)
        .doesNotContain(StatusBit.OL, StatusBit.SA);
  }
}

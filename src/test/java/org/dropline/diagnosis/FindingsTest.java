package org.dropline.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.diagnosis.result.Rule;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.media.LengthUnit;
import org.dropline.module.RecordedBench;
import org.dropline.online.diagnose.Network;
import org.dropline.project.Cable;
import org.dropline.project.Project;
import org.dropline.report.Report;
import org.dropline.report.diagnosis.DiagnosisReport;
import org.dropline.report.document.Paper;
import org.dropline.support.Progress;
import org.dropline.testing.Projects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One network, one case at a time: what each finding says, and what it hides. */
class FindingsTest {
  private final ScriptedPlant plant = ScriptedPlant.line();
  private final Project project = plant.project();

  private Diagnosis run(@Nullable Project with) {
    return PlantedFaultsTest.diagnose(plant, 60, with);
  }

  private DiagnosisFinding only(@Nullable Project with, Rule rule, Integer... macs) {
    List<DiagnosisFinding> found = run(with).findings();
    assertThat(found)
        .extracting(DiagnosisFinding::rule, DiagnosisFinding::macs)
        .containsExactly(tuple(rule, List.of(macs)));
    return found.get(0);
  }

  @Test
  void nodesBeyondOneTapPointToThatStretchOfTrunk() {
    IntStream.of(8, 9, 10).forEach(mac -> plant.slave(mac).cut(40_000, ScriptedPlant.FOREVER));
    DiagnosisFinding found = only(project, Rule.GROUP_OUTAGE, 8, 9, 10);
    assertThat(found.count()).isEqualTo(1);
    assertThat(found.first()).isBetween(40_000_000L, 40_050_000L);
    assertThat(found.what())
        .contains("08 Cell 8, 09 Cell 9 and 10 Cell 10", "at 40.0 s", "not come back");
    assertThat(found.cause()).contains("probably", "07 Cell 7 (30 m)", "08 Cell 8 (40 m)");
    assertThat(found.stretch()).isEqualTo(new DiagnosisFinding.Stretch(30, 40));
  }

  @Test
  void theStretchIsSeenFromTheMasterWhereverThatIs() {
    Project farMaster =
        withDrops(drop -> drop.macs().contains(0) ? new Cable.Drop(drop.macs(), 60, 0) : drop);
    IntStream.of(5, 6).forEach(mac -> plant.slave(mac).cut(20_000, 30_000));
    assertThat(only(farMaster, Rule.GROUP_OUTAGE, 5, 6).stretch())
        .isEqualTo(new DiagnosisFinding.Stretch(20, 30));
  }

  private Project withDrops(UnaryOperator<Cable.Drop> edit) {
    Cable cable = project.module(0).cable();
    return project.withModule(
        0, module -> module.withCable(cable.withDrops(cable.drops().stream().map(edit).toList())));
  }

  @Test
  void nodesOfOneDropPointToThatDrop() {
    Project chained =
        withDrops(
            drop ->
                drop.macs().contains(6)
                    ? new Cable.Drop(List.of(6, 7), 20, 2)
                    : drop.macs().contains(7) ? new Cable.Drop(List.of(), 30, 1) : drop);
    IntStream.of(6, 7).forEach(mac -> plant.slave(mac).cut(20_000, 30_000));
    assertThat(only(chained, Rule.GROUP_OUTAGE, 6, 7).stretch())
        .isEqualTo(new DiagnosisFinding.Stretch(20, 20));
  }

  @Test
  void aNodeThatStaysBeyondThemRulesTheTrunkOut() {
    IntStream.of(8, 9).forEach(mac -> plant.slave(mac).cut(20_000, 30_000));
    DiagnosisFinding found = only(project, Rule.GROUP_OUTAGE, 8, 9);
    assertThat(found.stretch()).isNull();
    assertThat(found.cause()).contains("are not all after the same tap");
  }

  @Test
  void restartsAtTheFarEndPointToVoltageDropBesideTheComputedFigure() {
    IntStream.of(9, 10)
        .forEach(mac -> plant.slave(mac).powerOff(10_000, 10_200).powerOff(40_000, 40_200));
    DiagnosisFinding found = only(project, Rule.GROUP_OUTAGE, 9, 10);
    assertThat(found.count()).isEqualTo(2);
    // 0.2 A at each of six taps: (0.015 ohm x 210 m + 0.005 ohm x 21 taps) x 0.2 A.
    assertThat(found.cause())
        .contains("likely cause is voltage drop", "0.65 V", "4.65 V", "not measured");
    assertThat(found.next()).startsWith("Measure the 24 V at 10 Cell 10");
  }

  @Test
  void nodesThatWereGoneBeforeTheStartAreOneCauseOnlyByTheCablePlan() {
    IntStream.of(9, 10).forEach(mac -> plant.slave(mac).cut(0, ScriptedPlant.FOREVER));
    assertThat(only(project, Rule.GROUP_OUTAGE, 9, 10).stretch())
        .isEqualTo(new DiagnosisFinding.Stretch(40, 50));
    ScriptedPlant again = ScriptedPlant.line();
    IntStream.of(9, 10).forEach(mac -> again.slave(mac).cut(0, ScriptedPlant.FOREVER));
    assertThat(PlantedFaultsTest.diagnose(again, 60, null).findings())
        .extracting(DiagnosisFinding::rule)
        .containsExactly(Rule.NODE_SILENT, Rule.NODE_SILENT);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6, 7, 8})
  void everyKindOfConnectionShowsItsSilence(int mac) {
    plant.slave(mac).cut(20_000, ScriptedPlant.FOREVER);
    assertThat(only(null, Rule.NODE_SILENT, mac).first()).isBetween(20_000_000L, 20_600_000L);
  }

  @Test
  void aCosNodeWithNoKnownHeartbeatLeavesWithAGroupButIsNeverBlamedAlone() {
    Random random = new Random(4);
    for (int ms = 0; ms < 60_000; ms += 10 + random.nextInt(400)) {
      if (ms < 20_000 || ms > 24_500) {
        plant.at(ms, "354#%04X".formatted(ms));
      }
      if (ms < 40_000 || ms > 45_000) {
        plant.at(ms, "355#%04X".formatted(ms));
      }
    }
    plant.slave(8).cut(20_000, 24_000);
    only(null, Rule.GROUP_OUTAGE, 8, 20);
  }

  /** Its polls take all of the bus, and slow down while the network starts. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 9, 24, 25})
  void theSoftModuleIsHealthyFromPowerUp(int seed) {
    Project plan = seed == 1 ? Projects.typical() : Projects.random(seed);
    List<CapturedFrame> frames = RecordedBench.fromPowerUp(plan, Duration.ofSeconds(12));
    for (Network network : List.of(Network.UNKNOWN, new Network(plan, 0, LengthUnit.of(false)))) {
      Analyzer analyzer = network.analyzer();
      frames.forEach(analyzer::add);
      assertThat(network.conclude(analyzer, plan.module(0).baud()).findings()).isEmpty();
    }
  }

  @Test
  void aNodeThatRestartsIsNotAlsoIntermittent() {
    plant.slave(5).powerOff(10_000, 10_500).powerOff(30_000, 30_500).missRate = 0.02;
    assertThat(only(null, Rule.NODE_RESTARTING, 5).count()).isEqualTo(2);
  }

  @Test
  void aSilentMasterMakesNoNodeSilent() {
    plant.masterOff(20_000, ScriptedPlant.FOREVER);
    IntStream.of(6, 7).forEach(mac -> plant.slave(mac).cut(22_000, ScriptedPlant.FOREVER));
    only(project, Rule.MASTER_SILENT, 0);
  }

  @Test
  void aPowerFailureOfTheWholeNetworkIsOneFinding() {
    plant.masterOff(20_000, 30_000);
    plant.slaves.forEach(slave -> slave.powerOff(20_000, 30_000));
    assertThat(only(null, Rule.MASTER_SILENT, 0).what()).contains("as after a power-up");
  }

  @Test
  void aNodeThatDoesNotReturnWithItsMasterIsStillFound() {
    plant.masterOff(10_000, 15_000);
    plant.slave(5).cut(12_000, ScriptedPlant.FOREVER);
    assertThat(run(null).findings())
        .extracting(DiagnosisFinding::rule)
        .containsExactly(Rule.NODE_SILENT, Rule.MASTER_SILENT);
  }

  @Test
  void aGapInTheRecordingIsNoSilentMasterEvenWhileItCallsALostNode() {
    plant.slave(5).cut(5000, ScriptedPlant.FOREVER);
    plant.deaf(20_000, 23_000);
    Diagnosis found = run(null);
    assertThat(found.findings())
        .extracting(DiagnosisFinding::rule)
        .containsExactly(Rule.NODE_SILENT);
    assertThat(found.notes())
        .anyMatch(note -> note.contains("Nothing was heard at 20.0 s for 3.0 s"));
    assertThat(found.timeline().gaps()).hasSize(1);
  }

  @Test
  void aLongGapIsAWarningThatNamesBothCauses() {
    plant.deaf(20_000, 30_000);
    DiagnosisFinding found = only(null, Rule.MASTER_SILENT, 0);
    assertThat(found.error()).isFalse();
    assertThat(found.cause()).contains("recording was interrupted");
  }

  @Test
  void aLongGapIsNoFindingWhereTheSetUpShowsThatNoConnectionLastsSoLong() {
    plant.fromPowerUp = true;
    plant.deaf(20_000, 30_000);
    assertThat(run(null).findings()).isEmpty();
  }

  @Test
  void aRealFaultIsFoundThroughAnAdapterThatLosesFrames() {
    plant.adapterLoss = 0.005;
    plant.slave(5).missRate = 0.05;
    only(null, Rule.NODE_INTERMITTENT, 5);
  }

  @Test
  void missesOfAllNodesAreOneFinding() {
    plant.slaves.forEach(slave -> slave.missRate = slave.periodMs > 100 ? 0 : 0.08);
    assertThat(run(null).findings())
        .hasSize(1)
        .allMatch(found -> found.cause().contains("one that all of them share"));
  }

  @Test
  void errorFramesOfAConnectorThatOpensBelongToThatOutage() {
    plant.slave(5).cut(20_000, ScriptedPlant.FOREVER);
    plant.errorFrame(20_001);
    only(null, Rule.NODE_SILENT, 5);
  }

  @Test
  void aSilentBusIsNotCalledHealthy() {
    Network network = new Network(project, 0, LengthUnit.of(false));
    Analyzer analyzer = network.analyzer();
    analyzer.tick(0);
    analyzer.tick(30_000_000);
    Diagnosis found = network.conclude(analyzer, null);
    assertThat(found.heardAnything()).isFalse();
    assertThat(found.summary()).isEqualTo("Nothing was heard in 30.0 s.");
  }

  @Test
  void idleFromStartToEndIsANote() {
    plant.idle(0, ScriptedPlant.FOREVER);
    Diagnosis found = run(project);
    assertThat(found.findings()).isEmpty();
    assertThat(found.notes()).anyMatch(note -> note.contains("probably in Stop"));
  }

  @Test
  void aToolThatBrowsesAndIsRefusedIsNoFault() {
    plant.at(5000, "5F7#00010001000000");
    plant.at(6000, "5F7#00010001000000");
    for (int round = 0; round < 4; round++) {
      for (int mac = 11; mac < 62; mac++) {
        plant.at(
            8000 + 10_000 * round + 20 * mac,
            "7BE#%02X4B0234 %03X#3E4B0301033E".formatted(mac, 0x406 + 8 * mac));
      }
      plant.at(8000 + 10_000 * round, "42E#3E4B0301033E 42B#3E940C01");
    }
    assertThat(run(project).findings()).isEmpty();
  }

  @Test
  void aHeartbeatThatStopsIsFound() {
    for (int second = 1; second < 30; second += 2) {
      plant.at(1000 * second, "745#05CD010003003412 754#14CD010003003412");
    }
    assertThat(run(null).findings())
        .extracting(
            DiagnosisFinding::rule, DiagnosisFinding::macs, found -> found.first() / 1_000_000)
        .containsExactly(
            tuple(Rule.NODE_SILENT, List.of(20), 31L),
            tuple(Rule.HEARTBEAT_STOPPED, List.of(5), 31L));
  }

  @Test
  void aHeartbeatThatIsSwitchedOffIsNoFault() {
    IntStream.range(1, 20).forEach(second -> plant.at(1000 * second, "745#05CD010003003412"));
    plant.at(19_500, "42C#001001010A00 42B#0090");
    assertThat(run(null).findings()).isEmpty();
  }

  @Test
  void twoDevicesThatPowerUpTogetherAreDuplicates() {
    plant.at(5000, "5FF#00010001000000 5FF#00010002000000");
    assertThat(only(project, Rule.DUPLICATE_MAC, 63).what()).contains("0x00000001", "0x00000002");
  }

  @Test
  void aSizeThatOnlyTheIoShowsIsHeldAgainstTheProject() {
    plant.slave(5).realInputs = 6;
    assertThat(only(project, Rule.LIVE_SIZE_MISMATCH, 5).what())
        .contains("05 Cell 5", "6/2", "4/2");
  }

  @Test
  void theTimelineHasARowForTheMasterAndEachNode() {
    plant.idle(5000, 8000);
    plant.slave(5).powerOff(10_000, 11_000);
    plant.slave(9).cut(30_000, ScriptedPlant.FOREVER);
    Timeline timeline = run(project).timeline();
    assertThat(timeline.rows())
        .extracting(Timeline.Row::mac)
        .containsExactly(-1, 5, 6, 7, 8, 9, 10);
    assertThat(timeline.rows().get(0).spans())
        .containsOnlyKeys(Timeline.State.SCANNING, Timeline.State.IDLE);
    assertThat(timeline.rows().get(1).spans())
        .containsOnlyKeys(Timeline.State.ANSWERING, Timeline.State.RESTARTING);
    assertThat(timeline.rows().get(5).spans().get(Timeline.State.MISSING))
        .singleElement()
        .matches(span -> span.start() / 100_000 == 300 && span.end() == timeline.length());
    assertThat(timeline.load().peak(0, timeline.length())).isBetween(0.03, 0.2);
  }

  @Test
  void thousandsOfOutagesAreAllCountedInBoundedMemory() {
    Analyzer analyzer = new Analyzer(null);
    for (int poll = 0; poll < 100_000; poll++) {
      analyzer.add(new CapturedFrame(10_000L * poll, CanFrame.parse("42D#0100")));
      if (poll % 20 < 10 || poll % 20 > 13) {
        analyzer.add(new CapturedFrame(10_000L * poll + 500, CanFrame.parse("3C5#11")));
      }
    }
    Diagnosis found = Network.UNKNOWN.conclude(analyzer, null);
    assertThat(found.findings()).extracting(DiagnosisFinding::count).containsExactly(5000L);
    assertThat(found.timeline().rows().get(1).spans().get(Timeline.State.MISSING))
        .hasSizeLessThan(1100);
  }

  @Test
  void anyFramesInAnyOrderGiveAConclusion() {
    Random random = new Random(3);
    for (int round = 0; round < 40; round++) {
      Network network = new Network(round % 2 == 0 ? project : null, 0, LengthUnit.of(false));
      Analyzer analyzer = network.analyzer();
      long micros = 0;
      for (int count = 0; count < 3000; count++) {
        byte[] data = new byte[random.nextInt(9)];
        for (int at = 0; at < data.length; at++) {
          data[at] =
              (byte)
                  new int[] {0, 1, 2, 3, 5, 9, 0x0E, 0x10, 0x4B, 0x8E, 0x94, 0xCB}
                      [random.nextInt(12)];
        }
        int mac = random.nextInt(11);
        int id =
            new int[] {
                  0x400 + 8 * mac + random.nextInt(8),
                  64 * (12 + random.nextInt(4)) + mac,
                  random.nextInt(0x800)
                }
                [random.nextInt(3)];
        micros +=
            random.nextInt(200) == 0
                ? random.nextInt(20_000_000) - 5_000_000
                : random.nextInt(20_000);
        analyzer.add(
            random.nextInt(300) == 0
                ? new CaptureMark(micros, CaptureMark.Kind.values()[random.nextInt(3)])
                : new CapturedFrame(micros, new CanFrame(id, data)));
      }
      Diagnosis found = network.conclude(analyzer, null);
      assertThat(found.findings())
          .allMatch(
              it -> it.count() > 0 && it.first() >= 0 && it.last() <= found.timeline().length());
      assertThat(
              new DiagnosisReport(found, network, "noise")
                  .render(Report.Format.HTML, Paper.A4, Progress.NONE)
                  .bytes())
          .isNotEmpty();
    }
  }
}

package org.dropline.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.diagnosis.result.Rule;
import org.dropline.diagnosis.result.Timeline;
import org.dropline.media.LengthUnit;
import org.dropline.online.diagnose.Network;
import org.junit.jupiter.api.Test;

/** Readings of the PLC, a tenth of a second apart, alone and beside traffic. */
class PlcFindingsTest {
  private final ScriptedPlant plant = ScriptedPlant.line();
  private final Network network = new Network(plant.project(), 0, LengthUnit.of(false));
  private final Analyzer analyzer = network.analyzer();

  private void read(long micros, boolean running, IntPredicate offline, PlcReading.Aged... faults) {
    Map<Integer, Boolean> online = new TreeMap<>();
    plant.slaves.forEach(slave -> online.put(slave.mac, !offline.test(slave.mac)));
    analyzer.plc(
        new PlcReading(
            micros, running, running ? "Running" : "Stopped by a fault", online, List.of(faults)));
  }

  @Test
  void statusBitsAlonePlaceAGroupAndNameANodeThatComesBack() {
    for (int tenth = 0; tenth < 300; tenth++) {
      int now = tenth;
      read(
          100_000L * tenth,
          true,
          mac -> (mac >= 9 && now >= 200) || (mac == 6 && now % 100 / 10 == 5));
    }
    List<DiagnosisFinding> found = network.conclude(analyzer, null).findings();
    assertThat(found)
        .extracting(DiagnosisFinding::rule, DiagnosisFinding::macs, DiagnosisFinding::count)
        .containsExactly(
            tuple(Rule.GROUP_OUTAGE, List.of(9, 10), 1L),
            tuple(Rule.NODE_INTERMITTENT, List.of(6), 3L));
    assertThat(found.get(0).stretch()).isEqualTo(new DiagnosisFinding.Stretch(40, 50));
    assertThat(found).allMatch(it -> it.what().contains("status bits"));
  }

  @Test
  void thePlcExplainsAnIdleMasterOnTheSameTimeline() {
    plant.idle(10_000, ScriptedPlant.FOREVER);
    plant.slave(5).cut(5000, ScriptedPlant.FOREVER);
    AtomicLong due = new AtomicLong();
    PlcReading.Fault fatal =
        new PlcReading.Fault(PlcReading.Kind.FATAL, "2000-01-01 00:00:10", "Loss of rack");
    plant.run(
        20,
        event -> {
          analyzer.add(event);
          long now = event.micros();
          if (now >= due.get()) {
            due.set(now + 100_000);
            if (now < 10_000_000) {
              read(now, true, mac -> mac == 5 && now > 5_200_000);
            } else {
              read(now, false, mac -> mac == 5, new PlcReading.Aged(fatal, now - 10_000_000));
            }
          }
        });
    Diagnosis found = network.conclude(analyzer, null);
    assertThat(found.findings())
        .extracting(DiagnosisFinding::rule)
        .containsExactly(Rule.MASTER_IDLE, Rule.NODE_SILENT);
    assertThat(found.findings().get(0).what())
        .contains("sent idle", "Stopped by a fault", "Loss of rack");
    assertThat(found.plcFaults())
        .singleElement()
        .matches(it -> Math.abs(it.at() - 10_000_000) < 50_000);
    assertThat(found.timeline().rows().get(0).spans())
        .containsOnlyKeys(
            Timeline.State.RUNNING, Timeline.State.STOPPED, Timeline.State.FAULT_ENTRY);
    assertThat(found.timeline().rows().get(2).spans())
        .containsKeys(Timeline.State.MISSING, Timeline.State.STATUS_BIT_OFF);
  }
}

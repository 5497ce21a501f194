package org.dropline.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.diagnosis.result.Rule;
import org.dropline.media.LengthUnit;
import org.dropline.online.diagnose.Network;
import org.dropline.project.Project;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Random networks, with faults and without, whose traffic {@link ScriptedPlant} writes. */
class PlantedFaultsTest {
  private static final int SECONDS = 70;
  private static final int NETWORKS = Integer.getInteger("networks", 100);

  /** Each of these takes the whole bus, so a network gets at most one. */
  private static final Set<Rule> WIDE =
      EnumSet.of(Rule.MASTER_SILENT, Rule.BUS_OVERLOAD, Rule.MASTER_IDLE);

  static Diagnosis diagnose(ScriptedPlant plant, int seconds, @Nullable Project project) {
    Network network = new Network(project, 0, LengthUnit.of(false));
    Analyzer analyzer = network.analyzer();
    plant.run(seconds, analyzer::add);
    return network.conclude(analyzer, Baud.K500);
  }

  private static String name(Rule rule, Collection<Integer> macs) {
    boolean nodes = !WIDE.contains(rule) && rule != Rule.BUS_ERRORS;
    return rule.key() + (nodes ? " " + new TreeSet<>(macs) : "");
  }

  @Test
  void everyPlantedFaultIsNamedWithItsNodesAndNothingElse() {
    List<Rule> rules =
        Arrays.stream(Rule.values()).filter(it -> it != Rule.HEARTBEAT_STOPPED).toList();
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < NETWORKS; seed++) {
      Random random = new Random(1000L * seed + 17);
      ScriptedPlant plant = ScriptedPlant.random(random, 7 + random.nextInt(12));
      Rule first = rules.get(seed % rules.size());
      Rule second = rules.get(random.nextInt(rules.size()));
      boolean two =
          random.nextBoolean()
              && second != first
              && !(WIDE.contains(first) && WIDE.contains(second));
      boolean unexpected = first == Rule.NODE_UNEXPECTED || (two && second == Rule.NODE_UNEXPECTED);
      Project project = unexpected || random.nextBoolean() ? plant.project() : null;
      // The first polled and the first cyclic slave stay, so that the bus is never empty.
      List<ScriptedPlant.Slave> free =
          new ArrayList<>(plant.slaves.subList(2, plant.slaves.size()));
      List<String> planted = new ArrayList<>();
      planted.add(plant(first, plant, free, 14_000 + random.nextInt(4000), random));
      if (two) {
        planted.add(plant(second, plant, free, 40_000 + random.nextInt(4000), random));
      }
      Diagnosis found = diagnose(plant, SECONDS, project);
      List<String> named =
          found.findings().stream().map(it -> name(it.rule(), it.macs())).sorted().toList();
      if (!named.equals(planted.stream().sorted().toList())) {
        wrong.add(
            "\nseed "
                + seed
                + ": planted "
                + planted
                + ", found "
                + named
                + found.notes()
                + found.findings().stream().map(DiagnosisFinding::what).toList());
      }
    }
    assertThat(wrong).isEmpty();
  }

  private static String plant(
      Rule rule, ScriptedPlant plant, List<ScriptedPlant.Slave> free, int at, Random random) {
    ScriptedPlant.Slave slave = free.remove(random.nextInt(free.size()));
    List<Integer> macs = new ArrayList<>(List.of(slave.mac));
    switch (rule) {
      case NODE_SILENT -> slave.cut(random.nextInt(4) == 0 ? 0 : at, ScriptedPlant.FOREVER);
      case NODE_INTERMITTENT -> {
        if (slave.periodMs <= 100 && random.nextBoolean()) {
          slave.missRate = 0.03;
        } else {
          IntStream.range(0, 4)
              .forEach(n -> slave.cut(at + 5000 * n, at + 5000 * n + 2 * slave.periodMs + 20));
        }
      }
      case NODE_RESTARTING ->
          IntStream.range(0, 1 + random.nextInt(2))
              .forEach(
                  n -> slave.powerOff(at + 8000 * n, at + 8000 * n + 50 + random.nextInt(1500)));
      case GROUP_OUTAGE -> {
        int end = random.nextInt(3) == 0 ? ScriptedPlant.FOREVER : at + 4500 + random.nextInt(4000);
        boolean power = random.nextBoolean();
        for (int more = 1 + random.nextInt(3); more > 0; more--) {
          macs.add(free.remove(random.nextInt(free.size())).mac);
        }
        for (int mac : macs) {
          (power ? plant.slave(mac).powerOff(at, end) : plant.slave(mac).cut(at, end)).missRate = 0;
        }
      }
      case DUPLICATE_MAC -> plant.duplicate(at, slave.mac);
      case MASTER_IDLE -> plant.idle(at, random.nextBoolean() ? ScriptedPlant.FOREVER : at + 3000);
      case MASTER_SILENT ->
          plant.masterOff(
              at, at > 30_000 && random.nextBoolean() ? ScriptedPlant.FOREVER : at + 5000);
      case NODE_REFUSES -> slave.refuses = true;
      case BUS_ERRORS -> plant.noise(at, at + 10_000);
      case BUS_OVERLOAD -> plant.flood(at, at + 6000);
      case LIVE_SIZE_MISMATCH -> slave.powerOff(0, 1000).realInputs += slave.inputs == 8 ? -1 : 1;
      case IDENTITY_MISMATCH -> slave.powerOff(0, 1000).product = 101;
      case NODE_UNEXPECTED -> macs.set(0, plant.add(63, ScriptedPlant.Io.POLLED, 50, 2, 2).mac);
      case HEARTBEAT_STOPPED -> throw new IllegalArgumentException();
    }
    return name(rule, macs);
  }

  @Test
  void anHourOfHealthyTrafficGivesNoFinding() {
    ScriptedPlant plant = ScriptedPlant.random(new Random(5), 12);
    assertThat(plant.slaves.stream().map(slave -> slave.io)).contains(ScriptedPlant.Io.values());
    Diagnosis hour = diagnose(plant, 3600, null);
    assertThat(hour.findings()).isEmpty();
    assertThat(hour.frames()).isGreaterThan(1_000_000);
  }

  @Test
  void lostFramesAndTheEndsOfACaptureBlameNoNode() {
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < NETWORKS * 6 / 10; seed++) {
      Random random = new Random(1000L * seed + 29);
      ScriptedPlant plant = ScriptedPlant.random(random, 2 + random.nextInt(14));
      int seconds = 1 + random.nextInt(50);
      if (seed % 3 == 0) {
        plant.adapterLoss = 0.001 + 0.03 * random.nextDouble();
      } else if (seed % 3 == 1) {
        IntStream.range(0, 5)
            .forEach(
                n -> plant.deaf(8000 + 7000 * n, 8005 + 7000 * n + random.nextInt(1 + n * 700)));
      }
      for (DiagnosisFinding finding :
          diagnose(plant, seconds, random.nextBoolean() ? plant.project() : null).findings()) {
        wrong.add("\nseed " + seed + " " + seconds + " s: " + finding.what());
      }
    }
    assertThat(wrong).isEmpty();
  }
}

package org.dropline.online.locate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.dropline.cip.ConnectionType;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.online.locate.LocatedArea.Verdict;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.Connection;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

/**
 * Locate is never sure and wrong. Each seed makes a plant with a random layout, quiet and busy
 * data, twins, copies, a program with blinking and noisy data of its own, lost frames and outages.
 */
class LocatorPropertyTest {
  /** In these, a COS slave fails unseen while the program keeps a copy of its inputs. */
  private static final int[] HARD_SEEDS = {673, 2847};

  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 0);

  private static final int PLANTS = Integer.getInteger("plants", 120);
  private static final List<Integer> SIZES = List.of(1, 1, 2, 2, 2, 4, 4, 6, 12);

  /** One plant in the making. */
  private static final class Draw {
    final Random random;
    final List<Span> taken = new ArrayList<>();
    Project planned =
        Projects.empty(ModuleType.DNM200).withTableSize(Table.R, 600).withTableSize(Table.AI, 256);

    Draw(long seed) {
      random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
      for (int slave = 2 + random.nextInt(7); slave > 0; slave--) {
        int in = Projects.pick(random, SIZES);
        Connection connection =
            switch (random.nextInt(6)) {
              case 0 -> Connection.of(ConnectionType.COS, in, 0);
              case 1 -> Connection.of(ConnectionType.STROBED, Math.min(8, in), 1);
              default -> Connection.of(ConnectionType.POLLED, in, Projects.pick(random, SIZES));
            };
        planned = Projects.with(planned, Projects.polled(0, 0).withConnection(1, connection));
      }
    }

    /** Often just beside other data, where a shifted match is most likely. */
    Reference free(List<Table> tables, int bytes) {
      while (true) {
        Table table = tables.get(random.nextBoolean() ? 0 : random.nextInt(tables.size()));
        int units = planned.tableSize(table) * table.unitBits() / 8 - bytes;
        int first = random.nextInt(random.nextBoolean() ? Math.min(40, units) : units);
        Span span = Span.ofBytes(Reference.ofBit(table, 8L * first), bytes);
        if (take(span)) {
          return span.start();
        }
      }
    }

    boolean take(Span span) {
      return taken.stream().noneMatch(span::overlaps) && taken.add(span);
    }

    /** The PLC has the project's address, another area's, or any other. */
    Project truth(List<Area> areas) {
      Project truth = planned;
      for (Area area : areas) {
        Area other = Projects.pick(random, areas);
        Reference wanted =
            random.nextBoolean() || other.plcReads() != area.plcReads()
                ? area.address()
                : other.address();
        boolean keep = random.nextInt(4) > 0 && take(Span.ofBytes(wanted, area.bytes()));
        truth = truth.withAddress(area.id(), keep ? wanted : free(area.tables(), area.bytes()));
      }
      return truth;
    }

    LongFunction<byte[]> data(int bytes) {
      long seed = random.nextInt(1 << 30);
      int pace = 200 + random.nextInt(random.nextBoolean() ? 1000 : 6000);
      LongFunction<byte[]> noise = Plant.changing(seed, bytes, pace);
      LongFunction<byte[]> blink =
          Plant.blinking(bytes, random.nextInt(2), pace, random.nextInt(2 * pace));
      return switch (random.nextInt(8)) {
        case 0 -> time -> new byte[bytes];
        case 1 -> time -> noise.apply(0);
        case 2 -> time -> noise.apply(time > 9000 ? pace : 0);
        case 3 -> time -> masked(Plant.changing(seed, bytes, 10).apply(time), 3);
        case 4 -> time -> masked(noise.apply(time), 1);
        case 5 -> blink;
        default -> noise;
      };
    }
  }

  private static byte[] masked(byte[] bytes, int mask) {
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] &= (byte) (at == 0 ? mask : 0);
    }
    return bytes;
  }

  private static Plant plant(Draw draw) {
    Random random = draw.random;
    List<Area> areas = new ArrayList<>(Locator.dataAreas(AddressMap.of(draw.planned), 0));
    Collections.shuffle(areas, random);
    Plant plant = new Plant(draw.truth(areas), random);
    plant.lagMs = random.nextInt(200);
    plant.readMs = random.nextInt(4) == 0 ? 250 : 20 + random.nextInt(40);
    plant.lostShare = random.nextInt(3) == 0 ? 0.03 : 0;
    long outage = random.nextInt(4) == 0 ? 2000 + random.nextInt(15_000) : 0;
    plant.outage = time -> outage > 0 && time > outage && time < outage + 6000;
    // A copy at the project's own address does follow the bus, so none is put there.
    areas.forEach(area -> draw.taken.add(area.span().orElseThrow()));
    for (Area area : areas) {
      LongFunction<byte[]> data = draw.data(area.bytes());
      Area twin = Projects.pick(random, areas);
      if (twin.plcReads() == area.plcReads() && plant.data.containsKey(twin.id())) {
        LongFunction<byte[]> same = plant.data.get(twin.id());
        int late = random.nextBoolean() ? 0 : random.nextInt(400);
        data = time -> Arrays.copyOf(same.apply(time - late), area.bytes());
      }
      LongFunction<byte[]> chosen = data;
      plant.data.put(
          area.id(),
          isStrobeBit(draw.planned, area.id()) ? time -> masked(chosen.apply(time), 1) : data);
      if (random.nextInt(4) == 0) {
        plant.copy(area.id(), draw.free(List.of(Table.R, Table.M), area.bytes()));
      }
    }
    // The program's own data may lie at the project's addresses; the slaves' data overwrites it.
    for (int count = 0; count < 12; count++) {
      Area area = Projects.pick(random, areas);
      plant.put(
          count < 3 ? area.address() : draw.free(List.of(Table.R, Table.M), area.bytes()),
          draw.data(area.bytes()));
    }
    return plant;
  }

  private static boolean isStrobeBit(Project project, AreaId area) {
    return area.field().endsWith("output")
        && project.station(area.node()).connection(1).type() == ConnectionType.STROBED;
  }

  @Test
  void noVerdictIsFalse() {
    Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    List<String> wrong = new ArrayList<>();
    IntStream seeds = IntStream.range(FIRST_SEED, FIRST_SEED + PLANTS);
    for (int seed : IntStream.concat(IntStream.of(HARD_SEEDS), seeds).toArray()) {
      Draw draw = new Draw(seed);
      Plant plant = plant(draw);
      for (LocatedArea area : plant.locate(draw.planned, plant.readMs > 100 ? 90 : 30)) {
        counts.merge(area.verdict(), 1, Integer::sum);
        Reference truth = plant.truth.address(area.id());
        boolean moved = !truth.equals(area.planned());
        if (area.verdict() != Verdict.UNDECIDED
            && (!truth.equals(area.address()) || moved != (area.verdict() == Verdict.ELSEWHERE))) {
          wrong.add(
              "seed "
                  + seed
                  + ": "
                  + area.label()
                  + " "
                  + area.verdict()
                  + " "
                  + area.address()
                  + ", truly "
                  + truth);
        }
      }
    }
    assertThat(wrong).as("of %s", counts).isEmpty();
    // Saying nothing would also never be wrong.
    assertThat(counts.values()).as("%s", counts).hasSize(3).allMatch(count -> count > PLANTS / 2);
  }
}

package org.dropline.online.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.link.can.CanFrame;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.Connection;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;

/**
 * A machine on a virtual clock in milliseconds. It makes its own frames and PLC memory, apart from
 * Dropline's simulator: each is a function of time, with the delay between them.
 */
final class Plant {
  private static final long MILLI = 1_000_000;
  private static final int POLL_MS = 40;

  /** Some data of the PLC. */
  private record Content(Reference at, LongFunction<byte[]> data) {}

  /** The project as the PLC really has it. */
  final Project truth;

  final Map<AreaId, LongFunction<byte[]>> data = new HashMap<>();
  final Map<Table, Integer> tableBytes = new EnumMap<>(Table.class);
  final List<MemoryPage> reads = new ArrayList<>();
  int lagMs = 60;
  int readMs = 20;
  double lostShare;

  /** While this holds, every slave is offline, and the PLC clears its inputs. */
  LongPredicate outage = time -> false;

  long now = 1000;
  private final List<Content> others = new ArrayList<>();
  private final Map<Integer, byte[]> lastSent = new HashMap<>();
  private final Random random;
  private long nextPoll;

  Plant(Project truth, Random random) {
    this.truth = truth;
    this.random = random;
    for (Table table : Table.values()) {
      tableBytes.put(table, truth.tableSize(table) * table.unitBits() / 8);
    }
  }

  static AreaId input(int slave) {
    return AreaId.data(new NodeRef(0, slave), 1, Direction.INPUT);
  }

  static AreaId output(int slave) {
    return AreaId.data(new NodeRef(0, slave), 1, Direction.OUTPUT);
  }

  /** New random bytes at a steady rate. */
  static LongFunction<byte[]> changing(long seed, int bytes, int everyMs) {
    return time -> {
      byte[] value = new byte[bytes];
      new Random(new SplittableRandom(seed * 7919 + (time + seed % everyMs) / everyMs).nextLong())
          .nextBytes(value);
      return value;
    };
  }

  /** One bit that goes on and off. */
  static LongFunction<byte[]> blinking(int bytes, int bit, int halfMs, int phaseMs) {
    return time -> {
      byte[] value = new byte[bytes];
      value[bit / 8] = (byte) ((time + phaseMs) / halfMs % 2 << (bit % 8));
      return value;
    };
  }

  /** Data of the program's own. */
  void put(Reference at, LongFunction<byte[]> value) {
    others.add(new Content(at, value));
  }

  /** The program copies an input after it arrives, and builds an output before it leaves. */
  void copy(AreaId area, Reference to) {
    int shift = area.kind().direction() == Direction.INPUT ? -lagMs - 20 : lagMs + 20;
    put(to, time -> onBus(area, time + shift));
  }

  byte[] onBus(AreaId area, long time) {
    AreaId whole = AreaId.data(area.node(), area.connection(), area.kind().direction());
    LongFunction<byte[]> value = data.get(whole);
    return value == null ? new byte[truth.data(whole).bytes()] : value.apply(time);
  }

  List<LocatedArea> locate(Project project, int seconds) {
    Locator locator = new Locator(project, 0, tableBytes, readMs >= 100);
    List<Area> areas = Locator.dataAreas(AddressMap.of(truth), 0);
    nextPoll = now;
    for (long end = now + 1000L * seconds; now < end && !locator.finished(); ) {
      MemoryPage page = locator.nextPage();
      long start = now;
      now += page == null ? 100 : readMs;
      if (page != null) {
        reads.add(page);
        locator.read(
            new PageRead(page, start * MILLI, now * MILLI, memory(page, areas, start), 20 * MILLI));
      }
      for (; nextPoll <= now; nextPoll += POLL_MS) {
        scan(locator);
      }
      locator.advance(now * MILLI);
    }
    return locator.results(now * MILLI, 1);
  }

  /** The two halves of a read are from different sweeps. */
  private byte[] memory(MemoryPage page, List<Area> areas, long start) {
    byte[] early = memoryAt(page, areas, start + random.nextInt(readMs));
    int cut = random.nextInt(page.bytes());
    System.arraycopy(memoryAt(page, areas, now), cut, early, cut, page.bytes() - cut);
    return early;
  }

  private byte[] memoryAt(MemoryPage page, List<Area> areas, long time) {
    byte[] bytes = new byte[page.bytes()];
    others.forEach(content -> place(page, bytes, content.at, 255, () -> content.data.apply(time)));
    for (Area area : areas) {
      int from = area.id().kind().wordPart() ? truth.data(area.id()).leadingBytes() : 0;
      long then = area.plcReads() ? time - lagMs : time + lagMs;
      if (!area.plcReads() || !outage.test(time - 4 * POLL_MS) || !outage.test(time - lagMs)) {
        place(
            page,
            bytes,
            area.address(),
            area.bytes(),
            () -> Arrays.copyOfRange(onBus(area.id(), then), from, from + area.bytes()));
      }
    }
    return bytes;
  }

  private static void place(
      MemoryPage page, byte[] bytes, Reference at, int most, Supplier<byte[]> value) {
    int shift = (int) (at.bitOffset() / 8) - page.firstByte();
    if (at.table() == page.table() && shift < bytes.length && shift + most > 0) {
      byte[] data = value.get();
      for (int index = Math.max(0, -shift);
          index < data.length && shift + index < bytes.length;
          index++) {
        bytes[shift + index] = data[index];
      }
    }
  }

  private void scan(Locator locator) {
    byte[] strobe = new byte[8];
    for (int slave = 0;
        slave < truth.module(0).slaves().size() && !outage.test(nextPoll);
        slave++) {
      int mac = truth.module(0).slaves().get(slave).mac();
      Connection connection = truth.module(0).slaves().get(slave).connection(1);
      byte[] in = onBus(input(slave), nextPoll);
      byte[] out = onBus(output(slave), nextPoll);
      if (connection.type() == ConnectionType.POLLED) {
        send(locator, 0x405 | mac << 3, out);
        send(locator, 0x3C0 | mac, in);
      } else if (connection.type() == ConnectionType.STROBED) {
        strobe[mac / 8] |= (byte) ((out[0] & 1) << (mac % 8));
        send(locator, 0x380 | mac, in);
      } else if (!Arrays.equals(in, lastSent.put(mac, in)) || nextPoll / POLL_MS % 50 == 0) {
        send(locator, 0x340 | mac, in);
      }
    }
    send(locator, 0x400 | truth.module(0).mac() << 3, strobe);
  }

  private void send(Locator locator, int id, byte[] message) {
    int frames = message.length <= 8 ? 1 : (message.length + 6) / 7;
    for (int count = 0; count < frames; count++) {
      byte[] part = message;
      if (frames > 1) {
        part = new byte[1 + Math.min(7, message.length - 7 * count)];
        part[0] = (byte) ((count == 0 ? 0 : count == frames - 1 ? 0x80 : 0x40) | count);
        System.arraycopy(message, 7 * count, part, 1, part.length - 1);
      }
      if (random.nextDouble() >= lostShare) {
        locator.heard(nextPoll * MILLI, new CanFrame(id, part));
      }
    }
  }
}

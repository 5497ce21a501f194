package org.dropline.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.link.can.CanFrame;
import org.dropline.module.memory.PlcDataObject;
import org.dropline.module.memory.PlcMemory;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.slave.SimulatedSlave;
import org.dropline.module.slave.SlaveFault;
import org.dropline.project.Connection;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.Numbers;
import org.junit.jupiter.api.Test;

/**
 * 63 slaves of every kind for an hour, with runs of lost frames and a slave unplugged every 20 s.
 */
class SimulatedHourTest {
  private static final int STEP_MS = 250;
  private static final int STEPS = 3_600_000 / STEP_MS;
  private static final int WORDS_EACH = 20;
  private static final int FIRST_OUTPUT = 2001;

  private final Random random = new Random(2196);
  private final List<Station> slaves = IntStream.rangeClosed(1, 63).mapToObj(this::slave).toList();
  private final Bench bench =
      new Bench(
          Bench.master(slaves.toArray(Station[]::new))
              .withModule(0, module -> module.with(ModuleSettings.SCAN_INTERVAL, 1000)));
  private final int[] toLose = new int[0x800];
  private long wholeMessages;

  private Station slave(int mac) {
    ConnectionType type = ConnectionType.ACTIVE.get(mac / 2 % 4);
    boolean strobed = type == ConnectionType.STROBED;
    return Bench.slave(
        mac,
        Bench.io(
                type,
                2 + 2 * random.nextInt(strobed ? 4 : 12),
                "%R" + (1 + WORDS_EACH * mac),
                strobed ? 1 : 2 + 2 * random.nextInt(8),
                "%R" + (FIRST_OUTPUT + WORDS_EACH * mac))
            .with(ConnectionSettings.UPDATE, 1000 + 10 * mac)
            .with(ConnectionSettings.INHIBIT, 900)
            .with(ConnectionSettings.ACK_SUPPRESS, mac % 3 == 0));
  }

  /** Every byte follows from the first and the node, so a stray or mixed message cannot pass. */
  private static byte[] message(int mac, int size, long step) {
    byte[] data = new byte[size];
    for (int at = 0; at < size; at++) {
      data[at] = (byte) (step + at * mac);
    }
    return data;
  }

  @Test
  void dataStaysWholeAndInPlaceAndEverySlaveComesBack() {
    bench
        .slaves
        .slaves()
        .forEach(slave -> slave.setInputs((mac, type, size, step) -> message(mac, size, step)));
    bench.started();
    bench.node.run(false);
    bench.bus.loseFrames(this::lost);
    ArrayDeque<SimulatedSlave> unplugged = new ArrayDeque<>();
    long heapAtQuarter = 0;
    for (int step = 0; step < STEPS; step++) {
      if (step % 80 == 0) {
        unplugged.add(bench.slaves.slave(1 + random.nextInt(63)));
        unplugged.getLast().setFault(SlaveFault.UNPLUGGED);
        if (unplugged.size() > 3) {
          unplugged.remove().setFault(SlaveFault.NONE);
        }
      }
      writeOutputs(slaves.get(step % slaves.size()), step);
      bench.advance(STEP_MS);
      checkData();
      if (step == STEPS / 4) {
        heapAtQuarter = heapInUse();
      }
    }
    assertThat(bench.log).filteredOn(line -> line.startsWith("Loss")).hasSizeGreaterThan(100);
    assertThat(wholeMessages).isGreaterThan(80L * STEPS);
    assertThat(heapInUse() - heapAtQuarter).isLessThan(2 << 20);

    bench.bus.loseFrames(frame -> false);
    unplugged.forEach(slave -> slave.setFault(SlaveFault.NONE));
    bench.advance(15_000);
    assertThat(bench.read("%I1", 8)).isEqualTo("feffffffffffffff");
    assertThat(bench.node.status().faults()).hasSize(FaultTable.CAPACITY);
  }

  /** Runs of losses on one identifier are what can join the head of a message to a later tail. */
  private boolean lost(CanFrame frame) {
    if (toLose[frame.id()] == 0 && random.nextInt(400) == 0) {
      toLose[frame.id()] = 1 + random.nextInt(4);
    }
    boolean lost = toLose[frame.id()] > 0;
    toLose[frame.id()] -= lost ? 1 : 0;
    return lost;
  }

  private void writeOutputs(Station slave, int step) {
    int size = slave.connection1().output().bytes() / 2 * 2;
    byte[] header =
        LittleEndian.join(
            LittleEndian.bytes(FIRST_OUTPUT + WORDS_EACH * slave.mac(), 2),
            LittleEndian.bytes(size / 2, 2));
    // One request, since a COS connection would send each word that is written by itself.
    bench
        .node
        .server()
        .object(PlcDataObject.CLASS)
        .serve(
            new ExplicitRequest(
                0x33,
                PlcDataObject.CLASS,
                8,
                LittleEndian.join(header, message(slave.mac(), size, step))));
  }

  private void checkData() {
    PlcMemory memory = bench.node.status().memory();
    for (SimulatedSlave slave : bench.slaves.slaves()) {
      Connection io = slave.station().connection1();
      int mac = slave.station().mac();
      check(
          mac,
          memory.read(Objects.requireNonNull(io.input().address()), 2 * WORDS_EACH),
          io.input().bytes());
      byte[] outputs = slave.outputs(io.type());
      if (outputs.length > 1) {
        check(mac, outputs, io.output().bytes());
      }
    }
  }

  /** The data is a whole message of that node and then zeros, or has not come yet. */
  private void check(int mac, byte[] data, int size) {
    if (Arrays.equals(data, Arrays.copyOf(message(mac, size, data[0]), data.length))) {
      wholeMessages++;
    } else if (!Arrays.equals(data, new byte[data.length])) {
      throw new AssertionError(
          "Node " + mac + " has " + Numbers.hex(data) + " at " + bench.bus.nanos() + " ns");
    }
  }

  private static long heapInUse() {
    MemoryMXBean heap = ManagementFactory.getMemoryMXBean();
    heap.gc();
    return heap.getHeapMemoryUsage().getUsed();
  }
}

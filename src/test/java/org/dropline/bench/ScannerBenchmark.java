package org.dropline.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Identifiers;
import org.dropline.init.Networks;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.Loader;
import org.dropline.module.ModuleMemory;
import org.dropline.module.ModuleStatus;
import org.dropline.module.SoftModule;
import org.dropline.module.memory.Mode;
import org.dropline.module.scanner.NodeStatus;
import org.dropline.module.slave.Simulation;
import org.dropline.project.Project;

/**
 * The soft module polls 63 simulated slaves of 4 bytes in and 2 out, in Run, at 500 kbit/s.
 *
 * <p>Paced: the bus runs in real time, each frame takes its wire time, and a cycle is the time on
 * the system clock from one poll of the first slave to the next. Its limit is the wire time of 126
 * frames without stuffing. Unpaced: the same network runs on a virtual clock as fast as one core
 * allows, slaves and bus included, beside the frames a second that the real bus could carry.
 */
public final class ScannerBenchmark implements Benchmark {
  private static final int CYCLES = 1000;
  private static final int WARM_UP_CYCLES = 200;
  private static final int FIRST_POLL = Identifiers.group2(Identifiers.POLL_COMMAND, 1);
  private static final double WIRE_MS = 63 * ((47 + 8 * 4) + (47 + 8 * 2)) / 500.0;

  @Override
  public List<Figure> run() throws Exception {
    double framesPerSecond = unpaced();
    double[] cycles = paced();
    return List.of(
        Figure.atMost(
            1.15,
            "Poll cycle of 63 slaves, median",
            Benchmark.percentile(cycles, 0.5),
            "wire time",
            WIRE_MS,
            "ms"),
        Figure.beside(
            "Poll cycle of 63 slaves, 99th percentile",
            Benchmark.percentile(cycles, 0.99),
            "wire time",
            WIRE_MS,
            "ms"),
        Figure.atLeast(
            10,
            "Scanning unpaced",
            framesPerSecond,
            "full 500 kbit/s bus",
            126 / WIRE_MS * 1000,
            "frames/s"));
  }

  private static SoftModule network(SimulatedBus bus) {
    Project project = Networks.moved(Networks.polled(63), 0, Baud.K500);
    new Simulation(
            project.module(0).slaves(), Baud.K500, Simulation.Bus.of(bus::port, () -> Baud.K500))
        .start();
    Loader loader = new Loader(ModuleMemory.holding(Networks.init(project)), line -> {});
    SoftModule module = new SoftModule(bus.port(), loader, line -> {}, baud -> true);
    Futures.whenEnded(
        module.start().thenCompose(online -> module.drive(List.of(), true)), () -> {});
    return module;
  }

  private static double unpaced() {
    SimulatedBus bus = SimulatedBus.virtual(Baud.K500);
    SoftModule module = network(bus);
    bus.advance(Duration.ofSeconds(60));
    AtomicLong frames = new AtomicLong();
    bus.tap(frame -> frames.incrementAndGet());
    long began = System.nanoTime();
    bus.advance(Duration.ofSeconds(200));
    double seconds = (System.nanoTime() - began) / 1e9;
    CompletableFuture<ModuleStatus> status = module.status();
    bus.advance(Duration.ZERO);
    requireAllScanned(status.join());
    return frames.get() / seconds;
  }

  private static double[] paced() throws Exception {
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K500)) {
      SoftModule module = network(bus);
      List<Long> polls = new ArrayList<>();
      CompletableFuture<List<Long>> times = new CompletableFuture<>();
      bus.tap(
          frame -> {
            if (frame.id() == FIRST_POLL
                && polls.add(System.nanoTime())
                && polls.size() > WARM_UP_CYCLES + CYCLES) {
              times.complete(List.copyOf(polls));
            }
          });
      List<Long> at = times.get(2, TimeUnit.MINUTES);
      requireAllScanned(module.status().get());
      return IntStream.range(WARM_UP_CYCLES, WARM_UP_CYCLES + CYCLES)
          .mapToDouble(cycle -> (at.get(cycle + 1) - at.get(cycle)) / 1e6)
          .toArray();
    }
  }

  private static void requireAllScanned(ModuleStatus status) {
    if (status.mode() != Mode.RUN
        || status.nodes().stream().filter(NodeStatus::scanned).count() != 63) {
      throw new IllegalStateException("Not all slaves run: " + status.nodes());
    }
  }
}

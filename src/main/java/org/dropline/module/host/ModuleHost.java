package org.dropline.module.host;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Futures;
import org.dropline.link.can.CanHub;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.Loader;
import org.dropline.module.SoftModule;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.Pace;
import org.dropline.module.slave.Simulation;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.DroplineException;
import org.dropline.support.ExitTasks;
import org.jspecify.annotations.Nullable;

/**
 * The soft module, simulated slaves, or both, on one link, for the command and the window alike. It
 * borrows the adapter anew when a download changes the baud rate, and stops the outputs before the
 * process ends. Any thread may call it.
 */
public final class ModuleHost implements AutoCloseable {
  private static final Duration PARTING = Duration.ofSeconds(3);

  /** Time for the duplicate MAC ID check of the slaves. */
  private static final Duration POWER_UP = Duration.ofMillis(2050);

  /**
   * What to put on the link.
   *
   * @param loader the module's configuration, or null for slaves alone
   * @param baud the rate for slaves alone; beside the module they follow its rate
   * @param names a project that may have names for the nodes and signals
   */
  public record Setup(
      Function<Baud, CanPort> link,
      @Nullable Loader loader,
      List<Station> slaves,
      Baud baud,
      @Nullable Project names) {}

  private record Running(
      CanPort adapter,
      @Nullable CanPort modulePort,
      @Nullable SoftModule module,
      Simulation slaves) {}

  private final Setup setup;
  private final FaultTable faults;
  private final Consumer<String> log;
  private final Consumer<RuntimeException> onFailure;
  private final CompletableFuture<Boolean> ready = new CompletableFuture<>();

  private final Runnable withdrawExitTask;
  private volatile Running running;

  private volatile boolean closed;
  private volatile boolean linkLost;
  private volatile boolean stopConfirmed;

  /** Opens the link, which blocks for a moment and may throw. The callbacks come on any thread. */
  public ModuleHost(Setup setup, Consumer<String> log, Consumer<RuntimeException> onFailure) {
    this.setup = setup;
    this.faults = new FaultTable(log);
    this.log = log;
    this.onFailure = onFailure;
    running = open();
    withdrawExitTask = ExitTasks.add(this::shutDown);
  }

  /** Powers everything up. Completes once it listens: false where the module's MAC ID is taken. */
  public CompletableFuture<Boolean> start() {
    Running now = running;
    now.slaves.start();
    if (now.module == null) {
      now.adapter.execute(() -> now.adapter.after(POWER_UP, () -> ready.complete(true)));
    } else {
      Futures.whenDone(now.module.start(), ready::complete, onFailure);
    }
    return ready;
  }

  /** Empty for slaves alone. A change of baud rate brings another. */
  public Optional<SoftModule> module() {
    return Optional.ofNullable(running.module);
  }

  public Simulation slaves() {
    return running.slaves;
  }

  /** Only for a soft module on a simulated network. */
  public void setMasterFault(MasterFault fault) {
    Running now = running;
    if (now.module == null || !(now.modulePort instanceof SimulatedBus.Port port)) {
      throw new BadInputException("The master can be given a fault on a simulated network only.");
    }
    fault.apply(now.module, port);
  }

  /** After {@link #close}: whether the module ended its outputs itself, on a link that worked. */
  public boolean stopConfirmed() {
    return stopConfirmed;
  }

  /** Blocks until the outputs have stopped and the slaves are released, for seconds at most. */
  @Override
  public void close() {
    shutDown();
    withdrawExitTask.run();
  }

  private Running open() {
    Loader loader = setup.loader;
    Baud baud = loader == null ? setup.baud : loader.address().baud();
    CanPort adapter = setup.link.apply(baud);
    adapter.execute(() -> adapter.onFailure(this::failed));
    boolean alone = setup.slaves.isEmpty();
    Simulation.Bus bus = stationsOn(adapter, baud);
    Simulation slaves = new Simulation(setup.slaves, baud, bus);
    Stream.ofNullable(setup.names)
        .flatMap(project -> project.modules().stream())
        .filter(master -> !alone && master.slaves().containsAll(setup.slaves))
        .findFirst()
        .ifPresent(slaves::placeUnder);
    CanPort modulePort = loader == null ? null : bus.station();
    SoftModule module =
        loader == null
            ? null
            : new SoftModule(
                Objects.requireNonNull(modulePort),
                loader,
                faults,
                wanted -> servesOrReopens(baud, wanted),
                alone ? Pace.FULL : Pace.BESIDE_SIMULATED_SLAVES);
    if (module != null) {
      module.borrowNames(setup.names);
    }
    slaves.slaves().forEach(slave -> slave.reportTo(log));
    return new Running(adapter, modulePort, module, slaves);
  }

  private static Simulation.Bus stationsOn(CanPort adapter, Baud baud) {
    Optional<SimulatedBus> wire =
        adapter instanceof SimulatedLink link ? link.simulatedBus() : Optional.empty();
    return wire.map(bus -> Simulation.Bus.simulated(bus, baud))
        .orElseGet(() -> Simulation.Bus.of(new CanHub(adapter)::port, () -> baud));
  }

  private void failed(RuntimeException cause) {
    linkLost = true;
    if (!closed) {
      onFailure.accept(cause);
    }
  }

  /** An adapter takes its baud rate as it opens, and cannot be closed from its own thread. */
  private boolean servesOrReopens(Baud open, Baud wanted) {
    if (wanted == open) {
      return true;
    }
    Thread thread = new Thread(this::reopen, "soft-module-reopen");
    thread.setDaemon(true);
    thread.start();
    return false;
  }

  private synchronized void reopen() {
    if (closed) {
      return;
    }
    Running old = running;
    leave(old);
    try {
      running = open();
      running.slaves.takeSettingsOf(old.slaves);
      Futures.whenEnded(start(), () -> {});
    } catch (DroplineException e) {
      closed = true;
      onFailure.accept(e);
    }
  }

  private synchronized void shutDown() {
    if (!closed) {
      closed = true;
      leave(running);
    }
  }

  private void leave(Running old) {

    if (old.module != null) {
      // join() waits on a thread that Cancel has interrupted too.
      stopConfirmed =
          Futures.ended(old.module.stop().orTimeout(PARTING.toMillis(), TimeUnit.MILLISECONDS))
                  .join()
              && !linkLost;
    }
    old.slaves.close();

    old.adapter.close();
  }
}

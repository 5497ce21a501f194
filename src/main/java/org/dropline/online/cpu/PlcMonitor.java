package org.dropline.online.cpu;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuStatus;
import org.dropline.plc.Span;
import org.dropline.project.Project;
import org.dropline.support.Clock;
import org.dropline.support.DroplineException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps reading one PLC on a thread of its own, and opens the same link again when it is lost. Any
 * thread may call it.
 */
public final class PlcMonitor implements AutoCloseable {
  /** The pause between two looks. */
  public static final Duration PERIOD = Duration.ofMillis(100);

  private static final Duration PARTING = Duration.ofSeconds(5);
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration FACTS_PERIOD = Duration.ofSeconds(10);
  private static final Duration FAULTS_PERIOD = Duration.ofSeconds(2);

  /** Full fault tables take seconds over SNP. They get a tenth of the time at most. */
  private static final int FAULTS_SHARE = 10;

  private record Wanted(Project project, List<Span> more, List<CpuAddress> singles) {}

  private final Supplier<CpuClient> opener;
  private final Consumer<PlcView> listener;
  private final Clock clock;
  private final SlaveHistory history = new SlaveHistory();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final AtomicReference<@Nullable String> restart = new AtomicReference<>();
  private final Thread thread;
  private volatile Wanted wanted;
  private volatile @Nullable CpuClient client;
  private volatile PlcView view;

  /**
   * Opens the link and takes a first look, which blocks and may throw: a link that never worked is
   * not tried again. {@code listener} hears each later view, on the monitor's thread.
   */
  public PlcMonitor(Supplier<CpuClient> opener, Project project, Consumer<PlcView> listener) {
    this(opener, project, listener, System::nanoTime);
  }

  /** The clock decides when the CPU's facts and fault tables are read again. */
  PlcMonitor(Supplier<CpuClient> opener, Project project, Consumer<PlcView> listener, Clock clock) {
    this.clock = clock;
    this.opener = opener;
    this.listener = listener;
    wanted = new Wanted(project, List.of(), List.of());
    Connection first = new Connection(opener.get());
    view = first.lookOrClose(wanted);
    client = first.cpu;
    thread = new Thread(() -> run(first), "plc-monitor");
    thread.setDaemon(true);
    thread.start();
  }

  public PlcView view() {
    return view;
  }

  /** For other reads on the same link. Empty while it is lost. Do not close it. */
  public Optional<CpuClient> client() {
    return Optional.ofNullable(client);
  }

  /** From the next look on: this project's status, and that memory too. */
  public void follow(Project project, List<Span> more, List<CpuAddress> singles) {
    wanted = new Wanted(project, List.copyOf(more), List.copyOf(singles));
  }

  /** Opens the link anew, as after a loss. The history gives that reason. */
  public void restart(String why) {
    restart.set(why);
  }

  private void run(Connection first) {
    Connection connection = first;
    try {
      while (!closed.await(
          (connection == null ? RETRY : PERIOD).toMillis(), TimeUnit.MILLISECONDS)) {
        connection = step(connection);
        if (closed.getCount() > 0) {
          listener.accept(view);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      client = null;
      if (connection != null) {
        connection.cpu.close();
      }
    }
  }

  /** Returns the connection to go on with, or null where there is none. */
  private @Nullable Connection step(@Nullable Connection open) {
    try {
      String why = restart.getAndSet(null);
      if (why != null && open != null) {
        open.cpu.close();
        throw new LinkException(why);
      }
      Connection connection = open == null ? new Connection(opener.get()) : open;
      view = connection.lookOrClose(wanted);
      client = connection.cpu;
      return connection;
    } catch (DroplineException e) {
      lost(e.getMessage());
    } catch (RuntimeException e) {
      lost("Reading the PLC failed on an unexpected error: " + e + ".");
    }
    return null;
  }

  private void lost(String why) {
    client = null;
    history.linkLost(Instant.now(), why);
    view = view.stale(why, history.events());
  }

  /** Returns once the link is free, which can take a few seconds. */
  @Override
  public void close() {
    closed.countDown();
    client().ifPresent(CpuClient::close);
    // It may be opening the link again, and hold the serial port.
    thread.interrupt();
    try {
      thread.join(PARTING.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** One open link, with what is read on it less often than the status. */
  private final class Connection {
    private final CpuClient cpu;
    private @Nullable Wanted planned;
    private @Nullable PlcSampler sampler;
    private @Nullable CpuFacts facts;
    private @Nullable AddressCheck addresses;
    private @Nullable FaultReport faults;
    private long factsDue;
    private long faultsDue;

    Connection(CpuClient cpu) {
      this.cpu = cpu;
    }

    PlcView lookOrClose(Wanted wanted) {
      try {
        return look(wanted);
      } catch (RuntimeException e) {
        cpu.close();
        throw e;
      }
    }

    private PlcView look(Wanted wanted) {
      CpuFacts known = facts;
      boolean stored = false;
      if (known == null || clock.nanos() - factsDue >= 0) {
        known = CpuFacts.read(cpu);
        // Another configuration can have other table sizes.
        stored = facts != null && !Objects.equals(facts.identity(), known.identity());
        facts = known;
        factsDue = clock.nanos() + FACTS_PERIOD.toNanos();
      }
      AddressCheck checked = addresses;
      boolean edited = !wanted.equals(planned);
      if (checked == null
          || stored
          || (edited && !checked.highest().equals(AddressCheck.highest(wanted.project)))) {
        checked = AddressCheck.run(cpu, wanted.project);
        addresses = checked;
      }
      PlcSampler reader = sampler;
      if (reader == null || stored || edited) {
        planned = wanted;
        reader = new PlcSampler(cpu, wanted.project, wanted.more, wanted.singles);
        sampler = reader;
      }
      FaultReport tables = faults();
      PlcSample sample = reader.sample();
      history.add(sample);
      Map<SlaveState, Integer> drops = new HashMap<>();
      sample.slaves().forEach(slave -> drops.put(slave, history.drops(slave)));
      return new PlcView(
          cpu.name(),
          "",
          wanted.project,
          known,
          checked,
          sample,
          tables,
          history.events(),
          Map.copyOf(drops));
    }

    private FaultReport faults() {
      FaultReport known = faults;
      long start = clock.nanos();
      if (known == null || (start - faultsDue >= 0 && mayHaveChanged(known, start - faultsDue))) {
        known = FaultReport.read(cpu);
        faults = known;
        long end = clock.nanos();
        faultsDue = end + Math.max(FAULTS_PERIOD.toNanos(), FAULTS_SHARE * (end - start));
      }
      return known;
    }

    /**
     * The status word's flags are not proven over Ethernet, so the tables are also read now and
     * then.
     */
    private boolean mayHaveChanged(FaultReport known, long overdueNanos) {
      CpuStatus status = cpu.lastStatus();
      return status.faultsChanged()
          || overdueNanos > FACTS_PERIOD.toNanos()
          || known.logs().stream()
              .anyMatch(log -> log.entries().isEmpty() == status.hasFaults(log.kind()));
    }
  }
}

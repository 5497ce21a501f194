package org.dropline.module;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.dropline.cip.Baud;
import org.dropline.cip.Classes;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ExplicitServer.Access;
import org.dropline.init.InitFile;
import org.dropline.link.can.CanPort;
import org.dropline.module.memory.Point;
import org.dropline.module.scanner.FaultTable;
import org.dropline.module.scanner.Pace;
import org.dropline.project.Project;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * The soft module as a node of a DeviceNet network: it runs whichever configuration its loader has
 * in force, and takes new ones through the File Object. Any thread may call it.
 */
public final class SoftModule implements Loader.Operation {
  /** Lets the tool leave the bus before the module comes back at a new address. */
  private static final Duration RESTART = Duration.ofMillis(200);

  private final CanPort port;
  private final Loader loader;
  private final Predicate<Baud> portServes;
  private final Pace pace;
  private final FaultTable faults;
  private final CompletableFuture<Boolean> listening = new CompletableFuture<>();
  private final FileObject file;
  private Runnable detach = () -> {};
  private CanPort.Handle restart = () -> {};
  private CompletableFuture<Boolean> released = CompletableFuture.completedFuture(true);
  private @Nullable InitFile running;
  private @Nullable ModuleNode node;
  private ModuleNode.Start firstStart = ModuleNode.Start.CHECKED;
  private @Nullable Project nameSource;
  private boolean downloading;
  private boolean downloaded;
  private boolean ended;

  /**
   * {@code portServes} is asked before going online at a baud rate. Where it says no, the module
   * stays silent, and its owner opens the adapter anew for another module on the same loader.
   */
  public SoftModule(CanPort port, Loader loader, Consumer<String> log, Predicate<Baud> portServes) {
    this(port, loader, new FaultTable(log), portServes, Pace.FULL);
  }

  public SoftModule(
      CanPort port, Loader loader, FaultTable faults, Predicate<Baud> portServes, Pace pace) {
    this.port = port;
    this.loader = loader;
    this.faults = faults;
    this.portServes = portServes;
    this.pace = pace;
    file = new FileObject(port, loader, () -> Objects.requireNonNull(node).server().client());
  }

  /** Completes after the duplicate MAC ID check: false where that failed. */
  public CompletableFuture<Boolean> start() {
    port.execute(() -> detach = loader.attach(this));
    return listening;
  }

  /** Before the start: a project that may have names for the nodes and signals. */
  public void borrowNames(@Nullable Project source) {
    nameSource = source;
  }

  /** Scans at once, on a simulated bus that is known to have no other master. */
  public void startOnline() {
    firstStart = ModuleNode.Start.AT_ONCE;
    Futures.whenEnded(start(), () -> {});
  }

  /** Stops the outputs, releases the slaves and leaves the bus. */
  public CompletableFuture<Boolean> stop() {
    return onPort(
            () -> {
              ended = true;
              detach.run();
              goOffline();
              return true;
            })
        .thenCompose(offline -> released);
  }

  /**
   * Makes the outputs live, or fails with a {@link RefusedException}. This Run ends by itself when
   * {@link #status} has not been asked for a second.
   */
  public CompletableFuture<Boolean> enterRun() {
    return onPort(
        () -> {
          if (node == null || downloading) {
            throw new RefusedException("The soft module cannot run while it takes a download.");
          }
          node.run(true);
          return true;
        });
  }

  /**
   * Sets outputs and goes to Run if asked, with nobody supervising. It refuses once a download has
   * begun, since the values were meant for the configuration that the module started with.
   */
  public CompletableFuture<Boolean> drive(List<Map.Entry<Point, Long>> outputs, boolean run) {
    return onPort(
        () -> {
          if (node == null || downloaded) {
            throw new RefusedException("A download came first, so no output was set. Start again.");
          }
          for (Map.Entry<Point, Long> output : outputs) {
            node.write(output.getKey(), output.getValue());
          }
          if (run) {
            node.run(false);
          }
          return true;
        });
  }

  public void enterStop() {
    withNode(ModuleNode::stop);
  }

  /** Changes the PLC image. In Stop that reaches no device. */
  public void write(Point point, long value) {
    withNode(current -> current.write(point, value));
  }

  public void clearFaults() {
    port.execute(faults::clear);
  }

  public CompletableFuture<ModuleStatus> status() {
    return onPort(
        () -> {
          ModuleNode current = node == null ? build() : node;
          current.cpuAlive();
          return current.status();
        });
  }

  /** The same for a reader that is not the CPU, and so must not keep a supervised Run going. */
  public CompletableFuture<ModuleStatus> peek() {
    // The start loads the configuration in a second task, which must come before this look.
    return onPort(() -> true)
        .thenCompose(turn -> onPort(() -> (node == null ? build() : node).status()));
  }

  @Override
  public void stopOutputs() {
    port.execute(
        () -> {
          downloading = true;
          downloaded = true;
          if (node != null) {
            node.stop();
          }
          faults.mention("Outputs are stopped for a download.");
        });
  }

  @Override
  public void run(@Nullable InitFile configuration) {
    port.execute(() -> load(configuration));
  }

  private <T> CompletableFuture<T> onPort(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, port);
  }

  private void withNode(Consumer<ModuleNode> work) {
    port.execute(() -> Optional.ofNullable(node).ifPresent(work));
  }

  private void load(@Nullable InitFile configuration) {
    downloading = false;
    ModuleNode old = node;
    if (ended || (old != null && old.sound() && Objects.equals(configuration, running))) {
      return;
    }
    boolean keepsAddress =
        old != null
            && old.server().access() == Access.ONLINE
            && Loader.Address.of(configuration).equals(Loader.Address.of(running));
    goOffline();
    running = configuration;
    if (old == null) {
      goOnline(firstStart);
      firstStart = ModuleNode.Start.CHECKED;
    } else if (keepsAddress) {
      goOnline(ModuleNode.Start.ADDRESS_HELD);
    } else {
      restart = port.after(RESTART, () -> goOnline(ModuleNode.Start.CHECKED));
    }
  }

  private void goOffline() {
    restart.cancel();
    if (node != null) {
      released = Futures.allEnded(List.of(released, node.shutDown()));
      node = null;
    }
    file.close();
  }

  private void goOnline(ModuleNode.Start how) {
    Loader.Address address = Loader.Address.of(running);
    if (portServes.test(address.baud())) {
      node = build();
      node.server().add(Classes.FILE, file);
      node.start(how, new Events(address));
    }
  }

  private ModuleNode build() {
    return new ModuleNode(
        port,
        running == null ? null : ProjectNames.borrow(running.project(), nameSource),
        pace,
        faults);
  }

  private final class Events implements ExplicitServer.Listener {
    private final Loader.Address address;

    Events(Loader.Address address) {
      this.address = address;
    }

    @Override
    public void accessChanged(Access access) {
      if (access == Access.ONLINE) {
        faults.mention("Online at " + address + ".");
        listening.complete(true);
      } else if (access == Access.DUPLICATE) {
        listening.complete(false);
      }
    }

    @Override
    public void clientLeft(int clientMac) {
      file.clientLeft(clientMac);
    }

    @Override
    public void reset(boolean toFactoryDefaults) {
      file.close();
      loader.reset();
    }
  }
}

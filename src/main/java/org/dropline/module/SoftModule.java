package org.dropline.module;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dropline.cip.Baud;
import org.dropline.cip.Classes;
import org.dropline.cip.Identity;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.ExplicitServer;
import org.dropline.devicenet.ServerProfile;
import org.dropline.init.InitFile;
import org.dropline.link.CanPort;
import org.jspecify.annotations.Nullable;

/** The soft module as a node of a DeviceNet network. Lives on the port's thread. */
public final class SoftModule implements Loader.Operation {
  /** The vendor ID that ODVA gives to nobody, and a communications adapter: no claim to be GE's. */
  private static final Identity IDENTITY = new Identity(0, 12, 1, 1, 1);

  /** Lets the tool leave the bus before the module comes back at a new address. */
  private static final Duration RESTART = Duration.ofMillis(200);

  private final CanPort port;
  private final Loader loader;
  private final Consumer<String> log;
  private final Predicate<Baud> portServes;
  private final long serialNumber = ThreadLocalRandom.current().nextLong(1, 1L << 32);
  private final CompletableFuture<Boolean> listening = new CompletableFuture<>();
  private final FileObject file;
  private Runnable detach = () -> {};
  private CanPort.Handle restart = () -> {};
  private @Nullable ExplicitServer server;

  /**
   * {@code portServes} is asked before going online at a baud rate. Where it says no, the module
   * stays silent, and its owner opens the adapter anew for another module on the same loader.
   */
  public SoftModule(CanPort port, Loader loader, Consumer<String> log, Predicate<Baud> portServes) {
    this.port = port;
    this.loader = loader;
    this.log = log;
    this.portServes = portServes;
    file = new FileObject(port, loader, () -> Objects.requireNonNull(server).client());
  }

  /** From any thread. Completes after the duplicate MAC ID check: false where that failed. */
  public CompletableFuture<Boolean> start() {
    port.execute(() -> detach = loader.attach(this));
    return listening;
  }

  /** On the port's thread. */
  public void stop() {
    detach.run();
    goOffline();
  }

  @Override
  public void stopOutputs() {
    port.execute(() -> log.accept("Outputs are stopped for a download."));
  }

  @Override
  public void run(@Nullable InitFile configuration) {
    port.execute(() -> moveTo(Loader.Address.of(configuration)));
  }

  private void moveTo(Loader.Address address) {
    if (server != null && address.equals(new Loader.Address(server.mac(), server.baud()))) {
      return;
    }
    Duration delay = server == null ? Duration.ZERO : RESTART;
    goOffline();
    restart = port.after(delay, () -> goOnline(address));
  }

  private void goOffline() {
    restart.cancel();
    if (server != null) {
      server.stop();
      server = null;
    }
    file.close();
  }

  private void goOnline(Loader.Address address) {
    if (!portServes.test(address.baud())) {
      return;
    }
    ServerProfile profile =
        new ServerProfile(
            IDENTITY,
            serialNumber,
            "Dropline soft module",
            true,
            BodyFormat.CLASS_8_INSTANCE_8,
            false,
            List.of());
    server = new ExplicitServer(port, address.mac(), address.baud(), profile, new Events(address));
    server.add(Classes.FILE, file);
    server.start();
  }

  private final class Events implements ExplicitServer.Listener {
    private final Loader.Address address;

    Events(Loader.Address address) {
      this.address = address;
    }

    @Override
    public void accessChanged(ExplicitServer.Access access) {
      if (access == ExplicitServer.Access.ONLINE) {
        log.accept("Online at " + address + ".");
        listening.complete(true);
      } else if (access == ExplicitServer.Access.DUPLICATE) {
        log.accept(
            "Offline with error 0x0004/0x0004: another node has MAC ID " + address.mac() + ".");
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

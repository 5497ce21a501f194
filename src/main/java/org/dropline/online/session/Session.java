package org.dropline.online.session;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dropline.cip.Baud;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.MacClaim;
import org.dropline.devicenet.PacedPort;
import org.dropline.devicenet.client.ExplicitClient;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.devicenet.client.ScannedNodes;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.online.links.BorrowedPort;
import org.dropline.support.CancelledException;
import org.dropline.support.DroplineException;
import org.dropline.support.ExitTasks;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Dropline as a node of a DeviceNet network, behind blocking calls for one worker thread. It claims
 * a MAC ID and defends it, keeps to its share of the bus, and gives back what it holds when it is
 * closed, cancelled or ended with Ctrl-C.
 */
public final class Session implements AutoCloseable {
  /** ODVA gives vendor IDs from 1 up, so this one is nobody's. */
  public static final int NO_VENDOR = 0;

  private static final Duration CANCEL_CHECK = Duration.ofMillis(50);
  private static final Duration RELEASE_LIMIT = Duration.ofSeconds(5);

  private final CanPort port;
  private final String link;
  private final Baud baud;
  private final OwnAddress own;
  private final Waiter waiter;
  private final long serialNumber = ThreadLocalRandom.current().nextLong(1, 1L << 32);
  private final CompletableFuture<DroplineException> ended = new CompletableFuture<>();
  private final Runnable withdrawExitTask;
  private final ScannedNodes scanned;
  private volatile Progress progress;
  private volatile int mac = -1;
  private volatile boolean heardAnyone;
  private boolean closed;

  // The rest belongs to the port's thread.
  private CanPort.Handle claim = () -> {};
  private @Nullable PacedPort paced;
  private @Nullable Connections connections;

  private Session(
      CanPort port, String link, Baud baud, OwnAddress own, Progress progress, Waiter waiter) {
    this.port = port;
    this.own = own;
    this.link = link;
    this.baud = baud;
    this.progress = progress;
    this.waiter = waiter;
    this.scanned = new ScannedNodes(port, this::mac);
    this.withdrawExitTask = ExitTasks.add(this::close);
  }

  /** On a port that was borrowed for talking, which the session then owns. */
  public static Session open(BorrowedPort port, OwnAddress own, Progress progress) {
    return open(port, port.link().label(), port.baud(), own, progress);
  }

  public static Session open(
      CanPort port, String link, Baud baud, OwnAddress own, Progress progress) {
    return new Session(port, link, baud, own, progress, Waiter.REAL_TIME).goOnline();
  }

  /** The same on an open port, which the session then owns. {@code link} is for messages. */
  public static Session open(
      CanPort port,
      String link,
      Baud baud,
      @Nullable Integer as,
      Progress progress,
      Waiter waiter) {
    return new Session(port, link, baud, new OwnAddress(as, Set.of()), progress, waiter).goOnline();
  }

  private Session goOnline() {
    port.execute(
        () -> {
          port.onFailure(this::lose);
          port.onFrame(frame -> heardAnyone = true);
          port.onFrame(scanned::hear);
        });
    claimOneOf(own.candidates());
    return this;
  }

  /** With no address there is no session, so a failure closes it. */
  private void claimOneOf(List<Integer> candidates) {
    progress.step("Going online on " + link + ": checking for a duplicate MAC ID");
    try {
      for (int candidate : candidates) {
        if (onPort(() -> claim(candidate))) {
          return;
        }
      }
      throw own.taken(link);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Moves Dropline to another address, if it has the one that a node is about to get. */
  public void vacate(int wanted) {
    if (wanted == mac) {
      List<Integer> others = own.candidatesBut(wanted);
      finish(this::leave);
      claimOneOf(others);
    }
  }

  /** Asks, with a duplicate MAC ID check, whether some node has an address. */
  public CompletableFuture<Boolean> isDefended(int address) {
    if (scanned.running(address)) {
      return CompletableFuture.completedFuture(true);
    }
    CompletableFuture<Boolean> defended = new CompletableFuture<>();
    MacClaim check =
        MacClaim.start(
            port,
            address,
            NO_VENDOR,
            serialNumber,
            () -> defended.complete(false),
            other -> defended.complete(true));
    Futures.whenEnded(defended, check::cancel);
    return defended;
  }

  /** Hears frames on the link's thread, and returns what ends that. */
  public Runnable listen(Consumer<CanFrame> listener) {
    CanPort.Handle ear = onPort(() -> CompletableFuture.completedFuture(port.onFrame(listener)));
    return () -> port.execute(ear::cancel);
  }

  private CompletableFuture<Boolean> leave() {
    CompletableFuture<Boolean> released = releaseAll();
    Futures.whenEnded(released, claim::cancel);
    return released;
  }

  private CompletableFuture<Boolean> claim(int candidate) {
    if (scanned.ioHeard(candidate)) {
      return CompletableFuture.completedFuture(false);
    }
    CompletableFuture<Boolean> free = new CompletableFuture<>();
    claim =
        MacClaim.start(
            port,
            candidate,
            NO_VENDOR,
            serialNumber,
            () -> {
              if (scanned.ioHeard(candidate)) {
                // Its slave does not answer the check, or is away and will come back.
                claim.cancel();
                free.complete(false);
                return;
              }
              mac = candidate;
              paced = new PacedPort(scanned.guard(port), baud, candidate);
              free.complete(true);
            },
            other -> {
              if (!free.complete(false)) {
                lose(
                    new LinkException(
                        "Another node on "
                            + link
                            + " now uses Dropline's MAC ID "
                            + Numbers.twoDigits(candidate)
                            + ", so Dropline has left the bus. Go online again."));
              }
            });
    return free;
  }

  private void lose(LinkException cause) {
    ended.complete(cause);
    if (connections != null) {
      connections.abandon(cause);
    }
    if (paced != null) {
      paced.discard();
    }
  }

  /** Dropline's own address. */
  public int mac() {
    return mac;
  }

  public String link() {
    return link;
  }

  public Baud baud() {
    return baud;
  }

  /**
   * False where the system sets the adapter's rate, and {@link #baud} is only what was asked for.
   */
  public boolean baudIsKnown() {
    return !(port instanceof BorrowedPort borrowed) || borrowed.baudIsKnown();
  }

  /** The serial number that Dropline gives in this session. */
  public long serialNumber() {
    return serialNumber;
  }

  public Progress progress() {
    return progress;
  }

  /** Names the work that the next calls belong to, and whose Cancel stops them. */
  public void reportTo(Progress next) {
    progress = next;
  }

  /** False once it is closed, or the link or Dropline's address is lost. */
  public boolean isOpen() {
    return !ended.isDone();
  }

  /** Hears of the end, on any thread. A LinkException says that it was not asked for. */
  public void onEnded(Consumer<DroplineException> listener) {
    Futures.whenDone(ended, listener, failure -> {});
  }

  /** The node's data or error. Connects first if need be; silence is a NoAnswerException. */
  public ExplicitReply request(int node, ExplicitRequest request) {
    return request(node, request, ExplicitConnection.TIMEOUT);
  }

  public ExplicitReply request(int node, ExplicitRequest request, Duration timeout) {
    return runAt(
        node, nodes -> nodes.use(node, connection -> connection.request(request, timeout)));
  }

  /** Runs work on one node, and gives its silence the likely causes. */
  public <T> T runAt(int node, Function<Connections, CompletableFuture<T>> work) {
    if (Identifiers.requireMac(node) == mac) {
      throw new NoAnswerException(
          "No node answers at MAC ID "
              + Numbers.twoDigits(node)
              + ": the address was free, and Dropline took it for itself.");
    }
    try {
      return run(work);
    } catch (NoAnswerException e) {
      throw heardAnyone ? e : new NoAnswerException(e.getMessage() + " " + silentBus());
    }
  }

  /** The likely causes when nothing at all was heard. */
  private String silentBus() {
    String cause =
        port instanceof BorrowedPort borrowed
            ? borrowed.silence()
            : CanFaults.silentBus(link, baud);
    return (cause + " " + String.join(" ", port.notices())).strip();
  }

  /** Why an empty result proves nothing, if no frame at all was heard. */
  public Optional<String> silence() {
    return heardAnyone ? Optional.empty() : Optional.of(silentBus());
  }

  /** For a browse that found nothing. */
  public LinkException nobodyAnswers() {
    return new LinkException(
        heardAnyone
            ? "No node on "
                + link
                + " answers, although frames were heard. Check the power and the drop cables of the"
                + " slaves."
            : "No node answers. " + silentBus());
  }

  /** Gives back the connection to a node. It does not throw, so it can stand in a finally block. */
  public void disconnect(int node) {
    finish(
        () ->
            connections == null
                ? CompletableFuture.completedFuture(true)
                : connections.release(node));
  }

  /** Waits on the link's clock. */
  public void pause(Duration time) {
    onPort(
        () -> {
          CompletableFuture<Boolean> over = new CompletableFuture<>();
          port.after(time, () -> over.complete(true));
          return over;
        });
  }

  /** Runs event-driven work on the port's thread and waits for it. */
  public <T> T run(Function<Connections, CompletableFuture<T>> work) {
    return onPort(() -> work.apply(connections()));
  }

  /** Use it on the port's thread. */
  public ScannedNodes scanned() {
    return scanned;
  }

  public CanPort port() {
    return port;
  }

  private Connections connections() {
    if (connections == null) {
      connections =
          new Connections(port, new ExplicitClient(Objects.requireNonNull(paced), mac, scanned));
    }
    return connections;
  }

  private <T> T onPort(Supplier<CompletableFuture<T>> work) {
    throwIfEnded();
    boolean cancelled = progress.cancelled();
    if (!cancelled) {
      CompletableFuture<T> result = start(work);
      try {
        while (!result.isDone() && !progress.cancelled()) {
          throwIfEnded();
          waiter.await(result, CANCEL_CHECK);
        }
        if (result.isDone()) {
          return result.join();
        }
      } catch (CompletionException e) {
        throwIfEnded();
        throw Futures.cause(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    finish(this::releaseAll);
    throw new CancelledException();
  }

  private <T> CompletableFuture<T> start(Supplier<CompletableFuture<T>> work) {
    return CompletableFuture.completedFuture(work).thenComposeAsync(Supplier::get, port);
  }

  private void throwIfEnded() {
    if (ended.isDone()) {
      throw ended.join();
    }
  }

  private CompletableFuture<Boolean> releaseAll() {
    Connections last = connections;
    connections = null;
    if (last == null) {
      return CompletableFuture.completedFuture(true);
    }
    Objects.requireNonNull(paced).discard();
    return last.close();
  }

  /** Waits for tidying up, which neither Cancel nor an interrupt may cut short. */
  private synchronized void finish(Supplier<CompletableFuture<Boolean>> work) {
    if (closed) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    CompletableFuture<Boolean> done = start(work);
    for (boolean waited = false; !waited; ) {
      try {
        waiter.await(done, RELEASE_LIMIT);
        waited = true;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Gives everything back and closes the link. From any thread but the port's. */
  @Override
  public synchronized void close() {
    ended.complete(new CancelledException());
    finish(this::leave);
    if (!closed) {
      closed = true;
      port.close();
      withdrawExitTask.run();
    }
  }
}

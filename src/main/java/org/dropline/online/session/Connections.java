package org.dropline.online.session;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.client.ExplicitClient;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.link.can.CanPort;

/** A session's open connections. One that falls idle is given back. Lives on the port's thread. */
public final class Connections {
  /** Well inside the ten seconds of silence after which a node drops a connection itself. */
  private static final Duration IDLE = Duration.ofSeconds(5);

  private final CanPort port;
  private final ExplicitClient client;
  private final Map<Integer, CompletableFuture<ExplicitConnection>> open = new HashMap<>();
  private final Map<Integer, CompletableFuture<Boolean>> closing = new HashMap<>();
  private final Map<Integer, CanPort.Handle> idleTimers = new HashMap<>();

  Connections(CanPort port, ExplicitClient client) {
    this.port = port;
    this.client = client;
  }

  public CompletableFuture<ExplicitConnection> connect(int mac, boolean patient) {
    stopIdleTimer(mac);
    CompletableFuture<ExplicitConnection> known = open.get(mac);
    if (known == null
        || known.isCompletedExceptionally()
        || (known.isDone() && !known.join().isOpen())) {
      known =
          closing
              .getOrDefault(mac, CompletableFuture.completedFuture(true))
              .thenCompose(closed -> patient ? client.connect(mac) : client.probe(mac));
      open.put(mac, known);
    }
    return known;
  }

  /** Works on a node's connection, which then stays open for a while. */
  public <T> CompletableFuture<T> use(
      int mac, Function<ExplicitConnection, CompletableFuture<T>> work) {
    CompletableFuture<T> reply = connect(mac, true).thenCompose(work);
    Futures.whenEnded(
        reply,
        () -> {
          stopIdleTimer(mac);
          idleTimers.put(mac, port.after(IDLE, () -> closing.put(mac, release(mac))));
        });
    return reply;
  }

  /** Never fails. */
  public CompletableFuture<Boolean> release(int mac) {
    stopIdleTimer(mac);
    CompletableFuture<ExplicitConnection> known = open.remove(mac);
    if (known != null) {
      closing.put(
          mac, known.thenCompose(ExplicitConnection::close).exceptionally(failure -> false));
    }
    return closing.getOrDefault(mac, CompletableFuture.completedFuture(true));
  }

  /** Drops all work under way and gives everything back. */
  CompletableFuture<Boolean> close() {
    idleTimers.values().forEach(CanPort.Handle::cancel);
    return client.close();
  }

  void abandon(RuntimeException cause) {
    client.abandon(cause);
  }

  private void stopIdleTimer(int mac) {
    CanPort.Handle timer = idleTimers.remove(mac);
    if (timer != null) {
      timer.cancel();
    }
  }
}

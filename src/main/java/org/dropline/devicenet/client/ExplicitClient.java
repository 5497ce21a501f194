package org.dropline.devicenet.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.client.ExplicitConnection.Route;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.support.CancelledException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Opens explicit connections to any number of nodes side by side, one to a node. The caller has
 * claimed the MAC ID. Every call and every future belongs to the port's thread.
 */
public final class ExplicitClient {
  private static final List<Duration> OPEN_WAITS =
      List.of(Duration.ofSeconds(1), Duration.ofSeconds(1));
  private static final List<Duration> ALLOCATE_WAITS =
      List.of(Duration.ofMillis(400), Duration.ofMillis(1600));
  private static final List<Duration> HASTY_WAITS =
      List.of(Duration.ofMillis(400), Duration.ofMillis(500));
  private static final List<Duration> BRIEF = List.of(Duration.ofMillis(250));
  private static final Duration GRACE = Duration.ofMillis(400);
  private static final Duration LOOK_AGAIN = Duration.ofMillis(100);
  private static final int GROUP_3_MESSAGE = 4;

  /** The group 1 identifier of lowest priority outside the predefined set. */
  private static final int GROUP_1_MESSAGE = 11;

  /** What to do when a slave says that the connection is allocated already. */
  private enum Leftover {
    RELEASE,
    /** Careless firmware says the same of its master's connection, and would release that. */
    RELEASE_IF_ASKED_TWICE,
    WAS_RELEASED
  }

  private final CanPort port;
  private final int mac;
  private final @Nullable ScannedNodes scanned;
  private final List<CanPort.Handle> listeners;
  private final Map<Integer, Exchange> unconnectedByReplyId = new HashMap<>();
  private final Map<Integer, ExplicitConnection> connectionByReplyId = new HashMap<>();
  private final Set<Integer> group2Only = new HashSet<>();
  private @Nullable RuntimeException stopped;

  /** For a master, which allocates the slaves of its scan list. */
  public ExplicitClient(CanPort port, int mac) {
    this(port, mac, null);
  }

  /** For a tool, which sends no Allocate or Release to a slave that a master is using. */
  public ExplicitClient(CanPort port, int mac, @Nullable ScannedNodes scanned) {
    this.port = port;
    this.scanned = scanned;
    this.mac = mac;
    this.listeners = List.of(port.onFrame(this::heard), port.onFailure(this::abandon));
  }

  public int mac() {
    return mac;
  }

  /** Empty for a master. */
  Optional<ScannedNodes> scanned() {
    return Optional.ofNullable(scanned);
  }

  /**
   * Reaches a node through the UCMM, or else as Group 2 Only. Fails with {@link NoAnswerException}
   * after four seconds of silence, with {@link OwnedException}, or with another refusal.
   */
  public CompletableFuture<ExplicitConnection> connect(int node) {
    return connect(node, ALLOCATE_WAITS);
  }

  /** The same in under three seconds, for an address that is probably empty. */
  public CompletableFuture<ExplicitConnection> probe(int node) {
    return connect(node, HASTY_WAITS);
  }

  private CompletableFuture<ExplicitConnection> connect(int node, List<Duration> allocateWaits) {
    // A node known to be Group 2 Only still gets an Open, for a master that now relays for it.
    boolean known = group2Only.remove(node);
    CompletableFuture<ExplicitConnection> attempt =
        Futures.recover(
            open(node, 3, known ? BRIEF : OPEN_WAITS),
            NoAnswerException.class,
            silence -> borrow(node, allocateWaits, known));
    return Futures.recover(
        attempt,
        OwnedException.class,
        owned ->
            Futures.recover(
                open(node, 3, OPEN_WAITS.subList(0, 1)),
                NoAnswerException.class,
                silence -> CompletableFuture.failedFuture(owned)));
  }

  private CompletableFuture<ExplicitConnection> borrow(
      int node, List<Duration> waits, boolean heldBefore) {
    if (scanned == null) {
      return allocate(node, Allocation.EXPLICIT, waits, Leftover.RELEASE);
    }
    Leftover leftover = heldBefore ? Leftover.RELEASE : Leftover.RELEASE_IF_ASKED_TWICE;
    return whenFree(scanned, node, ScannedNodes.MEMORY.dividedBy(LOOK_AGAIN))
        .thenCompose(free -> allocate(node, Allocation.EXPLICIT, waits, leftover))
        .thenCompose(ExplicitConnection::keepUnlessScanned);
  }

  private CompletableFuture<Boolean> whenFree(ScannedNodes traffic, int node, long looksLeft) {
    if (stopped != null) {
      return CompletableFuture.failedFuture(stopped);
    }
    return switch (traffic.use(node)) {
      case FREE -> CompletableFuture.completedFuture(true);
      case RUNNING -> CompletableFuture.failedFuture(OwnedException.unreachable(node));
      case UNANSWERED ->
          CompletableFuture.failedFuture(
              new NoAnswerException(
                  "Node "
                      + Numbers.twoDigits(node)
                      + " does not answer, although a master polls it. Check its MAC ID, baud rate,"
                      + " power and drop cable."));
      case UNDECIDED ->
          looksLeft == 0
              ? CompletableFuture.failedFuture(OwnedException.unreachable(node))
              : after(LOOK_AGAIN).thenCompose(later -> whenFree(traffic, node, looksLeft - 1));
    };
  }

  /** Through the UCMM only. */
  public CompletableFuture<ExplicitConnection> open(int node) {
    return open(node, 3, OPEN_WAITS);
  }

  private CompletableFuture<ExplicitConnection> open(int node, int group, List<Duration> waits) {
    if (stopped != null) {
      return CompletableFuture.failedFuture(stopped);
    }
    int message = group == 3 ? GROUP_3_MESSAGE : GROUP_1_MESSAGE;
    byte[] body = {
      Services.OPEN,
      (byte) BodyFormat.CLASS_16_INSTANCE_16.code(),
      (byte) ((group == 3 ? 0x30 : 0) | message)
    };
    return askUcmm(node, body, waits)
        .reply
        .thenCompose(
            reply -> {
              if (!reply.ok()) {
                return group == 3 ? open(node, 1, waits) : refusal(node, reply.toString());
              }
              byte[] data = reply.data();
              BodyFormat format =
                  data.length < 4 ? null : BodyFormat.ofCode(data[0] & 0x0F).orElse(null);
              if (format == null || (group == 3 && (data[1] & 0x0F) > GROUP_3_MESSAGE)) {
                closeUnwanted(node, data);
                return refusal(node, "its answer to Open, " + reply + ", is not valid");
              }
              Route route =
                  new Route(
                      node,
                      id(group, message, mac),
                      id(group, data[1] & 0x0F, node),
                      format,
                      LittleEndian.uint(data, 2));
              return adopt(new ExplicitConnection(this, port, route, 0, false));
            });
  }

  private static int id(int group, int message, int source) {
    return group == 3 ? Identifiers.group3(message, source) : Identifiers.group1(message, source);
  }

  /** As Group 2 Only. The choice includes {@link Allocation#EXPLICIT}. */
  public CompletableFuture<ExplicitConnection> allocate(int node, int choice) {
    return allocate(node, choice, ALLOCATE_WAITS, Leftover.RELEASE);
  }

  private CompletableFuture<ExplicitConnection> allocate(
      int node, int choice, List<Duration> waits, Leftover leftover) {
    if (stopped != null) {
      return CompletableFuture.failedFuture(stopped);
    }
    Exchange exchange = askGroup2(node, Allocation.allocate(choice, mac), waits);
    return exchange.reply.thenCompose(
        reply -> {
          if (reply.ok()) {
            return allocated(
                node,
                choice,
                reply.data(),
                exchange.wasRepeated() || leftover == Leftover.WAS_RELEASED);
          }
          if (reply.general() == GeneralStatus.OBJECT_STATE_CONFLICT) {
            return CompletableFuture.failedFuture(OwnedException.unreachable(node));
          }
          if (reply.general() == GeneralStatus.ALREADY_IN_STATE
              && leftover != Leftover.WAS_RELEASED) {
            if (leftover == Leftover.RELEASE_IF_ASKED_TWICE && !exchange.wasRepeated()) {
              return CompletableFuture.failedFuture(OwnedException.alreadyAllocated(node));
            }
            // It is ours already, and the answer that gave its body format was lost.
            return askGroup2(
                    node, Allocation.release(choice & ~Allocation.SUPPRESS_ACKS), ALLOCATE_WAITS)
                .reply
                .thenCompose(
                    released -> allocate(node, choice, ALLOCATE_WAITS, Leftover.WAS_RELEASED));
          }
          return refusal(node, reply.toString());
        });
  }

  private CompletableFuture<ExplicitConnection> allocated(
      int node, int choice, byte[] data, boolean strays) {
    Optional<BodyFormat> format = BodyFormat.ofCode(data.length == 0 ? 0 : data[0] & 0x0F);
    Route route =
        new Route(
            node,
            Identifiers.group2(Identifiers.EXPLICIT_REQUEST, node),
            Identifiers.group2(Identifiers.EXPLICIT_RESPONSE, node),
            format.orElse(BodyFormat.CLASS_8_INSTANCE_8),
            -1);
    group2Only.add(node);
    return adopt(
            new ExplicitConnection(this, port, route, choice & ~Allocation.SUPPRESS_ACKS, strays))
        .thenCompose(
            connection ->
                format.isPresent()
                    ? CompletableFuture.completedFuture(connection)
                    : connection
                        .close()
                        .thenCompose(
                            closed -> refusal(node, "it asks for an unknown body format")));
  }

  private CompletableFuture<ExplicitConnection> adopt(ExplicitConnection connection) {
    ExplicitConnection old = connectionByReplyId.put(connection.route().replyId(), connection);
    if (old != null) {
      old.abandon();
    }
    RuntimeException cause = stopped;
    return cause == null
        ? CompletableFuture.completedFuture(connection)
        : connection.close().thenCompose(closed -> CompletableFuture.failedFuture(cause));
  }

  private static CompletableFuture<ExplicitConnection> refusal(int node, String why) {
    return CompletableFuture.failedFuture(
        new RefusedException(
            "Node " + Numbers.twoDigits(node) + " gives no connection: " + why + "."));
  }

  private Exchange askUcmm(int node, byte[] body, List<Duration> waits) {
    CanFrame frame =
        ExplicitHeader.frame(Identifiers.group3(Identifiers.UCMM_REQUEST, mac), node, body);
    return ask(node, frame, Identifiers.group3(Identifiers.UCMM_RESPONSE, node), waits);
  }

  private Exchange askGroup2(int node, ExplicitRequest request, List<Duration> waits) {
    return ask(
        node,
        Allocation.unconnected(node, mac, request),
        Identifiers.group2(Identifiers.EXPLICIT_RESPONSE, node),
        waits);
  }

  private Exchange ask(int node, CanFrame frame, int replyId, List<Duration> waits) {
    Supplier<String> silence =
        () ->
            "Node "
                + Numbers.twoDigits(node)
                + " does not answer. Check its MAC ID, baud rate, power and drop cable.";
    Exchange exchange =
        new Exchange(
            port,
            frame.at(1),
            waits,
            self -> {
              port.send(frame);
              self.startWaiting();
            },
            silence);
    Exchange old = unconnectedByReplyId.put(replyId, exchange);
    if (old != null) {
      old.fail(
          new RefusedException(
              "Node " + Numbers.twoDigits(node) + " is being connected to twice."));
    }
    exchange.send();
    return exchange;
  }

  CompletableFuture<ExplicitReply> closeUcmm(Route route, List<Duration> waits) {
    return askUcmm(route.node(), closeBody(route.instance()), waits).reply;
  }

  private static byte[] closeBody(int instance) {
    return LittleEndian.join(new byte[] {Services.CLOSE}, LittleEndian.bytes(instance, 2));
  }

  void forget(ExplicitConnection connection) {
    connectionByReplyId.remove(connection.route().replyId(), connection);
  }

  private void heard(CanFrame frame) {
    if (frame.length() < 2 || ExplicitHeader.mac(frame) != mac) {
      return;
    }
    boolean whole = !ExplicitHeader.isFragment(frame);
    byte[] body = Arrays.copyOfRange(frame.data(), 1, frame.length());
    Exchange waiting = unconnectedByReplyId.get(frame.id());
    if (whole && waiting != null && !waiting.reply.isDone() && waiting.offer(body)) {
      return;
    }
    ExplicitConnection connection = connectionByReplyId.get(frame.id());
    if (connection != null) {
      connection.heard(frame);
    } else if (whole && waiting != null) {
      ExplicitReply.parse(Services.OPEN, body)
          .filter(ExplicitReply::ok)
          .ifPresent(late -> giveBack(frame.id(), late.data()));
    }
  }

  /** A slow node has granted a connection that nobody waits for any more. */
  private void giveBack(int replyId, byte[] data) {
    int node = Identifiers.mac(replyId);
    if (Identifiers.group(replyId) == 2) {
      port.send(Allocation.unconnected(node, mac, Allocation.release(Allocation.EXPLICIT)));
    } else {
      closeUnwanted(node, data);
    }
  }

  private void closeUnwanted(int node, byte[] opened) {
    if (opened.length < 4) {
      return;
    }
    int instance = LittleEndian.uint(opened, 2);
    if (connectionByReplyId.values().stream()
        .noneMatch(open -> open.node() == node && open.route().instance() == instance)) {
      port.send(
          ExplicitHeader.frame(
              Identifiers.group3(Identifiers.UCMM_REQUEST, mac), node, closeBody(instance)));
    }
  }

  /** Gives back every connection, also those granted meanwhile, and stops. Never fails. */
  public CompletableFuture<Boolean> close() {
    if (stopped == null) {
      stopped = new CancelledException();
    }
    return Futures.andFinally(
        closeConnections(),
        () -> {
          listeners.forEach(CanPort.Handle::cancel);
          return CompletableFuture.completedFuture(true);
        });
  }

  private CompletableFuture<Boolean> closeConnections() {
    List<CompletableFuture<?>> waits = new ArrayList<>();
    for (Exchange exchange : List.copyOf(unconnectedByReplyId.values())) {
      if (!exchange.reply.isDone()) {
        exchange.stopAsking(GRACE);
        waits.add(exchange.reply);
      }
    }
    List.copyOf(connectionByReplyId.values()).forEach(connection -> waits.add(connection.close()));
    // The timer lets the callers' own callbacks adopt what was granted, before we look again.
    return waits.isEmpty()
        ? CompletableFuture.completedFuture(true)
        : Futures.allEnded(waits)
            .thenCompose(ended -> after(Duration.ZERO))
            .thenCompose(turn -> closeConnections());
  }

  private CompletableFuture<Boolean> after(Duration delay) {
    CompletableFuture<Boolean> turn = new CompletableFuture<>();
    port.after(delay, () -> turn.complete(true));
    return turn;
  }

  /** Falls silent at once and fails all that is under way: the link or the MAC ID is lost. */
  public void abandon(RuntimeException cause) {
    stopped = cause;
    listeners.forEach(CanPort.Handle::cancel);
    List.copyOf(connectionByReplyId.values()).forEach(connection -> connection.abandon(cause));
    List.copyOf(unconnectedByReplyId.values()).forEach(exchange -> exchange.fail(cause));
  }
}

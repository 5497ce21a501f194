package org.dropline.devicenet.client;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Services;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.ExplicitAssembler;
import org.dropline.devicenet.ExplicitChannel;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Futures;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * The client's end of an open explicit connection. Requests go one at a time, in order. It keeps
 * track of what it allocates, so that {@link #close} can give it all back.
 */
public final class ExplicitConnection {
  /** How long a node gets to answer. */
  public static final Duration TIMEOUT = Duration.ofSeconds(2);

  private static final List<Duration> PARTING =
      List.of(Duration.ofMillis(500), Duration.ofMillis(500));

  private static final Duration CHECK_WAIT = Duration.ofSeconds(1);
  private static final ExplicitRequest STATUS = ExplicitRequest.get(Classes.IDENTITY, 1, 5);
  private static final int UNSOLICITED =
      ConnectionType.COS.allocationBit() | ConnectionType.CYCLIC.allocationBit();

  /** A frame that CAN delivers twice arrives within this, and then answers no later request. */
  private static final Duration SETTLE = Duration.ofMillis(3);

  /** Where a connection's frames go. {@code instance} is -1 on the predefined set. */
  record Route(int node, int requestId, int replyId, BodyFormat format, int instance) {}

  private final ExplicitClient client;
  private final CanPort port;
  private final Route route;
  private final ExplicitChannel channel;
  private final ArrayDeque<Exchange> queue = new ArrayDeque<>();
  private @Nullable Exchange current;
  private @Nullable CompletableFuture<Boolean> closing;
  private Optional<Ownership> ownershipAtStart = Optional.empty();
  private boolean settling;
  private int held;
  private int xid;
  private boolean alternateXid;
  private int fragmentsHeard;

  ExplicitConnection(
      ExplicitClient client, CanPort port, Route route, int held, boolean strayAnswers) {
    this.client = client;
    this.port = port;
    this.route = route;
    this.held = held;
    this.xid = strayAnswers ? ExplicitHeader.XID : 0;
    this.channel = new ExplicitChannel(port, route.requestId(), viaUcmm() ? node() : client.mac());
  }

  public int node() {
    return route.node();
  }

  public BodyFormat format() {
    return route.format();
  }

  /** False for a Group 2 Only slave, which this connection then owns. */
  public boolean viaUcmm() {
    return route.instance() >= 0;
  }

  public boolean isOpen() {
    return closing == null;
  }

  Route route() {
    return route;
  }

  /**
   * Completes with the node's data or error, or fails with {@link NoAnswerException}. A read is
   * asked twice; anything else is sent only once.
   */
  public CompletableFuture<ExplicitReply> request(ExplicitRequest request) {
    return request(request, TIMEOUT);
  }

  public CompletableFuture<ExplicitReply> request(ExplicitRequest request, Duration timeout) {
    if (!isOpen()) {
      return CompletableFuture.failedFuture(closed());
    }
    if (!format().fits(request)) {
      return CompletableFuture.failedFuture(
          new RefusedException(
              name()
                  + " uses the "
                  + format()
                  + " body format, which cannot address class "
                  + request.classId()
                  + ", instance "
                  + request.instance()
                  + ". Use numbers up to 255."));
    }
    boolean allocates = Allocation.choice(request, Services.ALLOCATE) != 0;
    boolean releases = Allocation.choice(request, Services.RELEASE) != 0;
    if (ioHeard() && !viaUcmm()) {
      // A master has the slave too, and the two would share one pair of identifiers.
      abandon();
      return CompletableFuture.failedFuture(OwnedException.unreachable(node()));
    }
    if (ioHeard() && (allocates || releases)) {
      return CompletableFuture.failedFuture(OwnedException.ioInUse(node()));
    }
    if (allocates && client.scanned().isPresent()) {
      return ioIsFree()
          .thenCompose(
              free ->
                  free && isOpen() && !ioHeard()
                      ? enqueue(request, List.of(timeout))
                      : CompletableFuture.failedFuture(OwnedException.ioInUse(node())));
    }
    return enqueue(
        request,
        Services.onlyReads(request.service()) ? List.of(timeout, timeout) : List.of(timeout));
  }

  /** Whether a tool hears a master's I/O with this node. */
  public boolean ioHeard() {
    return client.scanned().filter(traffic -> traffic.ioHeard(node())).isPresent();
  }

  /** Empty where the node refuses to say, or is silent. */
  public CompletableFuture<Optional<Ownership>> ownership() {
    return tryToRead(Ownership.REQUEST).thenApply(reply -> reply.flatMap(Ownership::of));
  }

  private CompletableFuture<Optional<ExplicitReply>> tryToRead(ExplicitRequest get) {
    return Futures.recover(
        request(get, CHECK_WAIT).thenApply(Optional::of),
        NoAnswerException.class,
        silence -> CompletableFuture.completedFuture(Optional.empty()));
  }

  /**
   * A slave's I/O can be too rare to be heard. If it granted our Allocate although it has I/O
   * connections, even a Release of the explicit connection would take that from its master.
   */
  CompletableFuture<ExplicitConnection> keepUnlessScanned() {
    return ownership()
        .thenApply(
            found -> {
              ownershipAtStart = found;
              if (found.filter(said -> said.plausible() && said.hasIo()).isPresent()) {
                abandon();
                throw OwnedException.unreachable(node());
              }
              return this;
            });
  }

  private CompletableFuture<Boolean> ioIsFree() {
    if (!viaUcmm()) {
      // A correct slave with a master would have refused us. Trust that only with no master about.
      return CompletableFuture.completedFuture(
          ownershipAtStart
              .map(said -> said.freeFor(client.mac(), held))
              .orElseGet(() -> client.scanned().filter(ScannedNodes::anyIo).isEmpty()));
    }
    return ownership()
        .thenCompose(
            found ->
                found.isPresent() || held != 0
                    ? CompletableFuture.completedFuture(
                        found.map(said -> said.freeFor(client.mac(), held)).orElse(true))
                    : tryToRead(STATUS).thenApply(ExplicitConnection::saysNotOwned));
  }

  private static boolean saysNotOwned(Optional<ExplicitReply> status) {
    return status
        .map(ExplicitReply::data)
        .filter(word -> word.length > 0 && (word[0] & 1) == 0)
        .isPresent();
  }

  private void hold(int choice) {
    held = choice;
    client
        .scanned()
        .ifPresent(traffic -> traffic.expectOwnInputs(node(), (held & UNSOLICITED) != 0));
  }

  /** Allocates more connections of the predefined set. */
  public CompletableFuture<ExplicitReply> allocate(int choice) {
    return request(Allocation.allocate(choice, client.mac()));
  }

  public CompletableFuture<ExplicitReply> release(int choice) {
    return request(Allocation.release(choice));
  }

  private CompletableFuture<ExplicitReply> enqueue(ExplicitRequest request, List<Duration> waits) {
    Exchange exchange =
        new Exchange(
            port,
            request.service(),
            waits,
            self -> transmit(self, request),
            () ->
                name()
                    + " did not answer "
                    + request
                    + "."
                    + (Services.onlyReads(request.service())
                        ? ""
                        : " It may still have done what was asked. Check before you send it"
                            + " again."));
    int wanted = Allocation.choice(request, Services.ALLOCATE) & ~held;
    int released = Allocation.choice(request, Services.RELEASE);
    // An Allocate whose answer is lost may still have worked, so it counts until it is refused.
    hold(held | wanted);
    CompletableFuture<ExplicitReply> reply = new CompletableFuture<>();
    Futures.whenDone(
        exchange.reply,
        answer -> {
          hold(held & ~(answer.ok() ? released : wanted));
          finished(exchange, exchange.wasRepeated());
          reply.complete(answer);
        },
        failure -> {
          finished(exchange, true);
          reply.completeExceptionally(failure);
        });
    queue.add(exchange);
    startNext();
    return reply;
  }

  private void startNext() {
    if (current == null && !settling && !queue.isEmpty()) {
      current = queue.remove();
      current.send();
    }
  }

  private void transmit(Exchange exchange, ExplicitRequest request) {
    fragmentsHeard = 0;
    int choice =
        Allocation.choice(request, Services.ALLOCATE)
            | Allocation.choice(request, Services.RELEASE);
    if (!viaUcmm() && choice != 0 && request.data().length <= 2 && request.instance() == 1) {
      port.send(Allocation.unconnected(node(), xid | client.mac(), request));
      exchange.startWaiting();
      return;
    }
    channel.send(
        xid,
        format().encode(request),
        outcome -> {
          switch (outcome) {
            case SENT -> exchange.startWaiting();
            case TOO_LONG ->
                exchange.fail(
                    new RefusedException(
                        name() + " refused the request as too long. Send less data."));
            case NOT_ACKNOWLEDGED ->
                exchange.fail(
                    new NoAnswerException(
                        name() + " stopped answering in the middle of a request."));
          }
        });
  }

  private void finished(Exchange exchange, boolean answerMayFollow) {
    if (!exchange.equals(current)) {
      return;
    }
    current = null;
    channel.cancel();
    if (answerMayFollow || alternateXid) {
      xid ^= ExplicitHeader.XID;
    }
    settling = true;
    port.after(
        SETTLE,
        () -> {
          settling = false;
          startNext();
        });
  }

  void heard(CanFrame frame) {
    Exchange waiting = current;
    boolean ours = (frame.at(0) & ExplicitHeader.XID) == xid;
    if (waiting != null && ours && advancesReply(frame)) {
      waiting.startWaiting();
    }
    byte[] body = channel.receive(frame).orElse(null);
    if (body == null || (waiting != null && ours && waiting.offer(body))) {
      return;
    }
    // This node sends answers that nobody waits for: from now on tell each from the one before.
    if (waiting == null && ours && !alternateXid) {
      xid ^= ExplicitHeader.XID;
    }
    alternateXid = true;
  }

  /** Only a fragment that is new buys more time, so a node that repeats itself still times out. */
  private boolean advancesReply(CanFrame frame) {
    if (!ExplicitHeader.isFragment(frame)
        || ExplicitHeader.isAck(frame)
        || ExplicitHeader.fragmentCount(frame) != fragmentsHeard % 64
        || fragmentsHeard > ExplicitAssembler.MAX_BODY_BYTES / 6) {
      return false;
    }
    fragmentsHeard++;
    return true;
  }

  /** Releases what was allocated and closes. Never fails; false when the node did not confirm. */
  public CompletableFuture<Boolean> close() {
    if (closing != null) {
      return closing;
    }
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    closing = done;
    failAll(closed());
    CompletableFuture<Boolean> released = releaseAll();
    Futures.whenDone(
        viaUcmm() ? Futures.andFinally(released, () -> client.closeUcmm(route, PARTING)) : released,
        confirmed -> end(done, confirmed),
        failure -> end(done, false));
    return done;
  }

  /** As a master does: closes the explicit connection and keeps the I/O connections. */
  public CompletableFuture<Boolean> closeKeepingIo() {
    held &= Allocation.EXPLICIT;
    return close();
  }

  /** Forgets the connection without a word, for a node that has restarted or is gone. */
  public void abandon() {
    abandon(closed());
  }

  void abandon(RuntimeException cause) {
    CompletableFuture<Boolean> done = closing == null ? new CompletableFuture<>() : closing;
    closing = done;
    failAll(cause);
    end(done, false);
  }

  private void end(CompletableFuture<Boolean> done, boolean confirmed) {
    hold(0);
    client.forget(this);
    done.complete(confirmed);
  }

  private CompletableFuture<Boolean> releaseAll() {
    if (held == 0) {
      return CompletableFuture.completedFuture(true);
    }
    if (ioHeard()) {
      return CompletableFuture.completedFuture(false);
    }
    return enqueue(Allocation.release(held), PARTING)
        .thenCompose(
            reply ->
                reply.ok() || Integer.bitCount(held) == 1
                    ? CompletableFuture.completedFuture(reply.ok())
                    : releaseSingly());
  }

  /** Some firmware takes one connection at a time. The explicit one, the lowest bit, goes last. */
  private CompletableFuture<Boolean> releaseSingly() {
    List<CompletableFuture<ExplicitReply>> each = new ArrayList<>();
    for (int rest = held; rest != 0; rest ^= Integer.highestOneBit(rest)) {
      each.add(enqueue(Allocation.release(Integer.highestOneBit(rest)), PARTING));
    }
    return Futures.allEnded(each);
  }

  private void failAll(RuntimeException cause) {
    List<Exchange> all = new ArrayList<>(queue);
    queue.clear();
    if (current != null) {
      all.add(0, current);
    }
    all.forEach(exchange -> exchange.fail(cause));
  }

  private NoAnswerException closed() {
    return new NoAnswerException(
        "The connection to node " + Numbers.twoDigits(node()) + " is closed.");
  }

  private String name() {
    return "Node " + Numbers.twoDigits(node());
  }
}

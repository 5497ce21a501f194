package org.dropline.online.browse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Services;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.devicenet.client.OwnedException;
import org.dropline.devicenet.decode.TrafficDecoder;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.session.Connections;
import org.dropline.online.session.Session;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;

/** Finds the nodes of a network, asking all addresses side by side. */
public final class Browser {
  private static final List<ConnectionType> USUAL =
      List.of(ConnectionType.POLLED, ConnectionType.STROBED, ConnectionType.COS);

  private static final int FRAMES_OF_A_NODE = 8;
  private static final String NOT_RELAYED =
      "It belongs to a master that does not pass messages on to it.";

  private final Session session;
  private final Progress progress;
  private final Set<Integer> cyclic;
  private final Consumer<LiveNode> listener;
  private final Map<Integer, LiveNode> found = new TreeMap<>();
  private final Map<Integer, Integer> framesById = new HashMap<>();
  private final Set<Integer> answeredLate = new HashSet<>();
  private final TrafficDecoder traffic = new TrafficDecoder();

  private Browser(Session session, Set<Integer> cyclic, Consumer<LiveNode> listener) {
    this.session = session;
    this.progress = session.progress();
    this.cyclic = cyclic;
    this.listener = listener;
  }

  /**
   * Every node, by MAC ID. The listener gets each as it answers, on the link's thread. COS and
   * cyclic share one connection, so cyclic is tried beside COS only at the addresses in {@code
   * cyclic}.
   */
  public static List<LiveNode> browse(
      Session session, Set<Integer> cyclic, Consumer<LiveNode> listener) {
    session.progress().step("Browsing " + session.link() + " at " + session.baud());
    return session.run(new Browser(session, cyclic, listener)::start);
  }

  /** One node's identity and master, without its sizes. It stays connected. */
  public static LiveNode identify(Session session, int mac) {
    return session.runAt(
        mac, nodes -> nodes.use(mac, connection -> NodeReader.read(connection, List.of())));
  }

  /** One node's identity, and the sizes of these connections. It stays connected. */
  public static LiveNode measure(Session session, int mac, List<ConnectionType> types) {
    return session.runAt(
        mac, nodes -> nodes.use(mac, connection -> NodeReader.read(connection, types)));
  }

  private CompletableFuture<List<LiveNode>> start(Connections nodes) {
    CanPort.Handle ear = session.port().onFrame(this::heard);
    List<Integer> others =
        IntStream.rangeClosed(0, Identifiers.MAX_MAC)
            .filter(mac -> mac != session.mac())
            .boxed()
            .toList();
    CompletableFuture<List<LiveNode>> all =
        visit(nodes, others, false)
            .thenCompose(
                done ->
                    visit(
                        nodes,
                        others.stream()
                            .filter(mac -> wasHeard(mac) && !found.containsKey(mac))
                            .toList(),
                        true))
            .thenApply(done -> found.values().stream().map(this::withTraffic).toList());
    Futures.whenEnded(all, ear::cancel);
    return all;
  }

  private void heard(CanFrame frame) {
    traffic.decode(new CapturedFrame(session.port().nanos() / 1000, frame));
    framesById.merge(frame.id(), 1, Integer::sum);
    if (frame.length() > 2
        && ExplicitHeader.mac(frame) == session.mac()
        && frame.at(1) == (Services.RESPONSE | Services.OPEN)) {
      answeredLate.add(sender(frame.id()));
    }
  }

  /** A stray frame or two may be noise, and must not invent a node. */
  private boolean wasHeard(int mac) {
    return answeredLate.contains(mac)
        || framesById.entrySet().stream()
            .anyMatch(seen -> sender(seen.getKey()) == mac && seen.getValue() >= FRAMES_OF_A_NODE);
  }

  /** The node that sent a frame, or -1 where the identifier names the receiver. */
  private static int sender(int id) {
    int message = Identifiers.messageId(id);
    boolean named =
        Identifiers.group(id) != 2
            || message == Identifiers.EXPLICIT_RESPONSE
            || message == Identifiers.STROBE_COMMAND;
    return named ? Identifiers.mac(id) : -1;
  }

  /** A node that was heard but missed the first, hasty round gets a second with more time. */
  private CompletableFuture<Void> visit(Connections nodes, List<Integer> macs, boolean again) {
    return CompletableFuture.allOf(
        macs.stream().map(mac -> visit(nodes, mac, again)).toArray(CompletableFuture<?>[]::new));
  }

  private CompletableFuture<Void> visit(Connections nodes, int mac, boolean again) {
    CompletableFuture<Optional<LiveNode>> read =
        nodes
            .connect(mac, again)
            .thenCompose(
                connection ->
                    NodeReader.read(
                        connection, cyclic.contains(mac) ? ConnectionType.ACTIVE : USUAL))
            .thenApply(Optional::of);
    read =
        Futures.recover(
            read,
            NoAnswerException.class,
            silence ->
                CompletableFuture.completedFuture(
                    again
                        ? Optional.of(
                            LiveNode.unread(
                                mac, "It is on the bus but does not answer explicit messages."))
                        : Optional.empty()));
    read =
        Futures.recover(
            read,
            RefusedException.class,
            refusal ->
                CompletableFuture.completedFuture(
                    Optional.of(
                        LiveNode.unread(
                            mac,
                            refusal instanceof OwnedException
                                ? NOT_RELAYED
                                : refusal.getMessage()))));
    return Futures.andFinally(read.thenAccept(this::report), () -> nodes.release(mac));
  }

  private void report(Optional<LiveNode> node) {
    if (!progress.cancelled()) {
      node.ifPresent(live -> found.put(live.mac(), live));
      node.map(this::withTraffic).ifPresent(listener);
    }
  }

  private LiveNode withTraffic(LiveNode node) {
    return node.scanned()
            || node.problem().equals(NOT_RELAYED)
            || session.scanned().running(node.mac())
        ? node.withTraffic(traffic.scanList(Objects.requireNonNullElse(node.master(), -1)))
        : node;
  }
}

package org.dropline.online.browse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Services;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.client.ExplicitConnection;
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
  private final IntFunction<List<ConnectionType>> types;
  private final Function<ExplicitConnection, CompletableFuture<Boolean>> more;
  private final Consumer<LiveNode> listener;
  private final Map<Integer, LiveNode> found = new TreeMap<>();
  private final Map<Integer, Integer> framesById = new HashMap<>();
  private final Set<Integer> answeredLate = new HashSet<>();
  private final Set<Integer> unmeasured = new TreeSet<>();
  private final TrafficDecoder traffic = new TrafficDecoder();

  private Browser(
      Session session,
      IntFunction<List<ConnectionType>> types,
      Function<ExplicitConnection, CompletableFuture<Boolean>> more,
      Consumer<LiveNode> listener) {
    this.session = session;
    this.progress = session.progress();
    this.types = types;
    this.more = more;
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
    return session.run(
        new Browser(
                session,
                mac -> cyclic.contains(mac) ? ConnectionType.ACTIVE : USUAL,
                connection -> CompletableFuture.completedFuture(true),
                listener)
            ::start);
  }

  /** Every node's identity, with no I/O connection allocated. {@code more} reads on from there. */
  public static List<LiveNode> survey(
      Session session, Function<ExplicitConnection, CompletableFuture<Boolean>> more) {
    return session.run(new Browser(session, mac -> List.of(), more, node -> {})::start);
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
            .thenCompose(done -> visit(nodes, spareNodes(), true))
            .thenApply(done -> found.values().stream().map(this::withTraffic).toList());
    Futures.whenEnded(all, ear::cancel);
    return all;
  }

  /** On a running network a UCMM node may be the master, which is known only at the end. */
  private CompletableFuture<LiveNode> read(ExplicitConnection connection) {
    int mac = connection.node();
    boolean wait =
        connection.viaUcmm()
            && session.scanned().anyIo()
            && !types.apply(mac).isEmpty()
            && unmeasured.add(mac);
    return NodeReader.read(connection, types.apply(mac), !wait)
        .thenCompose(node -> more.apply(connection).thenApply(done -> node));
  }

  /** Those that wait to be measured, and have no master and are none. */
  private List<Integer> spareNodes() {
    List<LiveNode> nodes = found.values().stream().map(this::withTraffic).toList();
    int master = new LiveNetwork(session.baud(), nodes, Map.of()).master().orElse(-1);
    return nodes.stream()
        .filter(node -> unmeasured.contains(node.mac()) && !node.scanned() && node.mac() != master)
        .map(LiveNode::mac)
        .toList();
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
        nodes.connect(mac, again).thenCompose(this::read).thenApply(Optional::of);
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
      node.filter(live -> !found.containsKey(live.mac()))
          .map(this::withTraffic)
          .ifPresent(listener);
      node.ifPresent(
          live ->
              found.merge(
                  live.mac(), live, (first, later) -> later.identity() == null ? first : later));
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

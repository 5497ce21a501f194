package org.dropline.online.rescue;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import org.dropline.cip.Services;
import org.dropline.devicenet.DuplicateMacMessage;
import org.dropline.devicenet.ExplicitHeader;
import org.dropline.devicenet.FaultedNode;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.link.can.CanFrame;
import org.dropline.online.browse.Commissioning;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/**
 * Finds the nodes that a duplicate MAC ID has shut out, and gives one a new address. The frames are
 * those of a vendor's manual. The waiting times have no confirmed source.
 */
public final class FaultedNodes implements AutoCloseable {
  /** For every place where the user meets this feature. */
  public static final String CAVEAT =
      "The timing of this search is not confirmed by the DeviceNet specification or by a real"
          + " device. Many devices do not support it, so a faulted node may be missing from the"
          + " list.";

  private static final Duration CLAIM_WAIT = Duration.ofSeconds(1);
  private static final int WHO_SECONDS = 13;
  private static final Duration IDENTIFY_WAIT = Duration.ofMillis(500);
  private static final Duration DUPLICATE_CHECK = Duration.ofMillis(2500);
  private static final int CHECK_WAITS = 4;

  /** Both are bytes of the serial number, whether or not a node counts its port byte. */
  private static final int FIRST_OFFSET = 3;

  private static final int SECOND_OFFSET = 4;

  private final Session session;
  private final Set<FaultedNode> answered = new CopyOnWriteArraySet<>();
  private final Set<DuplicateMacMessage> checks = new CopyOnWriteArraySet<>();
  private final Runnable stopListening;
  private volatile boolean owner;
  private volatile int otherTool = -1;
  private volatile boolean identified;

  private FaultedNodes(Session session) {
    this.session = session;
    stopListening = session.listen(this::heard);
  }

  /** Takes 15 s, and 13 s more where answers may have collided. It changes no node. */
  public static List<FaultedNode> list(Session session) {
    try (FaultedNodes set = new FaultedNodes(session)) {
      set.claim();
      int notices = session.port().notices().size();
      set.askWho(FIRST_OFFSET, "Asking for faulted nodes");
      if (!set.answered.isEmpty() || session.port().notices().size() > notices) {
        set.askWho(SECOND_OFFSET, "Asking again, for nodes that answered at the same moment");
      }
      return set.answered.stream()
          .sorted(
              Comparator.comparingInt(FaultedNode::vendorId)
                  .thenComparingLong(FaultedNode::serialNumber))
          .toList();
    }
  }

  /** What an empty {@link #list} means. A pulled cable gives one too. */
  public static String noneAnswered(Session session) {
    return "No faulted node answered."
        + session
            .silence()
            .map(
                causes ->
                    " No other node was heard, so the search may not have reached the network. "
                        + causes)
            .orElse("");
  }

  /** Makes the node flash its network LED, so that it can be found in the cabinet. */
  public static String flash(Session session, FaultedNode node) {
    try (FaultedNodes set = new FaultedNodes(session)) {
      set.claim();
      if (!set.identify(node)) {
        throw absent(node);
      }
    }
    return "The node with " + node + " answered. Its network LED should flash for a moment.";
  }

  /** What {@link #move} will do, for the user to confirm. */
  public static String question(FaultedNode node, int newMac) {
    return "Give the faulted node with "
        + node
        + " the MAC ID "
        + Numbers.twoDigits(Identifiers.requireMac(newMac))
        + ". It will get I/O from any master that scans that address.";
  }

  /** Refuses an address that is in use. Returns what was done, once the node has confirmed it. */
  public static String move(Session session, WriteLog log, FaultedNode node, int newMac) {
    Commissioning.requireFree(session, Identifiers.requireMac(newMac));
    String address = "MAC ID " + Numbers.twoDigits(newMac);
    try (FaultedNodes set = new FaultedNodes(session)) {
      set.claim();
      if (!set.identify(node)) {
        set.askWho(FIRST_OFFSET, "Asking for faulted nodes");
        if (!set.answered.contains(node)) {
          throw absent(node);
        }
      }
      session.progress().step("Setting " + address);
      log.record(
          session.link(),
          "faulted node, " + node,
          "set " + address,
          () -> set.change(node, newMac),
          done -> "done");
    }
    return "The node with "
        + node
        + " is now online at "
        + address
        + ". If it has address switches, set them too: it may use their address at its next"
        + " power-up.";
  }

  private static RefusedException absent(FaultedNode node) {
    return new RefusedException(
        "No faulted node answers with "
            + node
            + ". List the faulted nodes and check the numbers. Nothing was written.");
  }

  /** One tool at a time may use the set. */
  private void claim() {
    session.progress().step("Checking that no other tool works with faulted nodes");
    for (int request = 0; request < 2; request++) {
      send(ownership(FaultedNode.OWNERSHIP_REQUEST_ID, FaultedNode.CLAIM));
      session.pause(CLAIM_WAIT);
    }
    owner = true;
  }

  private CanFrame ownership(int id, int service) {
    return new FaultedNode(Session.NO_VENDOR, session.serialNumber())
        .frame(id, (byte) session.mac(), (byte) service);
  }

  private void send(CanFrame frame) {
    if (otherTool >= 0) {
      throw new RefusedException(
          "Another tool, at MAC ID "
              + Numbers.twoDigits(otherTool)
              + ", is working with the faulted nodes. Close it and try again.");
    }
    session.run(
        nodes -> {
          session.port().send(frame);
          return CompletableFuture.completedFuture(true);
        });
  }

  private void heard(CanFrame frame) {
    int id = frame.id();
    FaultedNode.ofWhoResponse(frame).ifPresent(answered::add);
    DuplicateMacMessage.parse(frame).ifPresent(checks::add);
    if (frame.length() < 2) {
      return;
    }
    if (id == FaultedNode.OWNERSHIP_REQUEST_ID && owner) {
      session
          .port()
          .send(
              ownership(FaultedNode.OWNERSHIP_RESPONSE_ID, Services.RESPONSE | FaultedNode.CLAIM));
    } else if (id == FaultedNode.OWNERSHIP_REQUEST_ID || id == FaultedNode.OWNERSHIP_RESPONSE_ID) {
      otherTool = ExplicitHeader.mac(frame);
    } else if (id == FaultedNode.RESPONSE_ID && frame.length() == 2) {
      identified = identified || frame.at(1) == (Services.RESPONSE | FaultedNode.IDENTIFY);
    }
  }

  private void askWho(int offset, String step) {
    session.progress().step(step);
    send(FaultedNode.who(offset));
    for (int second = 1; second <= WHO_SECONDS; second++) {
      session.pause(Duration.ofSeconds(1));
      session.progress().advance(second, WHO_SECONDS);
    }
  }

  private boolean identify(FaultedNode node) {
    for (int tries = 0; tries < 2 && !identified; tries++) {
      send(node.identify());
      session.pause(IDENTIFY_WAIT);
    }
    return identified;
  }

  /** The request has no answer. The node checks its new address, and afterwards defends it. */
  private boolean change(FaultedNode node, int mac) {
    DuplicateMacMessage check =
        new DuplicateMacMessage(mac, false, node.vendorId(), node.serialNumber());
    checks.clear();
    send(node.changeMac(mac));
    for (int waits = 0; waits < CHECK_WAITS && !checks.contains(check); waits++) {
      session.pause(DUPLICATE_CHECK);
    }
    String address = "MAC ID " + Numbers.twoDigits(mac);
    if (!checks.contains(check)) {
      throw new NoAnswerException(
          "The node did not appear at "
              + address
              + ". It may not support a new address in this way. Set its switches, or connect it"
              + " alone and commission it.");
    }
    // Our own check would shut the node out again if it came before the node's had ended.
    session.pause(DUPLICATE_CHECK);
    boolean contested =
        checks.stream().anyMatch(other -> other.mac() == mac && !other.equals(check));
    if (contested || !session.run(nodes -> session.isDefended(mac))) {
      throw new RefusedException(
          "The node tried "
              + address
              + ", but is not online there. Browse the network, then list the faulted nodes"
              + " again.");
    }
    return true;
  }

  @Override
  public void close() {
    stopListening.run();
  }
}

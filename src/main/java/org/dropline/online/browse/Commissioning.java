package org.dropline.online.browse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import org.dropline.cip.Baud;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.devicenet.DuplicateMacMessage;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.devicenet.client.OwnedException;
import org.dropline.online.session.Connections;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/** A change of one node's MAC ID or baud rate. {@link #plan} only reads; {@link #apply} writes. */
public record Commissioning(LiveNode node, @Nullable Integer newMac, @Nullable Baud newBaud) {
  private static final int MAC_ATTRIBUTE = 1;
  private static final int BAUD_ATTRIBUTE = 2;
  private static final int LOOKS = 3;

  /** A node that restarts is silent for its duplicate MAC ID check. */
  private static final Duration RESTART = Duration.ofMillis(2200);

  /** Refuses what is wrong before any link is opened. */
  public static void validate(int mac, @Nullable Integer newMac, @Nullable Baud newBaud) {
    Identifiers.requireMac(mac);
    if (newMac != null) {
      Identifiers.requireMac(newMac);
    }
    if (newBaud == null && (newMac == null || newMac == mac)) {
      throw new BadInputException(
          "There is nothing to change. Give another MAC ID, a baud rate, or both.");
    }
  }

  /** Identifies the node, and refuses an address that is in use. */
  public static Commissioning plan(
      Session session, int mac, @Nullable Integer newMac, @Nullable Baud newBaud) {
    validate(mac, newMac, newBaud);
    Integer target = newMac != null && newMac != mac ? newMac : null;
    if (target != null) {
      requireFree(session, target);
    }
    session.progress().step("Reading node " + Numbers.twoDigits(mac));
    try {
      return new Commissioning(Browser.identify(session, mac), target, newBaud);
    } finally {
      session.disconnect(mac);
    }
  }

  /** Asks in both ways, since a slave that has a master may answer only the duplicate check. */
  public static void requireFree(Session session, int mac) {
    session.vacate(mac);
    session.progress().step("Checking that no node has MAC ID " + Numbers.twoDigits(mac));
    boolean answers =
        session.run(
            nodes ->
                session.isDefended(mac).thenCombine(isReachable(nodes, mac), Boolean::logicalOr));
    if (answers) {
      throw new RefusedException(
          "MAC ID "
              + Numbers.twoDigits(mac)
              + " is in use. Choose a free address, or take that node off the network first."
              + " Nothing was written.");
    }
  }

  private static CompletableFuture<Boolean> isReachable(Connections nodes, int mac) {
    CompletableFuture<Boolean> there =
        nodes
            .connect(mac, false)
            .handle(
                (connection, failure) ->
                    failure == null || Futures.cause(failure) instanceof OwnedException);
    return Futures.andFinally(there, () -> nodes.release(mac));
  }

  /** "MAC ID 05 and the baud rate 250 kbit/s". */
  public static String changes(@Nullable Integer newMac, @Nullable Baud newBaud) {
    List<String> changes = new ArrayList<>();
    if (newMac != null) {
      changes.add("MAC ID " + Numbers.twoDigits(newMac));
    }
    if (newBaud != null) {
      changes.add("the baud rate " + newBaud);
    }
    return String.join(" and ", changes);
  }

  /** What {@link #apply} will do, for the user to confirm. */
  public String question() {
    return "Node "
        + node.label()
        + serialNote(node)
        + " will get "
        + changes(newMac, newBaud)
        + "."
        + (!node.scanned() || newMac == null
            ? ""
            : (node.master() == null ? " A master" : " Master " + Numbers.twoDigits(node.master()))
                + " is using this node and will lose its I/O.");
  }

  /**
   * Returns what was done, in sentences. The address goes first: the restart that follows it would
   * bring a new baud rate into force and put the node out of reach.
   */
  public String apply(Session session, WriteLog log) {
    int mac = newMac == null ? node.mac() : newMac;
    List<String> done = new ArrayList<>();
    try {
      requireSameNode(session);
      if (newMac != null) {
        done.add(move(session, log, newMac));
      }
      if (newBaud != null) {
        done.add(storeBaud(session, log, mac, newBaud));
      }
      return String.join(" ", done);
    } catch (RefusedException e) {
      done.add(e.getMessage());
      throw new RefusedException(String.join(" ", done), e);
    } catch (NoAnswerException e) {
      done.add(e.getMessage());
      throw new NoAnswerException(String.join(" ", done));
    } finally {
      session.disconnect(node.mac());
      session.disconnect(mac);
    }
  }

  /** Another device may have been plugged in while the user thought about the question. */
  public void requireSameNode(Session session) {
    if (!isSame(Browser.identify(session, node.mac()))) {
      throw new RefusedException(
          "Another device now answers at MAC ID "
              + Numbers.twoDigits(node.mac())
              + ". Nothing was written; start again.");
    }
  }

  private boolean isSame(LiveNode other) {
    return Objects.equals(node.identity(), other.identity())
        && Objects.equals(node.serialNumber(), other.serialNumber());
  }

  private String move(Session session, WriteLog log, int mac) {
    String address = "MAC ID " + Numbers.twoDigits(mac);
    Set<Long> announced = new CopyOnWriteArraySet<>();
    Runnable stopListening =
        session.listen(
            frame ->
                DuplicateMacMessage.parse(frame)
                    .filter(check -> check.mac() == mac)
                    .ifPresent(check -> announced.add(check.serialNumber())));
    try {
      session.progress().step("Setting " + address);
      try {
        set(session, log, node.mac(), MAC_ATTRIBUTE, mac, address);
      } catch (NoAnswerException e) {
        session.progress().step("No answer; some nodes restart before they give one");
      }
      session.disconnect(node.mac());
      session.progress().step("Waiting for the node to come back at " + address);
      session.pause(RESTART);
      confirm(session, mac, announced);
    } finally {
      stopListening.run();
    }
    return node.title() + " is now at " + address + proof();
  }

  private String proof() {
    if (node.serialNumber() != null) {
      return ", confirmed by its serial number " + node.serialText() + ".";
    }
    return node.identity() == null
        ? ". It gives no identity or serial number, so it could not be confirmed as the same node."
        : ". It gives no serial number, so only its identity confirms that.";
  }

  private static String serialNote(LiveNode node) {
    return node.serialNumber() == null ? "" : " (serial number " + node.serialText() + ")";
  }

  private void confirm(Session session, int mac, Set<Long> announced) {
    String address = "MAC ID " + Numbers.twoDigits(mac);
    for (int look = 0; look < LOOKS; look++) {
      try {
        Optional<LiveNode> there = find(session, mac);
        if (there.isPresent() && !isSame(there.get())) {
          throw new RefusedException(
              "Another device answers at "
                  + address
                  + ": "
                  + there.get().title()
                  + serialNote(there.get())
                  + ". Browse the network to find the node.");
        }
        if (there.isPresent()) {
          return;
        }
      } catch (OwnedException e) {
        // A master was quicker than we were, but the node gave its serial number as it came online.
        if (node.serialNumber() != null && announced.contains(node.serialNumber())) {
          return;
        }
        throw new RefusedException(
            "A master has taken the node at "
                + address
                + ", so its serial number cannot be confirmed.",
            e);
      }
    }
    if (find(session, node.mac()).filter(this::isSame).isPresent()) {
      throw new RefusedException(
          "The node still answers at MAC ID "
              + Numbers.twoDigits(node.mac())
              + ". Some take a new address only at power-up: switch it off and on, then browse.");
    }
    throw new NoAnswerException(
        "The node answers neither at "
            + address
            + " nor at its old address. Switch it off and on, then browse.");
  }

  private static Optional<LiveNode> find(Session session, int mac) {
    try {
      return Optional.of(Browser.identify(session, mac));
    } catch (NoAnswerException e) {
      return Optional.empty();
    }
  }

  private static String storeBaud(Session session, WriteLog log, int mac, Baud baud) {
    session.progress().step("Setting the baud rate");
    set(session, log, mac, BAUD_ATTRIBUTE, baud.code(), "baud rate " + baud);
    return "Node "
        + Numbers.twoDigits(mac)
        + " took the baud rate "
        + baud
        + (reports(session, mac, baud) ? "" : " but does not report it yet")
        + ". It applies after a reset or power cycle"
        + (baud == session.baud()
            ? "."
            : "; take the node off this "
                + session.baud()
                + " network first, or it will disturb it.");
  }

  /** Silence is no failure here: the node has taken the rate, and the user must be told so. */
  private static boolean reports(Session session, int mac, Baud baud) {
    try {
      byte[] back =
          session.request(mac, ExplicitRequest.get(Classes.DEVICENET, 1, BAUD_ATTRIBUTE)).data();
      return back.length > 0 && back[0] == baud.code();
    } catch (NoAnswerException e) {
      return false;
    }
  }

  private static void set(
      Session session, WriteLog log, int mac, int attribute, int value, String what) {
    ExplicitRequest request =
        ExplicitRequest.set(Classes.DEVICENET, 1, attribute, LittleEndian.bytes(value, 1));
    ExplicitReply reply = log.write(session, mac, request, "set " + what);
    if (!reply.ok()) {
      throw new RefusedException(
          "Node "
              + Numbers.twoDigits(mac)
              + " refused "
              + what
              + ": "
              + reply
              + ". Its switches or its own configuration may decide this; see its manual.");
    }
  }
}

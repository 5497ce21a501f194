package org.dropline.online.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.devicenet.Identifiers;
import org.dropline.ladder.Register;
import org.dropline.ladder.RegisterObject;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/** Reads and writes the registers of a PLC or Control Station through its DeviceNet node. */
public record Registers(RegisterObject object, int mac, Register first) {
  /** Leaves room for the reply's header in the GE module's 255-byte buffer. */
  private static final int BYTES_PER_READ = 240;

  private static final ExplicitReply BUSY = ExplicitReply.error(GeneralStatus.VENDOR_SPECIFIC, 5);
  private static final int TRIES = 3;

  /** Words, unsigned, or bits. Any run will do: long ones take several messages. */
  public List<Integer> read(Session session, int count) {
    first.requireRoom(count);
    try {
      requireKind(session);
      return fetch(session, count);
    } finally {
      session.disconnect(mac);
    }
  }

  private List<Integer> fetch(Session session, int count) {
    Register start = first.byteStart();
    int skipped = first.number() - start.number();
    int most = first.bank().discrete() ? 8 * BYTES_PER_READ : BYTES_PER_READ / 2;
    List<Integer> values = new ArrayList<>();
    while (values.size() < skipped + count) {
      int part = Math.min(most, skipped + count - values.size());
      ExplicitRequest request = object.read(start.plus(values.size()), part);
      byte[] data = accepted(() -> session.request(mac, request));
      if (data.length != start.bytesFor(part)) {
        throw new RefusedException(
            name()
                + " gave "
                + Numbers.count(data.length, "byte")
                + " where "
                + start.bytesFor(part)
                + " were asked for. Check that it has the "
                + object.title()
                + ".");
      }
      values.addAll(start.unpack(data));
      session.progress().advance(values.size(), skipped + count);
    }
    return List.copyOf(values.subList(skipped, skipped + count));
  }

  /** Refuses values that cannot be written, and names the rest for the user to confirm. */
  public String question(List<Integer> values) {
    request(values);
    return "Write "
        + assignments(values)
        + " on node "
        + Numbers.twoDigits(Identifiers.requireMac(mac))
        + " ("
        + object.title()
        + ").";
  }

  /** Writes in one message, and returns what the registers hold afterwards. */
  public List<Integer> write(Session session, WriteLog log, List<Integer> values) {
    ExplicitRequest request = request(values);
    try {
      requireKind(session);
      if (object == RegisterObject.OCS) {
        // A device that has these registers can read them too.
        fetch(session, values.size());
      }
      accepted(() -> log.write(session, mac, request, assignments(values)));
      return readBack(session, values.size());
    } finally {
      session.disconnect(mac);
    }
  }

  private List<Integer> readBack(Session session, int count) {
    String written = name() + " took the values, but they could not be read back. ";
    try {
      return fetch(session, count);
    } catch (RefusedException e) {
      throw new RefusedException(written + e.getMessage(), e);
    } catch (LinkException e) {
      throw new LinkException(written + e.getMessage(), e);
    }
  }

  private ExplicitRequest request(List<Integer> values) {
    return values.size() == 1 && first.bank().discrete() && object.reachesSingly(first)
        ? object.writeOne(first, values.get(0))
        : object.write(first, values);
  }

  private String assignments(List<Integer> values) {
    return first
        + (values.size() == 1 ? "" : " to " + first.plus(values.size() - 1))
        + " = "
        + values.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }

  /** The two objects take the same request to mean different memory. */
  private void requireKind(Session session) {
    LiveNode node = Browser.identify(session, mac);
    if (node.isGeModule() != (object == RegisterObject.PLC)) {
      throw new RefusedException(
          name()
              + " is "
              + node.title()
              + (node.isGeModule()
                  ? ", not a Control Station. Use the PLC Data Object (--kind plc)."
                  : ", not a DNM200 or DNS201. For a Control Station, use its registers (--kind"
                      + " ocs)."));
    }
    if (object == RegisterObject.OCS) {
      requireControlStation(session, node);
    }
  }

  /**
   * Its identity is unpublished, and to another vendor's device even its service for reading may
   * mean anything. So the node must first answer a standard read, the one of the manual's example.
   */
  private void requireControlStation(Session session, LiveNode node) {
    ExplicitReply reply = session.request(mac, object.readOne(object.register("%R28")));
    if (reply.data().length != 2 && !reply.equals(BUSY)) {
      throw new RefusedException(
          name()
              + (reply.ok() ? " gave " + reply : " refused: " + reply)
              + ". "
              + node.title()
              + " does not answer as a Control Station does. Check the MAC ID. Nothing was"
              + " written.");
    }
  }

  private byte[] accepted(Supplier<ExplicitReply> send) {
    ExplicitReply reply = send.get();
    for (int tries = 1;
        tries < TRIES && object == RegisterObject.OCS && reply.equals(BUSY);
        tries++) {
      reply = send.get();
    }
    if (!reply.ok()) {
      throw new RefusedException(
          name()
              + " refused: "
              + reply
              + object
                  .explain(reply.general(), reply.additional())
                  .map(why -> ": " + why)
                  .orElse("")
              + ".");
    }
    return reply.data();
  }

  /** Reads "15, 82, 0x869". */
  public static List<Integer> parseValues(String text) {
    return Arrays.stream(text.split(",", -1)).map(Numbers::parseInt).toList();
  }

  private String name() {
    return "Node " + Numbers.twoDigits(mac);
  }
}

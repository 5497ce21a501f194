package org.dropline.devicenet.decode;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.dropline.devicenet.DuplicateMacMessage;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;

/**
 * Follows a DeviceNet network from its frames alone, in bounded memory. It accepts any frame in any
 * order, and is for one thread at a time.
 */
public final class TrafficDecoder {
  private static final List<String> OFFLINE_SET =
      List.of(
          "Communication-faulted response",
          "Communication-faulted request",
          "Offline ownership response",
          "Offline ownership request");
  private static final int OFFLINE_SET_START = 0x2C;

  private final NodeTraffic[] nodes =
      IntStream.rangeClosed(0, Identifiers.MAX_MAC)
          .mapToObj(NodeTraffic::new)
          .toArray(NodeTraffic[]::new);
  private final ExplicitDecoder explicit = new ExplicitDecoder(nodes);
  private final IoDecoder io = new IoDecoder(nodes);
  private final Rate bits = new Rate();
  private long frames;
  private long problems;
  private long elapsed;
  private long last;
  private long errorFrames;
  private boolean afterGap = true;

  public DecodedFrame decode(CapturedFrame captured) {
    // Summing the steps keeps the duration sane where joined captures jump back in time.
    elapsed += afterGap ? 0 : Math.max(0, captured.micros() - last);
    afterGap = false;
    frames++;
    last = captured.micros();
    bits.add(last, captured.frame().wireBits());
    DecodedFrame decoded = route(captured);
    problems += decoded.problem() ? 1 : 0;
    return decoded;
  }

  /** Tells the listener of every answer to an explicit request. */
  public void onReply(ReplyListener listener) {
    explicit.onReply(listener);
  }

  /** Counts time in which the bus was quiet before the first frame. */
  public void addQuiet(long micros) {
    elapsed += micros;
  }

  /** Where frames are missing, an answer may be among them, so no node is blamed for it. */
  public void mark(CaptureMark mark) {
    if (mark.kind() == CaptureMark.Kind.ERROR_FRAME) {
      errorFrames++;
      return;
    }
    afterGap |= mark.kind() == CaptureMark.Kind.GAP;
    for (NodeTraffic node : nodes) {
      node.pollOpen = false;
      node.strobeOpen = false;
    }
    explicit.forgetRequests();
  }

  private DecodedFrame route(CapturedFrame captured) {
    int id = captured.frame().id();
    int group = Identifiers.group(id);
    int messageId = Identifiers.messageId(id);
    if (Identifiers.mac(id) < 0) {
      return withoutMac(captured, group, messageId);
    }
    NodeTraffic node = nodes[Identifiers.mac(id)];
    node.frames.add(last, 1);
    if (group != 2
        || messageId == Identifiers.STROBE_COMMAND
        || messageId == Identifiers.EXPLICIT_RESPONSE
        || messageId == Identifiers.DUPLICATE_MAC) {
      node.lastSpoke = last;
    }
    if (group == 2 && messageId == Identifiers.DUPLICATE_MAC) {
      return duplicateCheck(captured);
    }
    if (group == 3 || explicit.opened(id)) {
      return explicit.decode(captured);
    }
    if (group == 1) {
      return io.fromSlave(captured, node, messageId);
    }
    return switch (messageId) {
      case Identifiers.EXPLICIT_RESPONSE,
          Identifiers.EXPLICIT_REQUEST,
          Identifiers.UNCONNECTED_REQUEST ->
          explicit.decode(captured);
      default -> io.fromMaster(captured, node, messageId);
    };
  }

  private static DecodedFrame withoutMac(CapturedFrame captured, int group, int messageId) {
    if (group == 0) {
      return DecodedFrame.network(captured, "An identifier that DeviceNet forbids", true);
    }
    String what =
        messageId < OFFLINE_SET_START
            ? "Reserved group 4 message"
            : OFFLINE_SET.get(messageId - OFFLINE_SET_START);
    return DecodedFrame.network(
        captured, what + ": " + IoDecoder.bytes(captured.frame().data()), false);
  }

  private static DecodedFrame duplicateCheck(CapturedFrame captured) {
    DuplicateMacMessage check = DuplicateMacMessage.parse(captured.frame()).orElse(null);
    if (check == null) {
      return DecodedFrame.network(captured, "Duplicate MAC ID check, too short", true);
    }
    String who =
        "vendor "
            + check.vendorId()
            + ", serial number 0x"
            + HexFormat.of().withUpperCase().toHexDigits((int) check.serialNumber());
    return check.response()
        ? DecodedFrame.network(
            captured, "Duplicate MAC ID response: the address is taken by " + who, true)
        : DecodedFrame.network(captured, "Duplicate MAC ID check: " + who, false);
  }

  /** The figures up to the last frame. */
  public TrafficFigures figures() {
    return figures(last);
  }

  /** The figures of a live bus, whose time goes on while it is quiet. */
  public TrafficFigures figures(long nowMicros) {
    long now = Math.max(last, nowMicros);
    double seconds = frames == 0 ? 0 : (double) (elapsed + now - last) / Rate.SECOND;
    List<TrafficFigures.Node> active = new ArrayList<>();
    for (NodeTraffic node : nodes) {
      if (node.lastSpoke >= 0 || node.outputs.heard()) {
        active.add(
            new TrafficFigures.Node(
                node.mac,
                node.facts.productName(),
                node.frames.total(),
                node.frames.recent(now),
                node.timeouts,
                node.lastSpoke < 0
                    ? Double.POSITIVE_INFINITY
                    : (double) Math.max(0, now - node.lastSpoke) / Rate.SECOND));
      }
    }
    return new TrafficFigures(
        frames,
        problems,
        errorFrames,
        seconds,
        bits.total(),
        bits.recent(now),
        seconds > 0 && seconds < 1 ? TrafficFigures.perSecond(bits.total(), seconds) : bits.peak(),
        List.copyOf(active));
  }

  /** The scan list of that master, or of the one with the most slaves when it has none. */
  public HeardScanList scanList(int preferredMaster) {
    return new ScanListRecovery(List.of(nodes), io.strobingMaster()).recover(preferredMaster);
  }
}

package org.dropline.devicenet.decode;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Decodes the I/O messages of the Predefined Master/Slave Connection Set. */
final class IoDecoder {
  private static final byte[] DIGITS = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);

  /** Most frames of a busy bus are fragments, so their few texts are made once. */
  private final Map<String, String[]> fragmentTexts = new HashMap<>();

  private final NodeTraffic[] nodes;
  private int strobingMaster = -1;

  IoDecoder(NodeTraffic[] nodes) {
    this.nodes = nodes;
  }

  /** -1 until a strobe command names it. */
  int strobingMaster() {
    return strobingMaster;
  }

  DecodedFrame fromSlave(CapturedFrame captured, NodeTraffic node, int messageId) {
    node.started();
    switch (messageId) {
      case Identifiers.POLL_RESPONSE -> {
        node.pollOpen = false;
        node.outputs.interrupt();
        byte[] message = node.pollInputs.accept(captured.micros(), captured.frame());
        return node.polled()
            ? data(
                captured,
                "Poll response",
                node.pollInputs,
                message,
                ConnectionType.POLLED,
                Direction.INPUT)
            : plain(captured, "Acknowledge of COS/cyclic outputs", false);
      }
      case Identifiers.STROBE_RESPONSE -> {
        node.strobeOpen = false;
        node.strobeInputs.interrupt();
        byte[] message = node.strobeInputs.accept(captured.micros(), captured.frame());
        return data(
            captured,
            "Strobe response",
            node.strobeInputs,
            message,
            ConnectionType.STROBED,
            Direction.INPUT);
      }
      case Identifiers.SLAVE_COS -> {
        byte[] message = node.unsolicitedInputs.accept(captured.micros(), captured.frame());
        return data(
            captured,
            "COS/cyclic inputs",
            node.unsolicitedInputs,
            message,
            unsolicitedType(node),
            Direction.INPUT);
      }
      case Identifiers.MULTICAST_POLL_RESPONSE -> {
        node.multicast = true;
        return raw(captured, "Multicast poll response");
      }
      default -> {
        return raw(captured, "Group 1 message " + messageId);
      }
    }
  }

  DecodedFrame fromMaster(CapturedFrame captured, NodeTraffic node, int messageId) {
    return switch (messageId) {
      case Identifiers.STROBE_COMMAND -> strobe(captured, node.mac);
      case Identifiers.POLL_COMMAND -> outputs(captured, node);
      case Identifiers.COS_ACK -> {
        node.acknowledged = true;
        node.unsolicitedInputs.interrupt();
        yield plain(captured, "Acknowledge of COS/cyclic inputs", false);
      }
      default -> raw(captured, "Multicast poll command");
    };
  }

  private static ConnectionType unsolicitedType(NodeTraffic node) {
    return node.stated(ConnectionType.CYCLIC) ? ConnectionType.CYCLIC : ConnectionType.COS;
  }

  private DecodedFrame strobe(CapturedFrame captured, int master) {
    strobingMaster = master;
    StringBuilder missed = new StringBuilder();
    for (NodeTraffic node : nodes) {
      if (node.strobeInputs.heard() && (node.statedMaster() < 0 || node.statedMaster() == master)) {
        if (node.strobeOpen) {
          node.timeouts++;
          missed.append(' ').append(Numbers.twoDigits(node.mac));
        }
        node.strobeOpen = true;
      }
    }
    String text =
        "Strobe command: "
            + (captured.frame().length() == 0 ? "idle" : bytes(captured.frame().data()));
    return plain(
        captured,
        missed.isEmpty() ? text : text + "; the last got no answer from" + missed,
        !missed.isEmpty());
  }

  private DecodedFrame outputs(CapturedFrame captured, NodeTraffic node) {
    node.started();
    node.pollInputs.interrupt();
    byte[] message = node.outputs.accept(captured.micros(), captured.frame());
    if (!node.polled()) {
      return data(
          captured,
          "COS/cyclic outputs",
          node.outputs,
          message,
          unsolicitedType(node),
          Direction.OUTPUT);
    }
    DecodedFrame poll =
        data(
            captured,
            "Poll command",
            node.outputs,
            message,
            ConnectionType.POLLED,
            Direction.OUTPUT);
    if (!node.outputs.began(captured.frame())) {
      return poll;
    }
    boolean missed = node.pollOpen;
    node.pollOpen = true;
    if (!missed) {
      return poll;
    }
    node.timeouts++;
    return new DecodedFrame(
        captured, poll.kind(), poll.summary() + "; the last got no answer", true, -1, poll.io());
  }

  private DecodedFrame data(
      CapturedFrame captured,
      String what,
      IoStream stream,
      byte @Nullable [] message,
      ConnectionType type,
      Direction direction) {
    CanFrame frame = captured.frame();
    if (message == null) {
      boolean stray = !stream.began(frame) && !stream.continued();
      String text =
          fragmentTexts.computeIfAbsent(what, IoDecoder::fragmentTexts)[frame.at(0) & 0x3F];
      return plain(captured, stray ? text + ", out of sequence" : text, stray);
    }
    String text =
        message.length > 8
            ? what + ", " + message.length + " bytes reassembled: " + bytes(message)
            : what + ": " + (message.length == 0 && stream.carriesData() ? "idle" : bytes(message));
    return new DecodedFrame(
        captured, DecodedFrame.Kind.IO, text, false, -1, new IoMessage(type, direction, message));
  }

  private static String[] fragmentTexts(String what) {
    return IntStream.range(0, 64)
        .mapToObj(count -> what + ", fragment " + count)
        .toArray(String[]::new);
  }

  private static DecodedFrame raw(CapturedFrame captured, String what) {
    return plain(captured, what + ": " + bytes(captured.frame().data()), false);
  }

  private static DecodedFrame plain(CapturedFrame captured, String text, boolean problem) {
    return new DecodedFrame(captured, DecodedFrame.Kind.IO, text, problem, -1, null);
  }

  static String bytes(byte[] data) {
    if (data.length == 0) {
      return "no data";
    }
    byte[] text = new byte[3 * data.length];
    for (int at = 0; at < data.length; at++) {
      text[3 * at] = DIGITS[data[at] >> 4 & 0x0F];
      text[3 * at + 1] = DIGITS[data[at] & 0x0F];
      text[3 * at + 2] = ' ';
    }
    return new String(text, 0, text.length - 1, StandardCharsets.ISO_8859_1);
  }
}

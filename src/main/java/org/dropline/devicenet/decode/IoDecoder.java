package org.dropline.devicenet.decode;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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

  /** The texts of one kind of message. Most frames of a busy bus are fragments: theirs are kept. */
  private static final class Texts {
    final String name;
    final String[] fragments = new String[64];
    byte[] heading = {};
    int headingLength = -1;

    Texts(String name) {
      this.name = name;
    }

    String fragment(int count) {
      if (fragments[count] == null) {
        fragments[count] = name + ", fragment " + count;
      }
      return fragments[count];
    }

    String message(byte[] data) {
      int length = data.length > 8 ? data.length : 0;
      if (length != headingLength) {
        String size = length == 0 ? "" : ", " + length + " bytes reassembled";
        heading = (name + size + ": ").getBytes(StandardCharsets.US_ASCII);
        headingLength = length;
      }
      return hex(heading, data);
    }
  }

  private final Texts pollCommand = new Texts("Poll command");
  private final Texts pollResponse = new Texts("Poll response");
  private final Texts strobeResponse = new Texts("Strobe response");
  private final Texts unsolicitedInputs = new Texts("COS/cyclic inputs");
  private final Texts unsolicitedOutputs = new Texts("COS/cyclic outputs");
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
                pollResponse,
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
            strobeResponse,
            node.strobeInputs,
            message,
            ConnectionType.STROBED,
            Direction.INPUT);
      }
      case Identifiers.SLAVE_COS -> {
        byte[] message = node.unsolicitedInputs.accept(captured.micros(), captured.frame());
        return data(
            captured,
            unsolicitedInputs,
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
          unsolicitedOutputs,
          node.outputs,
          message,
          unsolicitedType(node),
          Direction.OUTPUT);
    }
    DecodedFrame poll =
        data(captured, pollCommand, node.outputs, message, ConnectionType.POLLED, Direction.OUTPUT);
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
      Texts what,
      IoStream stream,
      byte @Nullable [] message,
      ConnectionType type,
      Direction direction) {
    CanFrame frame = captured.frame();
    if (message == null) {
      boolean stray = !stream.began(frame) && !stream.continued();
      String text = what.fragment(frame.at(0) & 0x3F);
      return plain(captured, stray ? text + ", out of sequence" : text, stray);
    }
    String text =
        message.length > 0
            ? what.message(message)
            : what.name + (stream.carriesData() ? ": idle" : ": no data");
    return new DecodedFrame(
        captured, DecodedFrame.Kind.IO, text, false, -1, new IoMessage(type, direction, message));
  }

  private static DecodedFrame raw(CapturedFrame captured, String what) {
    return plain(captured, what + ": " + bytes(captured.frame().data()), false);
  }

  private static DecodedFrame plain(CapturedFrame captured, String text, boolean problem) {
    return new DecodedFrame(captured, DecodedFrame.Kind.IO, text, problem, -1, null);
  }

  static String bytes(byte[] data) {
    return data.length == 0 ? "no data" : hex(new byte[0], data);
  }

  private static String hex(byte[] heading, byte[] data) {
    byte[] text = Arrays.copyOf(heading, heading.length + 3 * data.length);
    int at = heading.length;
    for (byte value : data) {
      text[at] = DIGITS[value >> 4 & 0x0F];
      text[at + 1] = DIGITS[value & 0x0F];
      text[at + 2] = ' ';
      at += 3;
    }
    return new String(text, 0, text.length - 1, StandardCharsets.ISO_8859_1);
  }
}

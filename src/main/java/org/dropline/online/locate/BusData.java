package org.dropline.online.locate;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.decode.IoMessage;
import org.dropline.devicenet.decode.TrafficDecoder;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CapturedFrame;

/** The I/O data of every node on the bus, also of those that the project lacks. */
final class BusData {
  /** A slave's bit of the strobe has no identifier of its own, so its key lies above them all. */
  private static final int STROBE_BITS = 0x800;

  private final TrafficDecoder decoder = new TrafficDecoder();
  private final Map<Integer, DataStream> streams = new TreeMap<>();
  private final int master;
  private long strobed;

  /** Strobes count only from that master. */
  BusData(int master) {
    this.master = master;
  }

  DataStream stream(int mac, ConnectionType type, Direction direction) {
    if (direction == Direction.OUTPUT) {
      boolean bit = type == ConnectionType.STROBED;
      strobed |= bit ? 1L << mac : 0;
      int key = bit ? STROBE_BITS + mac : Identifiers.group2(Identifiers.POLL_COMMAND, mac);
      return stream(key, direction, bit);
    }
    int messageId =
        type.unsolicited()
            ? Identifiers.SLAVE_COS
            : type == ConnectionType.STROBED
                ? Identifiers.STROBE_RESPONSE
                : Identifiers.POLL_RESPONSE;
    return stream(Identifiers.group1(messageId, mac), direction, !type.unsolicited());
  }

  private DataStream stream(int key, Direction direction, boolean periodic) {
    return streams.computeIfAbsent(key, unused -> new DataStream(direction, periodic));
  }

  Collection<DataStream> streams() {
    return streams.values();
  }

  void add(long nanos, CanFrame frame) {
    IoMessage message = decoder.decode(new CapturedFrame(nanos / 1000, frame)).io();
    if (message != null) {
      stream(Identifiers.mac(frame.id()), message.type(), message.direction())
          .add(nanos, message.data());
    } else if (frame.id() == Identifiers.group2(Identifiers.STROBE_COMMAND, master)) {
      for (long left = strobed; left != 0; left &= left - 1) {
        int mac = Long.numberOfTrailingZeros(left);
        byte[] bit =
            frame.length() < 8
                ? new byte[0]
                : new byte[] {(byte) (frame.at(mac / 8) >> (mac % 8) & 1)};
        stream(mac, ConnectionType.STROBED, Direction.OUTPUT).add(nanos, bit);
      }
    }
  }

  void lostFrames() {
    streams.values().forEach(DataStream::forget);
  }
}

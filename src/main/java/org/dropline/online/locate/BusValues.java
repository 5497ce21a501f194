package org.dropline.online.locate;

import java.util.BitSet;
import java.util.List;

/**
 * Every value that one I/O message had on the bus around one read of the PLC. A read is no
 * snapshot, so each byte may come from another of them.
 */
final class BusValues {
  private final byte[][] messages;

  /** Tells one state of the data from the next. */
  final long state;

  /** The messages have one length. */
  BusValues(List<byte[]> messages, long state) {
    this.messages = messages.toArray(byte[][]::new);
    this.state = state;
  }

  int length() {
    return messages[0].length;
  }

  boolean allows(int at, byte value) {
    for (byte[] message : messages) {
      if (message[at] == value) {
        return true;
      }
    }
    return false;
  }

  /** The values of one byte. */
  BitSet of(int at) {
    BitSet values = new BitSet(256);
    for (byte[] message : messages) {
      values.set(message[at] & 0xFF);
    }
    return values;
  }
}

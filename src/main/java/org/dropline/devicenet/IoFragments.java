package org.dropline.devicenet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/**
 * Fragmentation of I/O messages. A connection of more than 8 bytes puts a byte of type and count
 * before every 7 of data, and nothing is acknowledged. The frames do not show whether a connection
 * fragments: its size must be known. An instance reassembles one direction of one connection.
 */
public final class IoFragments {
  private static final int PER_FRAME = 7;
  private static final int FIRST = 0;
  private static final int MIDDLE = 1;
  private static final int LAST = 2;
  private static final int COUNT_MASK = 0x3F;
  private static final int WHOLE_MESSAGE = 0x3F;
  private static final int NOT_STARTED = -1;

  private final int size;
  private byte[] buffer = new byte[0];
  private int length;
  private int lastCount = NOT_STARTED;

  /** {@code size} is the connection's size in bytes; a longer message is dropped. */
  public IoFragments(int size) {
    this.size = size;
  }

  public static boolean needed(int connectionSize) {
    return connectionSize > 8;
  }

  /** The frames of one message. An empty message, the idle signal, is one empty frame. */
  public static List<CanFrame> split(int id, byte[] message, int connectionSize) {
    if (!needed(connectionSize) || message.length == 0) {
      return List.of(new CanFrame(id, message));
    }
    int frames = (message.length + PER_FRAME - 1) / PER_FRAME;
    List<CanFrame> result = new ArrayList<>(frames);
    for (int count = 0; count < frames; count++) {
      int from = count * PER_FRAME;
      byte[] data = new byte[1 + Math.min(PER_FRAME, message.length - from)];
      int type = count == 0 ? FIRST : count == frames - 1 ? LAST : MIDDLE;
      data[0] = (byte) (frames == 1 ? WHOLE_MESSAGE : (type << 6) | (count & COUNT_MASK));
      System.arraycopy(message, from, data, 1, data.length - 1);
      result.add(new CanFrame(id, data));
    }
    return result;
  }

  /** The message that this frame completes, or null. A skipped fragment drops its message. */
  public byte @Nullable [] accept(CanFrame frame) {
    if (!needed(size) || frame.length() == 0) {
      reset();
      return frame.length() <= size ? frame.data() : null;
    }
    int type = frame.at(0) >> 6;
    int count = frame.at(0) & COUNT_MASK;
    boolean whole = frame.at(0) == WHOLE_MESSAGE;
    if (type == FIRST && (count == 0 || whole)) {
      length = 0;
    } else if (type == MIDDLE && count == lastCount) {
      return null; // CAN can deliver a frame twice.
    } else if (!continues(type, count)) {
      reset();
      return null;
    }
    if (!append(frame)) {
      reset();
      return null;
    }
    if (type == LAST || whole) {
      reset();
      return Arrays.copyOf(buffer, length);
    }
    lastCount = count;
    return null;
  }

  /** Forgets a message that was begun, so that the tail of a later one cannot complete it. */
  public void reset() {
    lastCount = NOT_STARTED;
  }

  private boolean continues(int type, int count) {
    return (type == MIDDLE || type == LAST)
        && lastCount != NOT_STARTED
        && count == ((lastCount + 1) & COUNT_MASK);
  }

  private boolean append(CanFrame frame) {
    int end = length + frame.length() - 1;
    if (end > size) {
      return false;
    }
    if (end > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(size, 2 * end));
    }
    frame.copyData(1, buffer, length);
    length = end;
    return true;
  }
}

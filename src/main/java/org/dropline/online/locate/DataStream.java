package org.dropline.online.locate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.dropline.cip.Direction;
import org.jspecify.annotations.Nullable;

/** The recent values of one connection's data in one direction, with the times of their changes. */
final class DataStream {
  private static final long KEPT_NANOS = 15_000_000_000L;
  private static final long LEAST_TRUST_NANOS = 250_000_000;
  private static final byte[] UNKNOWN = {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Change(long nanos, byte[] data, long number) {}

  final Direction direction;
  private final boolean periodic;
  private final Deque<Change> recent = new ArrayDeque<>();
  private byte[] latest = UNKNOWN;
  private long lastHeard;
  private long period;
  private long changes;
  private boolean heard;
  private boolean idle;

  /** A {@code periodic} stream is sent at a steady rate whether it changes or not. */
  DataStream(Direction direction, boolean periodic) {
    this.direction = direction;
    this.periodic = periodic;
  }

  /** An empty message is the master's idle signal, and says nothing about the data. */
  void add(long nanos, byte[] data) {
    boolean same = Arrays.equals(data, latest);
    if (heard) {
      if (isOverdue(nanos)) {
        forget();
      }
      if (same || periodic) {
        // A long gap raises it slowly, and a burst lowers it slowly.
        long gap = nanos - lastHeard;
        period = period == 0 ? gap : Math.max(period - period / 8, Math.min(gap, 2 * period));
      }
    }
    heard = true;
    idle = data.length == 0;
    lastHeard = nanos;
    if (data.length > 0) {
      changes += !same && latest.length == data.length ? 1 : 0;
      latest = data;
    }
    if (recent.isEmpty() || !Arrays.equals(recent.getLast().data, data)) {
      append(nanos, data);
    }
  }

  /** Nothing is known from the last message until the next. */
  void forget() {
    if (!recent.isEmpty() && recent.getLast().data.length > 0) {
      append(lastHeard, UNKNOWN);
    }
  }

  private void append(long nanos, byte[] data) {
    recent.add(new Change(nanos, data, changes));
    Change oldest = recent.remove();
    while (!recent.isEmpty() && nanos - recent.element().nanos > KEPT_NANOS) {
      oldest = recent.remove();
    }
    recent.addFirst(oldest);
  }

  /** A master drops a slave after four missed messages, and its PLC may then clear the inputs. */
  boolean isOverdue(long nanos) {
    return period > 0 && nanos - lastHeard > Math.max(LEAST_TRUST_NANOS, 3 * period);
  }

  /** Null where the data is not known for all of that time. */
  @Nullable BusValues between(long from, long to) {
    if (isOverdue(to)) {
      return null;
    }
    List<byte[]> messages = new ArrayList<>();
    long state = 0;
    for (Iterator<Change> back = recent.descendingIterator(); back.hasNext(); ) {
      Change change = back.next();
      if (change.nanos > to) {
        continue;
      }
      if (change.data.length == 0
          || (!messages.isEmpty() && messages.get(0).length != change.data.length)) {
        return null;
      }
      state = Math.max(state, change.number);
      messages.add(change.data);
      if (change.nanos <= from) {
        return new BusValues(messages, state);
      }
    }
    return null;
  }

  /** The size of the last message with data; 0 if there was none. */
  int size() {
    return latest.length;
  }

  /** About how often it is sent with no change; 0 if that is not known. */
  long period() {
    return period;
  }

  /** Whether the last message was empty. */
  boolean idle() {
    return idle;
  }

  long changes() {
    return changes;
  }
}

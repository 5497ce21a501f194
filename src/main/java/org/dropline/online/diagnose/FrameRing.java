package org.dropline.online.diagnose;

import java.util.List;
import java.util.function.Consumer;
import org.dropline.cip.LittleEndian;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;

/** The newest frames and marks, packed, in a fixed amount of memory. For one thread at a time. */
public final class FrameRing {
  /** 18 MB, and 100 seconds of the fullest bus. */
  public static final int USUAL_SIZE = 1 << 20;

  private static final int MARK = 15;
  private static final List<CaptureMark.Kind> KINDS = List.of(CaptureMark.Kind.values());

  private final long[] times;
  private final long[] data;

  /** The identifier and the length; or a mark's kind and {@link #MARK}. */
  private final short[] heads;

  private long added;

  public FrameRing(int size) {
    times = new long[size];
    data = new long[size];
    heads = new short[size];
  }

  /** Times must not fall. */
  public void add(CaptureEvent event) {
    int at = (int) (added++ % times.length);
    times[at] = event.micros();
    if (event instanceof CapturedFrame captured) {
      CanFrame frame = captured.frame();
      long bytes = 0;
      for (int index = 0; index < frame.length(); index++) {
        bytes |= (long) frame.at(index) << (8 * index);
      }
      data[at] = bytes;
      heads[at] = (short) (frame.id() << 4 | frame.length());
    } else {
      heads[at] = (short) (KINDS.indexOf(((CaptureMark) event).kind()) << 4 | MARK);
    }
  }

  /** Whether nothing from that time on has been overwritten. */
  public boolean holds(long micros) {
    return added <= times.length || times[(int) (added % times.length)] < micros;
  }

  /** Hands over what it has from one time to another. */
  public void replay(long from, long to, Consumer<CaptureEvent> into) {
    for (long next = firstFrom(from), end = firstFrom(to + 1); next < end; next++) {
      int at = (int) (next % times.length);
      int length = heads[at] & 0xF;
      into.accept(
          length == MARK
              ? new CaptureMark(times[at], KINDS.get(heads[at] >> 4))
              : new CapturedFrame(
                  times[at], new CanFrame(heads[at] >> 4, LittleEndian.bytes(data[at], length))));
    }
  }

  FrameRing copy(long from, long to) {
    FrameRing copy = new FrameRing((int) Math.max(1, firstFrom(to + 1) - firstFrom(from)));
    replay(from, to, copy::add);
    return copy;
  }

  private long firstFrom(long micros) {
    long low = Math.max(0, added - times.length);
    long high = added;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (times[(int) (middle % times.length)] < micros) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

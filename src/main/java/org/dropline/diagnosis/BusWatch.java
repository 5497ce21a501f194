package org.dropline.diagnosis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.result.Timeline;

/** Follows the bus as a whole: its load, its error frames, and what the adapter missed. */
final class BusWatch {
  private static final int MAX_BINS = 1 << 14;
  private static final int MAX_LATE_SECONDS = 1 << 14;

  /** A second in which connections were late. */
  record LateSecond(long start, long bits, long macs) {}

  final Episodes errors = new Episodes();

  /** Where the adapter or the recorder said that frames are missing. */
  final Episodes losses = new Episodes();

  final Deque<LateSecond> lateSeconds = new ArrayDeque<>();

  /** How often the whole bus was quiet for longer than its traffic allows. */
  long pauses;

  private final long[] bins = new long[MAX_BINS];
  private long binMicros = Micros.SECOND / 10;
  private int bin;
  private long binEnd = binMicros;
  private long secondStart;
  private long secondBits;

  void frame(long now, int bits) {
    if (now >= binEnd) {
      moveTo(now);
    }
    bins[bin] += bits;
    secondBits += bits;
  }

  private void moveTo(long now) {
    while (now / binMicros >= MAX_BINS) {
      for (int at = 0; at < MAX_BINS; at++) {
        bins[at] = 2 * at < MAX_BINS ? bins[2 * at] + bins[2 * at + 1] : 0;
      }
      binMicros *= 2;
    }
    bin = (int) (now / binMicros);
    binEnd = (bin + 1) * binMicros;
  }

  /** Once a second, notes which nodes were late. */
  void check(long now, List<NodeWatch> nodes) {
    if (now - secondStart < Micros.SECOND) {
      return;
    }
    long bits = (long) (secondBits * ((double) Micros.SECOND / (now - secondStart)));
    long late = 0;
    long missed = 0;
    int present = 0;
    boolean grown = false;
    boolean steady = true;
    for (NodeWatch node : nodes) {
      grown |= node.firstIo >= secondStart;
      Episode outage = node.outages.last();
      steady &= node.lastIo == Micros.NEVER || node.absence == null;
      steady &= outage == null || outage.end < secondStart;
    }
    for (NodeWatch node : nodes) {
      if (grown) {
        node.pace.forget();
      }
      late |= node.pace.late(bits, steady && !grown) ? 1L << node.mac : 0;
      if (node.lastIo >= secondStart && (node.absence == null || node.absence.amount < 3)) {
        present++;
        missed |= node.missedThisSecond ? 1L << node.mac : 0;
      }
      node.missedThisSecond = false;
    }
    late |= Long.bitCount(missed) >= Math.max(3, present / 3) ? missed : 0;
    if (late != 0) {
      if (lateSeconds.size() == MAX_LATE_SECONDS) {
        lateSeconds.removeFirst();
      }
      lateSeconds.add(new LateSecond(secondStart, bits, late));
    }

    secondStart = now;
    secondBits = 0;
  }

  /** The share of the bus that was used, up to {@code end}. */
  Timeline.Load load(long end, Baud baud) {
    moveTo(end);
    List<Float> shares = new ArrayList<>();
    for (int at = 0; at <= bin; at++) {
      long length = Math.max(binMicros / 4, Math.min(binMicros, end - at * binMicros));
      shares.add((float) Math.min(1, bins[at] * 1000.0 / length / baud.kbps()));
    }
    return new Timeline.Load(binMicros, shares);
  }

  void forgetBefore(long time) {
    errors.forgetBefore(time);
    losses.forgetBefore(time);
    lateSeconds.removeIf(second -> second.start < time);
    pauses /= 2;
  }
}

package org.dropline.online.locate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * For one area and one page: an earlier read for each byte, to tell when that byte must have
 * changed. It must have where no value that the bus allowed then is allowed now. Data that only
 * flickers faster than the links' delay never gives that, and so proves nothing.
 */
final class Anchors {
  /** A byte that may have more values than this is matched by chance too often. */
  private static final int MAX_VALUES = 16;

  /** A byte of the area that must have changed since the page held {@code before}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Change(int at, BusValues then, byte[] before) {}

  private final BusValues[] values;
  private final byte[][] pages;

  Anchors(int bytes) {
    values = new BusValues[bytes];
    pages = new byte[bytes][];
  }

  List<Change> advance(BusValues now, byte[] page, int offset) {
    List<Change> changes = new ArrayList<>();
    for (int at = 0; at < values.length; at++) {
      BitSet allowed = now.of(offset + at);
      if (allowed.cardinality() > MAX_VALUES) {
        continue;
      }
      if (values[at] != null) {
        BitSet earlier = values[at].of(offset + at);
        if (!earlier.intersects(allowed)) {
          changes.add(new Change(at, values[at], pages[at]));
        } else if (allowed.cardinality() >= earlier.cardinality()) {
          continue;
        }
      }
      values[at] = now;
      pages[at] = page;
    }
    return changes;
  }
}

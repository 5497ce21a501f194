package org.dropline.online.locate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.jspecify.annotations.Nullable;

/** An address that has followed a change of the area's data, with the evidence for it. */
final class Candidate {
  /** Other data on the bus that could be what this address follows. */
  record Twin(DataStream stream, int offset) {}

  final Table table;
  final int firstByte;

  /** One or two for each change that it followed. */
  int points;

  /** The state of the data at its last counted miss. */
  long missedState = -1;

  private @Nullable List<Twin> twins;

  Candidate(Table table, int firstByte) {
    this.table = table;
    this.firstByte = firstByte;
  }

  Reference address() {
    return Reference.ofBit(table, 8L * firstByte);
  }

  List<Twin> twins() {
    return twins == null ? List.of() : twins;
  }

  void dropTwins(Predicate<DataStream> placed) {
    if (twins != null) {
      twins.removeIf(twin -> placed.test(twin.stream));
    }
  }

  /** At its first point, any place on the bus with that byte's value may be a twin. */
  void gatherTwins(SoughtArea target, Collection<DataStream> streams, PageRead reading, int at) {
    if (twins != null) {
      return;
    }
    twins = new ArrayList<>();
    byte value = reading.data()[firstByte + at - reading.page.firstByte()];
    for (DataStream stream : streams) {
      if (stream.direction != target.stream().direction) {
        continue;
      }
      BusValues values = reading.values(stream, target.area().plcReads());
      int size = values == null ? stream.size() : values.length();
      for (int index = 0; index < size; index++) {
        boolean itself = stream == target.stream() && index == target.offset() + at;
        if (!itself && (values == null || values.allows(index, value))) {
          twins.add(new Twin(stream, index - at));
        }
      }
    }
  }

  /** Drops each twin that cannot explain a reading. {@code changed} lists the bytes that scored. */
  void siftTwins(SoughtArea target, PageRead reading, List<Integer> changed) {
    if (twins != null) {
      twins.removeIf(twin -> !explains(twin, target, reading, changed));
    }
  }

  private boolean explains(Twin twin, SoughtArea target, PageRead reading, List<Integer> changed) {
    for (int at : changed) {
      if (twin.offset + at < 0 || twin.offset + at >= twin.stream.size()) {
        return false;
      }
    }
    BusValues values = reading.values(twin.stream, target.area().plcReads());
    if (values == null) {
      // A slave that is away explains no change. A brief loss leaves the question open.
      return changed.isEmpty() || !twin.stream.isOverdue(reading.start);
    }
    MemoryPage page = reading.page;
    int from = Math.max(Math.max(0, -twin.offset), page.firstByte() - firstByte);
    int to =
        Math.min(Math.min(target.bytes(), values.length() - twin.offset), page.end() - firstByte);
    for (int at = from; at < to; at++) {
      if (!values.allows(twin.offset + at, reading.data()[firstByte + at - page.firstByte()])) {
        return false;
      }
    }
    return true;
  }
}

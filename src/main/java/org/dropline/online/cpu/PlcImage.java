package org.dropline.online.cpu;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.Segment;
import org.dropline.module.memory.Point;
import org.dropline.plc.Reference;

/** The parts of PLC memory that one pass has read. Everything else is unknown, not zero. */
public final class PlcImage {
  private final Map<Segment, BitSet> values = new EnumMap<>(Segment.class);
  private final Map<Segment, BitSet> known = new EnumMap<>(Segment.class);

  PlcImage() {}

  /** Only while its {@link AreaReader} builds it. */
  void add(Segment table, int firstByte, byte[] data) {
    BitSet bits = values.computeIfAbsent(table, unused -> new BitSet());
    BitSet.valueOf(data).stream().forEach(bit -> bits.set(8 * firstByte + bit));
    known
        .computeIfAbsent(table, unused -> new BitSet())
        .set(8 * firstByte, 8 * (firstByte + data.length));
  }

  boolean isEmpty() {
    return known.isEmpty();
  }

  /** So many bytes from a reference on, each word with its low byte first. */
  public Optional<byte[]> bytes(Reference start, int count) {
    return bits(Segment.of(start.table()), start.bitOffset(), 8 * count)
        .map(bits -> Arrays.copyOf(bits.toByteArray(), count));
  }

  /** A point's bits as a number with no sign. */
  public OptionalLong get(Point point) {
    return number(
        Segment.of(point.table()),
        point.place().reference().bitOffset() + point.place().bit(),
        point.bits());
  }

  /** A bit or a word. */
  public OptionalLong get(CpuAddress address) {
    int unitBits = address.segment().unitBits();
    return number(address.segment(), (address.number() - 1L) * unitBits, unitBits);
  }

  private OptionalLong number(Segment table, long first, int count) {
    return bits(table, first, count).stream()
        .mapToLong(bits -> bits.isEmpty() ? 0 : bits.toLongArray()[0])
        .findFirst();
  }

  private Optional<BitSet> bits(Segment table, long first, int count) {
    BitSet read = known.get(table);
    if (read == null
        || first < 0
        || first > read.length()
        || read.nextClearBit((int) first) < first + count) {
      return Optional.empty();
    }
    return Optional.ofNullable(values.get(table))
        .map(bits -> bits.get((int) first, (int) first + count));
  }
}

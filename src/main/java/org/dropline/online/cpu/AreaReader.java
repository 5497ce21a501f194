package org.dropline.online.cpu;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.CpuRefusal;
import org.dropline.link.cpu.Segment;
import org.dropline.plc.Span;

/**
 * Reads the same stretches of PLC memory again and again, in the fewest requests. What lies past
 * the end of a table is left out, and spoils nothing else. For one thread at a time.
 */
public final class AreaReader {
  /** The bytes of one request. */
  record Block(Segment table, int firstByte, int bytes) {}

  private final CpuClient client;
  private final Map<Segment, BitSet> wanted = new EnumMap<>(Segment.class);
  private final Set<Segment> measured = EnumSet.noneOf(Segment.class);

  public AreaReader(CpuClient client, Collection<Span> spans) {
    this(client, spans, List.of());
  }

  /** Also single references, which may be system bits. */
  public AreaReader(CpuClient client, Collection<Span> spans, Collection<CpuAddress> singles) {
    this.client = client;
    spans.forEach(span -> want(Segment.of(span.table()), span.first(), span.length()));
    singles.forEach(address -> want(address.segment(), address.number(), 1));
  }

  private void want(Segment table, int number, int count) {
    long first = Math.max(0, number - 1L);
    long end = Math.min(number - 1L + count, CpuAddress.MAX_NUMBER);
    if (first < end) {
      wanted
          .computeIfAbsent(table, unused -> new BitSet())
          .set((int) (first * table.unitBits() / 8), (int) ((end * table.unitBits() + 7) / 8));
    }
  }

  /** One pass. Areas of different requests can be from different sweeps of the CPU. */
  public PlcImage read() {
    PlcImage image = new PlcImage();
    for (Segment table : wanted.keySet()) {
      if (!readTable(table, image) && clip(table)) {
        readTable(table, image);
      }
    }
    return image;
  }

  /** Each request starts at the first byte still wanted, which no other plan can beat. */
  List<Block> blocks(Segment table) {
    BitSet bytes = wanted.getOrDefault(table, new BitSet());
    List<Block> blocks = new ArrayList<>();
    for (int first = bytes.nextSetBit(0);
        first >= 0;
        first = bytes.nextSetBit(first + CpuClient.MAX_BYTES)) {
      blocks.add(
          new Block(
              table, first, bytes.previousSetBit(first + CpuClient.MAX_BYTES - 1) + 1 - first));
    }
    return blocks;
  }

  /** False where the CPU refused an address. */
  private boolean readTable(Segment table, PlcImage image) {
    for (Block block : blocks(table)) {
      try {
        image.add(table, block.firstByte, client.read(table, block.firstByte, block.bytes));
      } catch (CpuRefusal refusal) {
        if (!refusal.busy()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Stops asking for what the table does not have. False where there is nothing new to try. */
  private boolean clip(Segment table) {
    if (measured.contains(table)) {
      return false;
    }
    BitSet bytes = wanted.getOrDefault(table, new BitSet());
    try {
      OptionalInt size = client.tableSize(table, 8 * bytes.length() / table.unitBits());
      measured.add(table);
      size.ifPresent(
          units ->
              bytes.clear(Math.min(units * table.unitBits() / 8, bytes.length()), bytes.length()));
      return size.isPresent();
    } catch (CpuRefusal busy) {
      return false;
    }
  }
}

package org.dropline.mapping;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.Project;

/** Which bytes of PLC memory are taken, as the mapper fills it. */
public final class FreeSpace {
  /** No table is longer than the largest that a CPU can be configured for. */
  public static final int MAX_TABLE_SIZE = 32_640;

  private final Project project;
  private final Map<Table, BitSet> taken = new EnumMap<>(Table.class);

  FreeSpace(Project project) {
    this.project = project;
  }

  public static FreeSpace of(AddressMap map) {
    return besides(map, -1);
  }

  /** As if one module held nothing. */
  static FreeSpace besides(AddressMap map, int module) {
    FreeSpace space = new FreeSpace(map.project());
    map.project().reserved().forEach(range -> space.take(range.span()));
    map.areas().stream()
        .filter(area -> area.id().node().module() != module)
        .forEach(area -> area.span().ifPresent(space::take));
    map.blocks().stream()
        .filter(block -> block.module() != module)
        .forEach(block -> space.take(block.span()));
    return space;
  }

  private BitSet bytes(Table table) {
    return taken.computeIfAbsent(table, key -> new BitSet());
  }

  private int capacity(Table table) {
    return Math.max(0, Math.min(project.tableSize(table), MAX_TABLE_SIZE)) * table.unitBits() / 8;
  }

  void take(Span span) {
    long from = Math.max(0, span.start().bitOffset() / 8);
    long to =
        Math.min(
            capacity(span.table()),
            (span.start().bitOffset() + (long) span.length() * span.table().unitBits() + 7) / 8);
    if (from < to) {
      bytes(span.table()).set((int) from, (int) to);
    }
  }

  /** Keeps half of the free run after a block, up to {@code bytes}, for the block to grow into. */
  void keepRoomAfter(IoBlock block, long bytes) {
    for (Span run : runs(block.span().table())) {
      if (run.first() == block.span().last() + 1) {
        take(Span.ofBytes(run.start(), (int) Math.max(0, Math.min(bytes, byteLength(run) / 2))));
      }
    }
  }

  /** The free runs of a table, in whole bytes or words. */
  List<Span> runs(Table table) {
    BitSet bytes = bytes(table);
    int capacity = capacity(table);
    List<Span> runs = new ArrayList<>();
    for (int from = bytes.nextClearBit(0); from < capacity; ) {
      int next = bytes.nextSetBit(from);
      int to = next < 0 ? capacity : next;
      runs.add(Span.ofBytes(Reference.ofBit(table, from * 8L), to - from));
      from = bytes.nextClearBit(to);
    }
    return runs;
  }

  static int byteLength(Span run) {
    return run.length() * run.table().unitBits() / 8;
  }

  Optional<Span> longestRun(Table table) {
    return runs(table).stream().max(Comparator.comparingInt(Span::length));
  }

  /** The lowest address with room for so many bytes, in the first of the tables that has one. */
  Optional<Reference> find(List<Table> tables, int bytes) {
    for (Table table : tables) {
      for (Span run : runs(table)) {
        if (byteLength(run) >= bytes) {
          return Optional.of(run.start());
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A free address for an area outside any block: in the table where it lies now, if it can stay
   * and was not typed there by a slip.
   */
  public Optional<Reference> find(Area area) {
    Reference now = area.address();
    Optional<Reference> near =
        now != null && area.tables().contains(now.table()) && !area.backwardsIn(now.table())
            ? find(List.of(now.table()), area.bytes())
            : Optional.empty();
    return near.or(() -> find(area.tables(), area.bytes()));
  }

  /** Why an area outside any block finds no room. */
  public Shortage shortage(Area area) {
    Table table = area.tables().get(0);
    return new Shortage(area, table, longestRun(table).map(FreeSpace::byteLength).orElse(0));
  }
}

package org.dropline.ui.memory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.FreeSpace;
import org.dropline.mapping.IoBlock;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.Reservation;
import org.dropline.support.Numbers;

/** What lies in one PLC table. {@code blocks} are a DNT250's, whose gaps are not free. */
record TableMap(
    Table table, int size, List<Piece> pieces, List<Span> clashes, List<Span> blocks, int free) {
  /** The tables where data usually lies come first. */
  static final List<Table> ORDER =
      List.of(Table.I, Table.Q, Table.AI, Table.AQ, Table.R, Table.M, Table.G, Table.T);

  private static final int MAX_LANES = 3;

  static List<TableMap> of(AddressMap map) {
    return ORDER.stream().map(table -> of(map, table)).toList();
  }

  static TableMap of(AddressMap map, Table table) {
    List<Piece> pieces = new ArrayList<>();
    map.in(table).forEach(area -> pieces.add(Piece.of(map, area)));
    List<Reservation> reserved = map.project().reserved();
    for (int at = 0; at < reserved.size(); at++) {
      if (reserved.get(at).span().table() == table) {
        pieces.add(Piece.of(reserved.get(at), at));
      }
    }
    pieces.sort(Comparator.comparingInt(piece -> piece.span().first()));
    int size = Math.max(0, Math.min(map.project().tableSize(table), FreeSpace.MAX_TABLE_SIZE));
    List<Span> blocks =
        map.blocks().stream().map(IoBlock::span).filter(span -> span.table() == table).toList();
    BitSet taken = new BitSet();
    Stream.concat(pieces.stream().map(Piece::span), blocks.stream())
        .filter(span -> Math.max(1, span.first()) <= Math.min(size, span.last()))
        .forEach(span -> taken.set(Math.max(1, span.first()), Math.min(size, span.last()) + 1));
    return new TableMap(
        table, size, inLanes(pieces), clashes(pieces), blocks, size - taken.cardinality());
  }

  private static List<Piece> inLanes(List<Piece> pieces) {
    int[] reach = new int[MAX_LANES];
    List<Piece> placed = new ArrayList<>();
    for (Piece piece : pieces) {
      int lane = 0;
      while (lane < MAX_LANES - 1 && reach[lane] >= Math.max(1, piece.span().first())) {
        lane++;
      }
      reach[lane] = Math.max(reach[lane], piece.span().last());
      placed.add(piece.inLane(lane));
    }
    return placed;
  }

  /** Reserved ranges may overlap each other. */
  private static List<Span> clashes(List<Piece> pieces) {
    List<Span> clashes = new ArrayList<>();
    int areaReach = 0;
    int anyReach = 0;
    for (Piece piece : pieces) {
      Span span = piece.span();
      int shared = Math.min(piece.area() == null ? areaReach : anyReach, span.last());
      if (shared > 0 && shared >= span.first()) {
        clashes.add(new Span(span.start(), shared - span.first() + 1));
      }
      anyReach = Math.max(anyReach, span.last());
      areaReach = piece.area() == null ? areaReach : Math.max(areaReach, span.last());
    }
    return clashes;
  }

  int lanes() {
    return pieces.stream().mapToInt(Piece::lane).max().orElse(0) + 1;
  }

  private int lastUsed() {
    return pieces.stream().mapToInt(piece -> piece.span().last()).max().orElse(0);
  }

  /** The table's size, or further where a piece has left the table. */
  int extent() {
    return Math.max(1, Math.max(size, lastUsed()));
  }

  /** The window that shows every piece, or the start of an empty table. */
  StripWindow fitted() {
    return pieces.isEmpty()
        ? new StripWindow(table, extent(), 0, (double) table.unitsFor(64))
        : StripWindow.around(table, extent(), pieces.get(0).span().first(), lastUsed());
  }

  String purpose() {
    return switch (table) {
      case I -> "Discrete inputs";
      case Q -> "Discrete outputs";
      case AI -> "Analog inputs";
      case AQ -> "Analog outputs";
      case R -> "Registers";
      case M -> "Internal bits";
      case G -> "Global bits";
      case T -> "Temporary bits";
    };
  }

  /** "1,864 of 2,048 bits free, 1 overlap". */
  String summary() {
    return Numbers.grouped(free)
        + " of "
        + Numbers.count(size, table.unit())
        + " free"
        + (clashes.isEmpty() ? "" : ", " + Numbers.count(clashes.size(), "overlap"))
        + (lastUsed() > size ? ", overrun" : "");
  }
}

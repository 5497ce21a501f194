package org.dropline.mapping;

import java.util.List;
import java.util.Optional;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of PLC memory that a module or slave needs; never of 0 bytes. {@code plcReads} is true
 * where the module writes it for the program, and {@code inBlock} where it belongs to a DNT250.
 */
public record Area(
    AreaId id, int bytes, @Nullable Reference address, boolean plcReads, boolean inBlock) {
  // The other direction's tables come last: an input in %Q is legal, but nobody looks for it there.
  private static final List<Table> INPUT_TABLES =
      List.of(Table.I, Table.AI, Table.R, Table.M, Table.G, Table.T, Table.AQ, Table.Q);
  private static final List<Table> OUTPUT_TABLES =
      List.of(Table.Q, Table.AQ, Table.R, Table.M, Table.G, Table.T, Table.AI, Table.I);
  private static final List<Table> STATUS_TABLES =
      List.of(Table.AI, Table.I, Table.R, Table.M, Table.G, Table.T, Table.AQ, Table.Q);

  public Optional<Span> span() {
    return address == null ? Optional.empty() : Optional.of(Span.ofBytes(address, bytes));
  }

  public boolean odd() {
    return bytes % 2 == 1;
  }

  /** Whether that is a table of the other direction, as %I is for an output. */
  boolean backwardsIn(Table table) {
    return plcReads ? table == Table.Q || table == Table.AQ : table == Table.I || table == Table.AI;
  }

  /** The tables that it may lie in, the preferred one first. */
  public List<Table> tables() {
    if (inBlock) {
      return List.of(id.kind().home());
    }
    List<Table> tables =
        id.kind() == AreaKind.NETWORK_STATUS
            ? STATUS_TABLES
            : plcReads ? INPUT_TABLES : OUTPUT_TABLES;
    return odd() ? tables.stream().filter(Table::discrete).toList() : tables;
  }
}

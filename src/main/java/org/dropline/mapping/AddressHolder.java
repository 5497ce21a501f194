package org.dropline.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.Project;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.jspecify.annotations.Nullable;

/**
 * Who holds a PLC reference, in words. {@code area} is null for a reserved range or a block's gap.
 */
public record AddressHolder(@Nullable AreaId area, String description) {
  /** Answers "whose bit is %I97?". Empty when it is free; several where areas overlap. */
  public static List<AddressHolder> of(AddressMap map, Reference reference) {
    List<AddressHolder> holders = new ArrayList<>();
    for (Area area : map.in(reference.table())) {
      area.span()
          .filter(span -> span.contains(reference))
          .ifPresent(
              span ->
                  holders.add(
                      new AddressHolder(
                          area.id(),
                          map.label(area.id())
                              + ", "
                              + detail(
                                  map.project(),
                                  area.id(),
                                  reference,
                                  reference.bitOffset() - span.start().bitOffset()))));
    }
    boolean inArea = !holders.isEmpty();
    map.blocks().stream()
        .filter(block -> !inArea && block.span().contains(reference))
        .forEach(
            block ->
                holders.add(
                    new AddressHolder(
                        null,
                        "a gap in the block of " + map.project().module(block.module()).label())));
    map.project().reserved().stream()
        .filter(range -> range.span().contains(reference))
        .forEach(
            range -> holders.add(new AddressHolder(null, "reserved for \"" + range.name() + "\"")));
    return holders;
  }

  private static String detail(Project project, AreaId id, Reference reference, long offset) {
    int width = reference.table().unitBits();
    if (id.kind() == AreaKind.SLAVE_STATUS || id.kind() == AreaKind.BLOCK_AI) {
      return width > 1
          ? "MAC IDs " + offset + " to " + (offset + 15)
          : "the bit of "
              + project
                  .module(id.node())
                  .slave((int) offset)
                  .map(Station::label)
                  .orElse("MAC ID " + offset);
    }
    long bit = offset + (id.kind().wordPart() ? project.data(id).leadingBytes() * 8L : 0);
    String place =
        width > 1
            ? "bytes " + bit / 8 + " and " + (bit / 8 + 1)
            : "byte " + bit / 8 + " bit " + bit % 8;
    List<Signal> signals =
        id.isData()
            ? Signals.of(project.station(id.node()), id.connection(), id.kind().direction())
            : List.of();
    String names =
        signals.stream()
            .filter(signal -> LongStream.range(bit, bit + width).anyMatch(signal::covers))
            .map(Signal::name)
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? place : place + ": " + names;
  }
}

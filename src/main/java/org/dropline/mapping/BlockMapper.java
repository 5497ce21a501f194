package org.dropline.mapping;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.Project;

/** Addresses a DNT250: four contiguous blocks, each led by the module's own registers. */
final class BlockMapper {
  private final AddressMap map;
  private final int module;
  private final FreeSpace others;
  private final Predicate<AreaId> wanted;
  private final List<Shortage> shortages;
  private Project project;

  BlockMapper(
      AddressMap map,
      int module,
      FreeSpace others,
      Predicate<AreaId> wanted,
      List<Shortage> shortages) {
    this.map = map;
    this.module = module;
    this.others = others;
    this.wanted = wanted;
    this.shortages = shortages;
    this.project = map.project();
  }

  Project place() {
    // Bits first: what does not fit there becomes words.
    for (AreaKind own :
        List.of(AreaKind.BLOCK_I, AreaKind.BLOCK_Q, AreaKind.BLOCK_AI, AreaKind.BLOCK_AQ)) {
      placeBlock(own.home());
    }
    return project;
  }

  private void placeBlock(Table table) {
    List<Area> members =
        AddressMap.of(project).areas().stream()
            .filter(area -> area.id().node().module() == module && area.id().kind().home() == table)
            .toList();
    List<Area> pending =
        members.stream().filter(area -> area.address() == null && wanted.test(area.id())).toList();
    if (pending.isEmpty()) {
      return;
    }
    Optional<Span> block = map.block(module, table).map(IoBlock::span);
    Area first = pending.get(0);
    int lead = first.id().isData() ? 0 : first.bytes();
    FreeSpace room = room(table, block, lead);
    members.forEach(area -> area.span().ifPresent(room::take));
    // An odd byte can only be bits, so one byte is held back for each that is still to come.
    int oddToCome = (int) pending.stream().filter(Area::odd).count();
    for (Area area : pending) {
      oddToCome -= area.odd() ? 1 : 0;
      int free = room.runs(table).stream().mapToInt(FreeSpace::byteLength).sum();
      boolean fits =
          free - oddToCome >= area.bytes() && room.find(List.of(table), area.bytes()).isPresent();
      int bytes = fits || !table.discrete() ? area.bytes() : turnIntoWords(area);
      if (bytes > 0) {
        put(area, bytes, room, block);
      }
    }
  }

  private void put(Area area, int bytes, FreeSpace room, Optional<Span> block) {
    Table table = area.id().kind().home();
    boolean mustLead = !area.id().isData() && block.isPresent();
    List<Span> runs =
        room.runs(table).stream()
            .filter(run -> !mustLead || run.last() < block.get().first())
            .toList();
    Optional<Span> found =
        runs.stream().filter(run -> FreeSpace.byteLength(run) >= bytes).findFirst();
    if (found.isPresent()) {
      room.take(Span.ofBytes(found.get().start(), bytes));
      project = project.withAddress(area.id(), found.get().start());
    } else {
      shortages.add(
          new Shortage(
              new Area(area.id(), bytes, null, area.plcReads(), true),
              table,
              runs.stream().mapToInt(FreeSpace::byteLength).max().orElse(0)));
    }
  }

  /** Where the block may lie: the longest free run, or from its start to the next neighbour. */
  private FreeSpace room(Table table, Optional<Span> block, int leadBytes) {
    Optional<Span> run =
        block.isEmpty()
            ? others.longestRun(table)
            : others.runs(table).stream()
                .filter(free -> free.contains(block.get().start()))
                .findFirst();
    FreeSpace room = new FreeSpace(project);
    int first = run.map(Span::first).orElse(1);
    if (block.isPresent()) {
      first = Math.max(first, block.get().first() - (int) table.unitsFor(leadBytes));
    }
    room.take(new Span(new Reference(table, 1), first - 1));
    room.take(
        new Span(
            new Reference(table, run.map(Span::last).orElse(0) + 1), FreeSpace.MAX_TABLE_SIZE));
    return room;
  }

  /** Splits data that nobody has split yet, and returns the bytes that remain bits. */
  private int turnIntoWords(Area area) {
    AreaId id = area.id();
    if (!id.isData()
        || project.data(id).words() != 0
        || !wanted.test(
            new AreaId(id.node(), AreaKind.words(id.kind().direction()), id.connection()))) {
      return area.bytes();
    }
    project = project.withData(id, data -> data.withWords(data.bytes() / 2).withWordAddress(null));
    return area.bytes() % 2;
  }
}

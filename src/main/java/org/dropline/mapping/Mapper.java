package org.dropline.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.Project;

/** Gives addresses. Ladder logic depends on them, so nothing that has one moves unless asked. */
public final class Mapper {
  private final Predicate<AreaId> wanted;
  private final boolean tight;
  private final List<Shortage> shortages = new ArrayList<>();
  private Project project;

  /** A tight mapper gives up natural order, and the room that blocks may grow into, to fit more. */
  private Mapper(Project project, Predicate<AreaId> wanted, boolean tight) {
    this.project = project;
    this.wanted = wanted;
    this.tight = tight;
  }

  /** Addresses every area that has no address. */
  public static Mapped map(Project project) {
    return map(project, area -> true);
  }

  /** Addresses those of the wanted areas that have no address. */
  public static Mapped map(Project project, Predicate<AreaId> wanted) {
    return run(project, project, wanted);
  }

  /** Addresses everything afresh. */
  public static Mapped compact(Project project) {
    return remap(project, area -> true);
  }

  /** Addresses the chosen areas afresh, and no others. */
  public static Mapped remap(Project project, Predicate<AreaId> chosen) {
    Project cleared = project;
    for (Area area : AddressMap.of(project).areas()) {
      if (chosen.test(area.id())) {
        cleared = cleared.withAddress(area.id(), null);
      }
    }
    return run(project, cleared, chosen);
  }

  private static Mapped run(Project original, Project start, Predicate<AreaId> wanted) {
    Mapper best = new Mapper(start, wanted, false).place();
    if (!best.shortages.isEmpty()) {
      Mapper packed = new Mapper(start, wanted, true).place();
      best = packed.shortages.size() < best.shortages.size() ? packed : best;
    }
    return new Mapped(
        best.project, Move.between(original, best.project), List.copyOf(best.shortages));
  }

  /** Blocks go last, where they can grow, unless they need first call to fit at all. */
  private Mapper place() {
    if (tight) {
      placeBlocks();
    }
    placeAreas();
    if (!tight) {
      placeBlocks();
    }
    return this;
  }

  private void placeBlocks() {
    for (int module = 0; module < project.modules().size(); module++) {
      if (project.module(module).type().blockAddressed()) {
        AddressMap map = AddressMap.of(project);
        project = new BlockMapper(map, module, space(map, module), wanted, shortages).place();
      }
    }
  }

  private void placeAreas() {
    AddressMap map = AddressMap.of(project);
    FreeSpace space = space(map, -1);
    List<Area> pending =
        map.areas().stream()
            .filter(area -> area.address() == null && !area.inBlock() && wanted.test(area.id()))
            .sorted(order())
            .toList();
    // Each direction fills its own table before either spills into the other's.
    List<Area> spilled = new ArrayList<>();
    for (Area area : pending) {
      if ((area.odd() || (!tight && !area.id().isData()))
          && !put(area, area.tables().subList(0, 1), space)) {
        spilled.add(area);
      }
    }
    spilled.removeIf(area -> !area.odd());
    for (Area area :
        Stream.concat(spilled.stream(), pending.stream().filter(area -> !area.odd())).toList()) {
      if (project.address(area.id()) == null && !put(area, area.tables(), space)) {
        shortages.add(space.shortage(area));
      }
    }
  }

  private Comparator<Area> order() {
    return tight
        ? Comparator.comparingInt(Area::bytes).reversed()
        : Comparator.comparing(area -> area.id().isData());
  }

  private FreeSpace space(AddressMap map, int besides) {
    FreeSpace space = FreeSpace.besides(map, besides);
    for (IoBlock block : map.blocks()) {
      if (!tight && block.module() != besides) {
        space.keepRoomAfter(block, project.module(block.module()).type().ioLimit() - block.bytes());
      }
    }
    return space;
  }

  private boolean put(Area area, List<Table> tables, FreeSpace space) {
    Optional<Reference> address = space.find(tables, area.bytes());
    address.ifPresent(
        start -> {
          space.take(Span.ofBytes(start, area.bytes()));
          project = project.withAddress(area.id(), start);
        });
    return address.isPresent();
  }
}

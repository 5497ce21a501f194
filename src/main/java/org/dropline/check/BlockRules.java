package org.dropline.check;

import java.util.List;
import java.util.function.Predicate;
import org.dropline.cip.Direction;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.IoBlock;
import org.dropline.mapping.Mapper;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.RackModule;
import org.dropline.project.Reservation;
import org.dropline.support.Numbers;

/** Rules on a DNT250's four blocks, which the backplane moves whole, gaps included. */
final class BlockRules {
  private BlockRules() {}

  static Finding.Fix readdress(int module, Table table) {
    return new Finding.Fix(
        "Give new addresses to the whole " + table + " block",
        edited ->
            Mapper.remap(
                    edited, area -> area.node().module() == module && area.kind().home() == table)
                .orRefuse());
  }

  static void check(AddressMap map, Findings findings) {
    for (IoBlock block : map.blocks()) {
      List<Area> areas = map.in(block.span().table());
      leader(block, areas, findings);
      strangers(map, block, areas, findings);
    }
    map.blocks().stream()
        .map(IoBlock::module)
        .distinct()
        .forEach(
            module -> {
              for (Direction direction : Direction.values()) {
                gaps(map, module, direction, findings);
              }
            });
  }

  private static void leader(IoBlock block, List<Area> areas, Findings findings) {
    Table table = block.span().table();
    for (Area area : areas) {
      AreaId id = area.id();
      if (id.node().module() == block.module()
          && !id.isData()
          && id.kind().home() == table
          && !block.span().start().equals(area.address())) {
        findings.error(
            "block-order",
            id.node(),
            id.field(),
            "The "
                + table
                + " block starts at "
                + block.span().start()
                + " with a slave's data, but the module's own "
                + id.kind().label()
                + ", now at "
                + area.address()
                + ", must come first. Move the slaves after them.",
            readdress(block.module(), table));
      }
    }
  }

  /** What touches an area of the block is an overlap already; this finds what sits in a gap. */
  private static void strangers(
      AddressMap map, IoBlock block, List<Area> areas, Findings findings) {
    List<Span> own =
        areas.stream()
            .filter(area -> area.id().node().module() == block.module())
            .flatMap(area -> area.span().stream())
            .toList();
    Predicate<Span> inGap =
        span -> span.overlaps(block.span()) && own.stream().noneMatch(span::overlaps);
    String tail =
        " is inside the "
            + block.span().table()
            + " block of "
            + map.project().module(block.module()).label()
            + ", "
            + block.span()
            + ", whose gaps belong to that module too. Move it out, or close the gap.";
    Finding.Fix close = readdress(block.module(), block.span().table());
    for (Area area : areas) {
      area.span()
          .filter(inGap)
          .ifPresent(
              span ->
                  findings.error(
                      "overlap",
                      area.id().node(),
                      area.id().field(),
                      "The " + map.part(area.id()) + " area, " + span + "," + tail,
                      close));
    }
    for (Reservation range : map.project().reserved()) {
      if (inGap.test(range.span())) {
        findings.error(
            "overlap",
            NodeRef.ofModule(block.module()),
            "",
            "The reserved range \"" + range.name() + "\", " + range.span() + "," + tail,
            close);
      }
    }
  }

  private static void gaps(AddressMap map, int index, Direction direction, Findings findings) {
    RackModule module = map.project().module(index);
    long bytes = map.spannedBytes(index, direction);
    int limit = module.type().ioLimit();
    if (bytes > limit && module.bytes(direction) <= limit) {
      findings.error(
          "master-" + direction.key() + "-limit",
          NodeRef.ofModule(index),
          "",
          "With their gaps, the "
              + direction.key()
              + " blocks span "
              + Numbers.count(bytes, "byte")
              + "; the limit is "
              + limit
              + ". Use Compact to close the gaps (map --compact).",
          map.blocks(index, direction).stream()
              .map(block -> readdress(index, block.span().table()))
              .toArray(Finding.Fix[]::new));
    }
  }
}

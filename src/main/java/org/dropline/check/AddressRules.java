package org.dropline.check;

import java.util.List;
import java.util.Optional;
import org.dropline.cip.Direction;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.FreeSpace;
import org.dropline.mapping.Mapper;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Rules on where areas lie in PLC memory, across all modules. */
final class AddressRules {
  private final AddressMap map;
  private final Project project;
  private final Findings findings;
  private @Nullable FreeSpace space;

  AddressRules(AddressMap map, Findings findings) {
    this.map = map;
    this.project = map.project();
    this.findings = findings;
  }

  void check() {
    for (Area area : map.areas()) {
      Optional<Span> span = area.span();
      if (span.isPresent()) {
        placed(area, span.get());
      } else {
        unmapped(area);
      }
    }
    Overlaps overlaps = new Overlaps(map, findings, this::relocation);
    for (Table table : Table.values()) {
      overlaps.check(table);
    }
  }

  /** A sound project needs no free space worked out. */
  private FreeSpace space() {
    if (space == null) {
      space = FreeSpace.of(map);
    }
    return space;
  }

  private void error(String rule, Area area, String text, List<Finding.Fix> fixes) {
    findings.error(
        rule, area.id().node(), area.id().field(), text, fixes.toArray(Finding.Fix[]::new));
  }

  private void unmapped(Area area) {
    List<Finding.Fix> fixes = relocation(area, area.inBlock() ? "Give it" : "Place it at");
    String remedy =
        fixes.isEmpty()
            ? space().shortage(area).explain()
            : "Use Map to give it one, or enter an address.";
    error(
        "unmapped",
        area,
        "No address is given for the "
            + map.part(area.id())
            + " ("
            + Numbers.count(area.bytes(), "byte")
            + "). "
            + remedy,
        fixes);
  }

  private void placed(Area area, Span span) {
    Table table = span.table();
    int size = project.tableSize(table);
    if (span.first() < 1 || span.last() > size) {
      error(
          "address-range",
          area,
          subject(map, area)
              + " does not fit in "
              + table
              + ", which goes from 1 to "
              + Numbers.grouped(size)
              + " on this "
              + project.cpu()
              + ". Move it. If the CPU has more memory, change the table's size (Network > Table"
              + " Sizes, or \"tables\" in the project).",
          relocation(area, "Move to"));
    } else if (!span.start().onByteBoundary()) {
      error(
          "address-range",
          area,
          subject(map, area)
              + " does not start on a byte. Start it at 1, 9, 17 and so on, for example at "
              + span.start().plus(-(span.first() - 1) % 8)
              + ".",
          relocation(area, "Move to"));
    } else if (area.inBlock() && table != area.id().kind().home()) {
      error(
          "address-range",
          area,
          subject(map, area)
              + " must be in the module's "
              + area.id().kind().home()
              + " block. Move it there.",
          relocation(area, "Move to"));
    }
    crossed(area, span);
    if (area.odd() && !table.discrete()) {
      error(
          "odd-size-in-word-memory",
          area,
          subject(map, area)
              + " is "
              + Numbers.count(area.bytes(), "byte")
              + ", and "
              + table
              + " holds whole words. Move it to %I, %Q, %M, %G or %T, or make the size even.",
          relocation(area, "Move to"));
    }
  }

  /** The mapper's last resort, and legal, but a sensor there can switch a local output. */
  private void crossed(Area area, Span span) {
    NodeRef node = area.id().node();
    boolean input = area.id().kind().direction() == Direction.INPUT;
    List<Table> opposite = input ? List.of(Table.Q, Table.AQ) : List.of(Table.I, Table.AI);
    if (!node.isModule() && !area.inBlock() && opposite.contains(span.table())) {
      findings.warning(
          "table-direction",
          node,
          area.id().field(),
          subject(map, area)
              + (input
                  ? " is in the PLC's outputs. The device would switch any output module at those"
                      + " addresses."
                  : " is in the PLC's inputs. Any input module at those addresses would control the"
                      + " device.")
              + " Move it, or reserve the addresses of your other I/O.");
    }
  }

  /** How a finding about an area with an address begins. */
  static String subject(AddressMap map, Area area) {
    return "The " + map.part(area.id()) + " area, " + area.span().orElseThrow() + ",";
  }

  private List<Finding.Fix> relocation(Area area, String verb) {
    AreaId id = area.id();
    if (!area.inBlock()) {
      return space()
          .find(area)
          .map(
              address ->
                  new Finding.Fix(verb + " " + address, edited -> edited.withAddress(id, address)))
          .stream()
          .toList();
    }
    Table table = id.kind().home();
    if (!id.isData()) {
      return List.of(BlockRules.readdress(id.node().module(), table));
    }
    return List.of(
        new Finding.Fix(
            verb + " a free place in the " + table + " block",
            edited -> Mapper.remap(edited, id::equals).orRefuse()),
        BlockRules.readdress(id.node().module(), table));
  }
}

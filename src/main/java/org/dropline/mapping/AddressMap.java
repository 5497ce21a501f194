package org.dropline.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dropline.cip.Direction;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.AreaKind;
import org.dropline.project.Connection;
import org.dropline.project.DataArea;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.jspecify.annotations.Nullable;

/**
 * Every area of a project with its address, derived once for the rules, the mapper and the views.
 */
public final class AddressMap {
  private final Project project;
  private final List<Area> areas = new ArrayList<>();
  private final List<IoBlock> blocks = new ArrayList<>();

  private AddressMap(Project project) {
    this.project = project;
    for (int module = 0; module < project.modules().size(); module++) {
      addModule(module);
    }
  }

  public static AddressMap of(Project project) {
    return new AddressMap(project);
  }

  private void addModule(int index) {
    RackModule module = project.module(index);
    boolean inBlock = module.type().blockAddressed();
    int first = areas.size();
    for (AreaKind kind : module.type().ownAreas()) {
      add(
          AreaId.own(index, kind),
          module.ownBytes(kind),
          module.addresses().get(kind),
          kind.direction() == Direction.INPUT,
          inBlock);
    }
    for (NodeRef node : project.nodes(index)) {
      for (int number = 1; number <= 2; number++) {
        Connection connection = project.station(node).connection(number);
        if (!connection.enabled()) {
          continue;
        }
        for (Direction direction : Direction.values()) {
          DataArea data = connection.area(direction);
          // What a module serves as a slave's input, its own program writes.
          boolean plcReads = (direction == Direction.INPUT) != node.isModule();
          add(
              AreaId.data(node, number, direction),
              data.leadingBytes(),
              data.address(),
              plcReads,
              inBlock);
          add(
              new AreaId(node, AreaKind.words(direction), number),
              data.wordBytes(),
              data.wordAddress(),
              plcReads,
              inBlock);
        }
      }
    }
    if (inBlock) {
      module
          .type()
          .ownAreas()
          .forEach(kind -> addBlock(index, kind.home(), areas.subList(first, areas.size())));
    }
  }

  private void add(
      AreaId id, int bytes, @Nullable Reference address, boolean plcReads, boolean inBlock) {
    if (bytes > 0) {
      areas.add(new Area(id, bytes, address, plcReads, inBlock));
    }
  }

  private void addBlock(int module, Table table, List<Area> members) {
    List<Span> spans =
        members.stream()
            .filter(area -> area.id().kind().home() == table)
            .flatMap(area -> area.span().stream())
            .filter(span -> span.table() == table)
            .toList();
    if (!spans.isEmpty()) {
      int first = spans.stream().mapToInt(Span::first).min().orElseThrow();
      int last = spans.stream().mapToInt(Span::last).max().orElseThrow();
      blocks.add(new IoBlock(module, new Span(new Reference(table, first), last - first + 1)));
    }
  }

  public Project project() {
    return project;
  }

  /** By module; in each, its own areas and then its slaves' by MAC ID. */
  public List<Area> areas() {
    return Collections.unmodifiableList(areas);
  }

  public List<Area> areas(NodeRef node) {
    return areas.stream().filter(area -> area.id().node().equals(node)).toList();
  }

  public Optional<Area> area(AreaId id) {
    return areas.stream().filter(area -> area.id().equals(id)).findFirst();
  }

  /** The areas that lie in a table, by address. */
  public List<Area> in(Table table) {
    List<Area> found = new ArrayList<>();
    for (Area area : areas) {
      Reference address = area.address();
      if (address != null && address.table() == table) {
        found.add(area);
      }
    }
    found.sort(Comparator.comparingInt(area -> Objects.requireNonNull(area.address()).number()));
    return found;
  }

  public List<IoBlock> blocks() {
    return Collections.unmodifiableList(blocks);
  }

  /** What counts against a module's limit: its data, and on a DNT250 the gaps in its blocks too. */
  public long spannedBytes(int module, Direction direction) {
    RackModule owner = project.module(module);
    return Math.max(
        owner.bytes(direction), blocks(module, direction).stream().mapToLong(IoBlock::bytes).sum());
  }

  public List<IoBlock> blocks(int module, Direction direction) {
    return project.module(module).type().ownAreas().stream()
        .filter(kind -> kind.direction() == direction)
        .flatMap(kind -> block(module, kind.home()).stream())
        .toList();
  }

  public Optional<IoBlock> block(int module, Table table) {
    return blocks.stream()
        .filter(block -> block.module() == module && block.span().table() == table)
        .findFirst();
  }

  /** The runs of a table that nothing holds or reserves. */
  public List<Span> free(Table table) {
    return FreeSpace.of(this).runs(table);
  }

  /** What an area is to its node: "input", "connection 2 output", "status words". */
  public String part(AreaId id) {
    boolean numbered = id.isData() && project.station(id.node()).connection2().enabled();
    boolean bits = id.isData() && !id.kind().wordPart() && project.data(id).wordBytes() > 0;
    return (numbered ? "connection " + id.connection() + " " : "")
        + id.kind().label()
        + (bits ? " bits" : "");
  }

  /** "05 Valve island input", with the module's slot where the project has several. */
  public String label(AreaId id) {
    String where =
        project.modules().size() > 1 && !id.node().isModule()
            ? " (slot " + project.module(id.node()).slot() + ")"
            : "";
    return project.label(id.node()) + where + " " + part(id);
  }
}

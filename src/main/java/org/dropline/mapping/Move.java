package org.dropline.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.dropline.project.Project;
import org.jspecify.annotations.Nullable;

/** An area whose address is given, changed or taken away. */
public record Move(AreaId area, String label, @Nullable Reference from, @Nullable Reference to) {
  /** What moved between two versions of a project that have the same nodes. */
  static List<Move> between(Project before, Project after) {
    AddressMap map = AddressMap.of(after);
    List<Move> moves = new ArrayList<>();
    for (Area area : map.areas()) {
      Reference from = before.address(area.id());
      if (!Objects.equals(from, area.address())) {
        moves.add(new Move(area.id(), map.label(area.id()), from, area.address()));
      }
    }
    return moves;
  }

  @Override
  public String toString() {
    return label + ": " + (from == null ? "" : from + " -> ") + (to == null ? "no address" : to);
  }
}

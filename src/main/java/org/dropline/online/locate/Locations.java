package org.dropline.online.locate;

import java.util.List;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.online.locate.LocatedArea.Verdict;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/**
 * Where the data areas of one module lie, as far as is known.
 *
 * @param notices about the links and the PLC
 */
public record Locations(
    Project project, int module, List<LocatedArea> areas, List<String> notices) {
  public long count(Verdict verdict) {
    return areas.stream().filter(area -> area.verdict() == verdict).count();
  }

  /** "3 confirmed, 1 elsewhere, 2 undecided". */
  public String tally() {
    return count(Verdict.CONFIRMED)
        + " confirmed, "
        + count(Verdict.ELSEWHERE)
        + " elsewhere, "
        + count(Verdict.UNDECIDED)
        + " undecided";
  }

  /**
   * Gives each area that lies elsewhere its found address. Nothing else moves. {@code current} may
   * have been edited since, as long as those areas are still the same connections.
   */
  public Project adopt(Project current) {
    Project adopted = current;
    for (LocatedArea area : areas) {
      if (area.verdict() == Verdict.ELSEWHERE) {
        if (!isUnchanged(area, current)) {
          throw new RefusedException(
              area.label() + " was changed in the project after it was located. Locate again.");
        }
        adopted = adopted.withAddress(area.id(), area.address());
      }
    }
    return adopted;
  }

  /** Whether the area is still the one that was located, apart from its address. */
  public boolean isUnchanged(LocatedArea area, Project current) {
    NodeRef node = area.id().node();
    int number = area.id().connection();
    return current.contains(node)
        && current.module(node).slot().equals(project.module(node).slot())
        && current.station(node).mac() == project.station(node).mac()
        && current.station(node).connection(number).type()
            == project.station(node).connection(number).type()
        && current.data(area.id()).bytes() == project.data(area.id()).bytes()
        && current.data(area.id()).wordBytes() == project.data(area.id()).wordBytes();
  }

  /** Says which other areas the adopted addresses overlap; empty if none. */
  public String overlaps(Project adopted) {
    AddressMap map = AddressMap.of(adopted);
    List<Area> moved =
        areas.stream()
            .filter(area -> area.verdict() == Verdict.ELSEWHERE)
            .flatMap(area -> map.area(area.id()).stream())
            .toList();
    List<String> hit =
        map.areas().stream()
            .filter(
                area -> !moved.contains(area) && moved.stream().anyMatch(it -> overlap(it, area)))
            .map(area -> map.label(area.id()))
            .toList();
    return hit.isEmpty()
        ? ""
        : "The found addresses overlap "
            + Numbers.count(hit.size(), "other area")
            + " of the project, such as "
            + hit.get(0)
            + ". Those were not moved. Locate them, or correct them yourself.";
  }

  private static boolean overlap(Area one, Area other) {
    return one.span().flatMap(span -> other.span().map(span::overlaps)).orElse(false);
  }
}

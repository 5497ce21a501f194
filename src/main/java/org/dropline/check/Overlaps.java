package org.dropline.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.Mapper;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.Reservation;
import org.dropline.support.Numbers;

/** The overlap rule. Areas that run into one another are one clash, and one finding. */
final class Overlaps {
  private static final String RULE = "overlap";
  private static final int MAX_NAMED = 3;

  private final AddressMap map;
  private final Findings findings;
  private final BiFunction<Area, String, List<Finding.Fix>> relocation;

  /** {@code relocation} gives the ways to move an area, labelled with a verb. */
  Overlaps(
      AddressMap map, Findings findings, BiFunction<Area, String, List<Finding.Fix>> relocation) {
    this.map = map;
    this.findings = findings;
    this.relocation = relocation;
  }

  void check(Table table) {
    List<Reservation> reserved =
        map.project().reserved().stream().filter(range -> range.span().table() == table).toList();
    List<Area> clash = new ArrayList<>();
    long reach = Long.MIN_VALUE;
    for (Area area : map.in(table)) {
      Span span = span(area);
      if (span.first() > reach) {
        report(clash);
        clash.clear();
      }
      clash.add(area);
      reach = Math.max(reach, span.last());
      reserved(area, reserved);
    }
    report(clash);
  }

  private void report(List<Area> clash) {
    if (clash.size() == 2) {
      pair(clash.get(0), clash.get(1));
    } else if (clash.size() > 2) {
      many(clash);
    }
  }

  private void pair(Area first, Area second) {
    List<Finding.Fix> fixes = new ArrayList<>(relocation.apply(second, "Move to"));
    // A slave's address often comes from the plant, and a status area's from Dropline.
    if (first.id().isData() || !first.inBlock()) {
      fixes.addAll(relocation.apply(first, "Move " + map.label(first.id()) + " to"));
    }
    error(second, overlap(second, first), fixes);
    echo(first, overlap(first, second));
  }

  private String overlap(Area area, Area other) {
    return AddressRules.subject(map, area)
        + " overlaps "
        + map.label(other.id())
        + ", "
        + span(other)
        + ". Move one of them, and change the logic that uses it.";
  }

  /** Listed under the longest area, which is most often the one that was made too large. */
  private void many(List<Area> clash) {
    Area longest = clash.stream().max(Comparator.comparingInt(Area::bytes)).orElseThrow();
    List<Area> others = clash.stream().filter(area -> !area.id().equals(longest.id())).toList();
    String remedy = " Move them apart, and change the logic that uses them.";
    String among = " is one of " + Numbers.grouped(clash.size()) + " areas that overlap. ";
    List<Finding.Fix> fixes = new ArrayList<>();
    if (apart(others)) {
      fixes.addAll(relocation.apply(longest, "Move to"));
    } else {
      others.stream()
          .limit(MAX_NAMED)
          .filter(one -> apart(clash.stream().filter(area -> !area.id().equals(one.id())).toList()))
          .forEach(
              one -> fixes.addAll(relocation.apply(one, "Move " + map.label(one.id()) + " to")));
    }
    Set<AreaId> moved = others.stream().map(Area::id).collect(Collectors.toSet());
    fixes.add(
        new Finding.Fix(
            "Move the other " + Numbers.count(others.size(), "area"),
            edited -> Mapper.remap(edited, moved::contains).orRefuse()));
    String named =
        others.stream().limit(MAX_NAMED).map(this::named).collect(Collectors.joining(", "))
            + (others.size() > MAX_NAMED
                ? " and " + Numbers.grouped(others.size() - MAX_NAMED) + " more"
                : "");
    error(
        longest,
        AddressRules.subject(map, longest) + among + "The others are " + named + "." + remedy,
        fixes);
    for (Area area : others) {
      echo(
          area,
          AddressRules.subject(map, area) + among + "Another is " + named(longest) + "." + remedy);
    }
  }

  /** Whether areas in address order leave one another alone. */
  private static boolean apart(List<Area> areas) {
    for (int at = 1; at < areas.size(); at++) {
      if (span(areas.get(at)).overlaps(span(areas.get(at - 1)))) {
        return false;
      }
    }
    return true;
  }

  private void reserved(Area area, List<Reservation> ranges) {
    Span span = span(area);
    Reservation first = null;
    int more = 0;
    for (Reservation range : ranges) {
      if (span.overlaps(range.span())) {
        if (first == null) {
          first = range;
        } else {
          more++;
        }
      }
    }
    if (first != null) {
      error(
          area,
          AddressRules.subject(map, area)
              + " overlaps the reserved range \""
              + first.name()
              + "\", "
              + first.span()
              + (more == 0 ? "" : ", and " + Numbers.count(more, "other reserved range"))
              + ". Move the area, or change the range.",
          relocation.apply(area, "Move to"));
    }
  }

  private void error(Area area, String text, List<Finding.Fix> fixes) {
    findings.error(
        RULE, area.id().node(), area.id().field(), text, fixes.toArray(Finding.Fix[]::new));
  }

  private void echo(Area area, String text) {
    findings.echo(
        RULE,
        area.id().node(),
        area.id().field(),
        text,
        relocation.apply(area, "Move to").toArray(Finding.Fix[]::new));
  }

  private String named(Area area) {
    return map.label(area.id()) + " (" + span(area) + ")";
  }

  private static Span span(Area area) {
    return area.span().orElseThrow();
  }
}

package org.dropline.ui.memory;

import java.util.List;
import java.util.Objects;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Reservation;
import org.dropline.project.Station;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a table: an area of a node, or the reserved range at position {@code reservation}.
 * Pieces that overlap lie in different lanes.
 */
record Piece(
    Kind kind,
    @Nullable AreaId area,
    int reservation,
    Span span,
    String label,
    String caption,
    String shortCaption,
    int lane) {
  enum Kind {
    INPUT,
    OUTPUT,
    STATUS,
    RESERVED
  }

  static Piece of(AddressMap map, Area area) {
    AreaId id = area.id();
    Station station = map.project().station(id.node());
    boolean slave = !id.node().isModule();
    String module = map.project().module(id.node()).title();
    return new Piece(
        !id.isData() ? Kind.STATUS : area.plcReads() ? Kind.INPUT : Kind.OUTPUT,
        id,
        -1,
        area.span().orElseThrow(),
        map.label(id),
        slave ? station.label() : module + " " + map.part(id),
        slave ? Numbers.twoDigits(station.mac()) : id.isData() ? module : "Status",
        0);
  }

  static Piece of(Reservation range, int position) {
    String label = "the reserved range \"" + range.name() + "\"";
    return new Piece(
        Kind.RESERVED, null, position, range.span(), label, "Reserved: " + range.name(), "Res.", 0);
  }

  Piece inLane(int number) {
    return new Piece(kind, area, reservation, span, label, caption, shortCaption, number);
  }

  /** Whether both stand for one area or range, wherever it lies. */
  boolean sameAs(@Nullable Piece other) {
    return other != null && Objects.equals(area, other.area) && reservation == other.reservation;
  }

  boolean belongsTo(List<NodeRef> nodes) {
    return area != null && nodes.contains(area.node());
  }

  /** What it would take if it started elsewhere, perhaps in a table of another unit. */
  Span spanAt(Reference start) {
    long bits = (long) span.length() * span.table().unitBits();
    int unit = start.table().unitBits();
    return new Span(start, (int) ((bits + unit - 1) / unit));
  }

  String description() {
    return (area == null ? caption : label)
        + "\n"
        + span
        + ", "
        + Numbers.count(span.length(), span.table().unit());
  }
}

package org.dropline.report;

import static org.dropline.report.document.Block.Column.number;
import static org.dropline.report.document.Block.Column.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.plc.Reference;
import org.dropline.plc.Slot;
import org.dropline.plc.Span;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.report.document.Block;
import org.dropline.support.Numbers;

/** Who holds which PLC address: by node, by address, and as rows for a spreadsheet. */
final class IoMap {
  static final String UNMAPPED = "no address";

  private IoMap() {}

  /** The status bit of each slave is listed with that slave. */
  static List<Block> byNode(AddressMap map, int module) {
    Project project = map.project();
    Map<NodeRef, List<List<String>>> lines = new LinkedHashMap<>();
    project.nodes(module).forEach(node -> lines.put(node, new ArrayList<>()));
    for (Area area : map.areas()) {
      NodeRef node = area.id().node();
      if (node.module() == module) {
        Objects.requireNonNull(lines.get(node))
            .add(
                List.of(
                    map.part(area.id()), "", address(area), Numbers.count(area.bytes(), "byte")));
        for (AreaSignals.Named signal : AreaSignals.of(project, area)) {
          Objects.requireNonNull(lines.get(signal.owner()))
              .add(
                  List.of(
                      signal.owner().equals(node) ? "" : "status bit",
                      signal.name(),
                      address(area, signal),
                      Numbers.count(signal.bits(), "bit")));
        }
      }
    }
    List<List<String>> rows = new ArrayList<>();
    lines.forEach(
        (node, own) ->
            own.forEach(
                line ->
                    rows.add(
                        Stream.concat(Stream.of(project.label(node)), line.stream()).toList())));
    return List.of(
        Block.Grid.of(
            rows, text("Node"), text("Area"), text("Signal"), text("Address"), number("Size")));
  }

  private static String address(Area area) {
    return area.span().map(Span::toString).orElse(UNMAPPED);
  }

  private static String address(Area area, AreaSignals.Named signal) {
    Reference start = area.address();
    if (start == null) {
      return UNMAPPED;
    }
    return signal.partOfWord(start)
        ? signal.span(start).start() + " " + signal.bitsInWord()
        : signal.span(start).toString();
  }

  static List<Block> byAddress(AddressMap map, List<Integer> modules) {
    record Line(Span span, String holder) {}
    List<Line> lines = new ArrayList<>();
    for (Area area : map.areas()) {
      if (modules.contains(area.id().node().module())) {
        area.span().ifPresent(span -> lines.add(new Line(span, map.label(area.id()))));
      }
    }
    for (Reservation reserved : map.project().reserved()) {
      lines.add(new Line(reserved.span(), "Reserved: " + reserved.name()));
    }
    List<List<String>> rows =
        lines.stream()
            .sorted(Comparator.comparing(line -> line.span().start()))
            .map(
                line ->
                    List.of(
                        line.span().start().toString(),
                        line.span().end().toString(),
                        line.holder(),
                        Numbers.count(line.span().length(), line.span().table().unit())))
            .toList();
    return List.of(
        rows.isEmpty()
            ? new Block.Paragraph("Nothing has an address.")
            : Block.Grid.of(rows, text("From"), text("To"), text("Held by"), number("Length")));
  }

  /** Rack and slot have a column each, since a spreadsheet would read slot 0.10 as 0.1. */
  static List<List<String>> rows(AddressMap map) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Rack",
            "Slot",
            "MAC ID",
            "Node",
            "Area",
            "Connection",
            "Signal",
            "Address",
            "Last address",
            "Bit in word",
            "Bits",
            "Bytes",
            "Description"));
    for (Area area : map.areas()) {
      AreaSignals.Named whole = new AreaSignals.Named(area.id().node(), "", 0, 0);
      rows.add(row(map, area, whole, area.span()));
      for (AreaSignals.Named signal : AreaSignals.of(map.project(), area)) {
        rows.add(row(map, area, signal, area.span().map(span -> signal.span(span.start()))));
      }
    }
    return rows;
  }

  /** A signal of no bits stands for the whole area. */
  private static List<String> row(
      AddressMap map, Area area, AreaSignals.Named signal, Optional<Span> span) {
    Project project = map.project();
    Station station = project.station(signal.owner());
    Slot slot = project.module(signal.owner()).slot();
    boolean whole = signal.bits() == 0;
    return List.of(
        Integer.toString(slot.rack()),
        Integer.toString(slot.slot()),
        Integer.toString(station.mac()),
        AreaSignals.title(project, signal.owner()),
        map.part(area.id()),
        area.id().isData() ? station.connection(area.id().connection()).type().label() : "",
        signal.name(),
        span.map(it -> it.start().toString()).orElse(""),
        span.map(it -> it.end().toString()).orElse(""),
        span.filter(it -> signal.partOfWord(it.start()))
            .map(it -> Integer.toString(signal.bitOffset() % 16))
            .orElse(""),
        whole ? "" : Integer.toString(signal.bits()),
        whole ? Integer.toString(area.bytes()) : "",
        whole ? station.get(StationSettings.DESCRIPTION) : "");
  }
}

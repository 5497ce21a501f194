package org.dropline.report;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.dropline.cip.Direction;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.support.Numbers;

/** The project's signals and status as a variable list for Machine Edition's import. */
final class VariableList {
  private static final List<String> HEADER =
      List.of(
          ("Name,DataType,Description,DataTypeID,Retentive,Force2,DisplayFormat,ArrayDimension1,"
                  + "ArrayDimension2,Publish,MarkAsUsed,MaxLength,InitialValue,DataSource,"
                  + "DataSourceClsid,IOAddress,IOAddressOffset,IOAddressAlias,Input_VTL,Output_VTL,"
                  + "DisplayName,OPCAccessLevel,extra_properties")
              .split(","));
  private static final int NAME_LENGTH = 32;
  private static final int DESCRIPTION_LENGTH = 255;
  private static final Map<Integer, String> TYPES =
      Map.of(1, "BOOL", 8, "BYTE", 16, "WORD", 32, "DWORD");

  private final AddressMap map;
  private final Project project;
  private final Set<String> taken = new HashSet<>();
  private final List<List<String>> rows = new ArrayList<>(List.of(HEADER));

  private VariableList(AddressMap map) {
    this.map = map;
    project = map.project();
  }

  static List<List<String>> rows(AddressMap map) {
    VariableList list = new VariableList(map);
    for (Area area : map.areas()) {
      area.span().ifPresent(span -> list.area(area, span));
    }
    return list.rows;
  }

  private void area(Area area, Span span) {
    List<AreaSignals.Named> signals = AreaSignals.of(project, area);
    NodeRef node = area.id().node();
    if (signals.isEmpty()) {
      add(node, suffix(area.id()), map.label(area.id()), span);
    }
    // A Series 90-30 has no address for a bit of a word, so such signals share its variable.
    Map<Span, List<AreaSignals.Named>> shared = new LinkedHashMap<>();
    for (AreaSignals.Named signal : signals) {
      Span place = signal.span(span.start());
      if (signal.partOfWord(span.start())) {
        shared.computeIfAbsent(place, key -> new ArrayList<>()).add(signal);
      } else {
        add(
            signal.owner(),
            signal.name(),
            project.label(signal.owner()) + ": " + signal.name(),
            place);
      }
    }
    shared.forEach(
        (words, parts) ->
            add(
                node,
                suffix(area.id()) + " W" + (words.first() - span.first() + 1),
                parts.stream()
                    .map(
                        part ->
                            part.bitsInWord()
                                + " "
                                + (part.owner().equals(node)
                                    ? part.name()
                                    : project.label(part.owner())))
                    .collect(Collectors.joining(", ", map.label(area.id()) + ": ", "")),
                words));
  }

  private static String suffix(AreaId id) {
    if (!id.isData()) {
      return "Online";
    }
    return (id.kind().direction() == Direction.INPUT ? "In" : "Out")
        + (id.kind().wordPart() ? "Words" : "")
        + (id.connection() == 2 ? "2" : "");
  }

  private void add(NodeRef node, String suffix, String description, Span span) {
    long bits = (long) span.length() * span.table().unitBits();
    int element = element(span, bits);
    String text =
        description
            .codePoints()
            .limit(DESCRIPTION_LENGTH)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    Map<String, String> row = new HashMap<>();
    row.put("Name", name(node, suffix, span.start()));
    row.put("DataType", Objects.requireNonNull(TYPES.get(element)));
    row.put("Description", text);
    row.put("Retentive", span.table() == Table.T ? "NO" : "YES");
    row.put("DisplayFormat", element == 1 ? "" : "Decimal");
    row.put("ArrayDimension1", Long.toString(bits == element ? 0 : bits / element));
    row.put("ArrayDimension2", "0");
    row.put("Publish", "External Read/Write");
    row.put("MarkAsUsed", "NO");
    row.put("MaxLength", Integer.toString(element));
    row.put("DataSource", "Controller");
    row.put("DataSourceClsid", "{98D70480-4881-11D4-9F26-0050DA19DE4A}");
    row.put("IOAddress", span.start().toString());
    row.put("OPCAccessLevel", "Private");
    rows.add(HEADER.stream().map(column -> row.getOrDefault(column, "")).toList());
  }

  /** The bits of the one type that fits exactly, or else of an array's element. */
  private static int element(Span span, long bits) {
    if (!span.start().onByteBoundary() || bits % 8 != 0) {
      return 1;
    }
    if (bits == 16 || bits == 32) {
      return (int) bits;
    }
    return span.table().discrete() ? 8 : 16;
  }

  /** A name with no Latin letter gives way to the MAC ID or the address. */
  private String name(NodeRef node, String suffix, Reference address) {
    String owner = identifier(AreaSignals.title(project, node));
    if (owner.isEmpty() || !Character.isLetter(owner.charAt(0))) {
      owner = identifier("N" + Numbers.twoDigits(project.station(node).mac()) + " " + owner);
    }
    String part =
        identifier(suffix).isEmpty() ? identifier(address.toString()) : identifier(suffix);
    String stem = cut(owner, Math.max(12, NAME_LENGTH - 1 - part.length())) + "_" + part;
    String name = cut(stem, NAME_LENGTH);
    for (int count = 2; !taken.add(name.toUpperCase(Locale.ROOT)); count++) {
      name = cut(stem, NAME_LENGTH - ("_" + count).length()) + "_" + count;
    }
    return name;
  }

  private static String identifier(String text) {
    return Normalizer.normalize(text.replace("ß", "ss"), Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^A-Za-z0-9]+", " ")
        .strip()
        .replace(' ', '_');
  }

  private static String cut(String name, int length) {
    return name.substring(0, Math.min(length, name.length())).replaceAll("_$", "");
  }
}

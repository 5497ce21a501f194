package org.dropline.mapping.variables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.IoBlock;
import org.dropline.mapping.Signals;
import org.dropline.mapping.table.Imported;
import org.dropline.mapping.table.TableFile;
import org.dropline.mapping.table.TablePage;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.DataArea;
import org.dropline.project.Project;
import org.dropline.project.Reservation;
import org.dropline.project.Signal;
import org.dropline.support.Numbers;

/**
 * Reads a Machine Edition variable list by its headings. Variables inside a slave's data become its
 * signals. The others become reserved ranges, so that the mapper keeps clear of the program.
 */
public final class VariableImport {
  public static final String UNTRIED =
      "This import has not been tried with a real Machine Edition export. Check the signals and the"
          + " reserved ranges.";

  private static final int NAMES_IN_A_NOTE = 10;

  private final AddressMap map;
  private final Map<String, List<String>> remarks;
  private final Map<AreaId, List<Signal>> signals = new LinkedHashMap<>();
  private final Set<List<Object>> named = new HashSet<>();
  private final List<Reservation> outside = new ArrayList<>();
  private int signalCount;

  private VariableImport(Project project, Map<String, List<String>> remarks) {
    this.map = AddressMap.of(project);
    this.remarks = remarks;
  }

  public static boolean isHeading(String text) {
    return Variables.HEADINGS.contains(TablePage.key(text));
  }

  /** The row of the headings, where the page is a variable list. */
  public static OptionalInt header(TablePage page) {
    return Variables.header(page);
  }

  public static TablePage choose(TableFile file) {
    return file.only(page -> header(page).isPresent()).orElse(file.pages().get(0));
  }

  public static Imported apply(Project project, TablePage page) {
    Map<String, List<String>> remarks = new LinkedHashMap<>();
    VariableImport work = new VariableImport(project, remarks);
    Variables.read(page, work::remark).forEach(work::take);
    return work.result();
  }

  private void remark(String what, String name) {
    remarks.computeIfAbsent(what, key -> new ArrayList<>()).add(name);
  }

  private void take(Variables.Variable variable) {
    Span span = variable.span();
    List<Area> touched =
        map.areas().stream()
            .filter(area -> area.span().filter(span::overlaps).isPresent())
            .toList();
    Area holder =
        touched.stream()
            .filter(
                area ->
                    area.span()
                        .filter(all -> all.contains(span.start()) && all.contains(span.end()))
                        .isPresent())
            .findFirst()
            .orElse(null);
    if (holder == null) {
      outside.add(new Reservation(variable.name(), span));
      if (!touched.isEmpty()) {
        remark(
            "Check these. They are only partly in one DeviceNet area, so only the rest is reserved",
            variable.name());
      }
    } else if (holder.id().isData()) {
      signal(holder, variable);
    } else {
      remark("Skipped, because they are a module's own status or commands", variable.name());
    }
  }

  private void signal(Area area, Variables.Variable variable) {
    AreaId id = area.id();
    DataArea data = map.project().data(id);
    int inArea =
        (int) (variable.span().start().bitOffset() - area.span().orElseThrow().start().bitOffset());
    int offset = inArea + (id.kind().wordPart() ? data.leadingBytes() * 8 : 0);
    int bits = Math.min(variable.bits(), area.bytes() * 8 - inArea);
    AreaId whole = AreaId.data(id.node(), id.connection(), id.kind().direction());
    if (!named.add(List.of(whole, offset, bits))) {
      remark("Skipped, because an earlier variable has the same address and size", variable.name());
      return;
    }
    List<Signal> list =
        signals.computeIfAbsent(
            whole,
            key ->
                new ArrayList<>(
                    Signals.of(
                        map.project().station(id.node()), id.connection(), id.kind().direction())));
    Signal signal = new Signal(variable.name(), offset, bits);
    signalCount++;
    if (!list.contains(signal)) {
      List<Signal> replaced =
          list.stream()
              .filter(
                  old ->
                      old.name().equalsIgnoreCase(signal.name())
                          || (old.bitOffset() == offset && old.bits() == bits))
              .toList();
      replaced.forEach(old -> remark("Signals that were replaced by a variable", old.name()));
      list.removeAll(replaced);
      list.add(signal);
      list.sort(Comparator.comparingInt(Signal::bitOffset));
    }
  }

  /** What is neither DeviceNet data nor reserved already, with neighbours joined into one range. */
  private List<Reservation> ranges() {
    List<Reservation> ranges = new ArrayList<>();
    outside.sort(Comparator.comparing(range -> range.span().start()));
    for (Table table : Table.values()) {
      NavigableMap<Integer, String> names = new TreeMap<>();
      BitSet wanted = new BitSet();
      for (Reservation variable : outside) {
        if (variable.span().table() == table) {
          wanted.set(variable.span().first(), variable.span().last() + 1);
          names.putIfAbsent(variable.span().first(), variable.name());
        }
      }
      Stream.of(
              map.areas().stream().flatMap(area -> area.span().stream()),
              map.blocks().stream().map(IoBlock::span),
              map.project().reserved().stream().map(Reservation::span))
          .flatMap(Function.identity())
          .filter(span -> span.table() == table && span.first() > 0 && span.last() >= span.first())
          .forEach(span -> wanted.clear(span.first(), span.last() + 1));
      for (int first = wanted.nextSetBit(0);
          first >= 0;
          first = wanted.nextSetBit(wanted.nextClearBit(first))) {
        int end = wanted.nextClearBit(first);
        String firstName = Objects.requireNonNull(names.floorEntry(first)).getValue();
        String lastName = Objects.requireNonNull(names.lowerEntry(end)).getValue();
        ranges.add(
            new Reservation(
                firstName.equals(lastName) ? firstName : firstName + " to " + lastName,
                new Span(new Reference(table, first), end - first)));
      }
    }
    return ranges;
  }

  private Imported result() {
    List<Reservation> ranges = ranges();
    Project project = map.project();
    project =
        project.withReserved(Stream.concat(project.reserved().stream(), ranges.stream()).toList());
    for (Map.Entry<AreaId, List<Signal>> area : signals.entrySet()) {
      project = project.withData(area.getKey(), data -> data.withSignals(area.getValue()));
    }
    List<String> notes = new ArrayList<>(List.of(UNTRIED));
    remarks.forEach(
        (what, names) ->
            notes.add(
                what
                    + ": "
                    + String.join(", ", names.subList(0, Math.min(names.size(), NAMES_IN_A_NOTE)))
                    + (names.size() > NAMES_IN_A_NOTE
                        ? " and " + (names.size() - NAMES_IN_A_NOTE) + " more."
                        : ".")));
    return new Imported(
        project,
        Numbers.count(signalCount, "signal")
            + " named, "
            + Numbers.count(ranges.size(), "range")
            + " reserved.",
        new TreeMap<>(Map.of("signals", signalCount, "reserved", ranges.size())),
        notes);
  }
}

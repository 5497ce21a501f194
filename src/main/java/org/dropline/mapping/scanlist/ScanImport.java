package org.dropline.mapping.scanlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.catalog.Catalog;
import org.dropline.cip.Direction;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.mapping.ConnectionEdits;
import org.dropline.mapping.Mapped;
import org.dropline.mapping.Mapper;
import org.dropline.mapping.SlaveEdits;
import org.dropline.mapping.table.Imported;
import org.dropline.mapping.table.TablePage;
import org.dropline.plc.Slot;
import org.dropline.project.AreaId;
import org.dropline.project.Device;
import org.dropline.project.NodeRef;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;

/**
 * Takes rows with headings into the scan list, from a file or a paste: all of them, or none. Each
 * row finds its slave by MAC ID, or adds one. No slave is removed.
 */
public final class ScanImport {
  /** What people write in a cell that has no value. */
  private static final Set<String> NO_VALUE = Set.of("-", "--", "–", "—", "n/a", "N/A");

  private static final int MAX_NAMED = 4;
  private static final int LONGEST_NAME = 40;
  private static final Pattern WITH_UNIT =
      Pattern.compile("(?i)([0-9][0-9.,]*)\\h*(ms|ma|bytes?|words?)");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum)\\b.*");

  /**
   * How to import.
   *
   * @param module the master of a row that names none
   * @param unknownAsGeneric a device that the catalog lacks is no error
   * @param chosenByHand the user assigned the columns
   */
  public record Options(
      IntSupplier module,
      Supplier<Catalog> catalog,
      boolean unknownAsGeneric,
      boolean chosenByHand) {}

  private final Project original;
  private final ScanLayout layout;
  private final TablePage page;
  private final Options options;
  private final List<String> notes = new ArrayList<>();
  private final DeviceLookup devices;
  private final Map<NodeRef, Integer> rowOf = new HashMap<>();
  private final Set<AreaId> toMap = new HashSet<>();
  private final List<String> unsized = new ArrayList<>();
  private Project project;
  private Column reading = Column.MAC;

  private ScanImport(Project project, ScanLayout layout, Options options) {
    this.original = project;
    this.project = project;
    this.layout = layout;
    this.page = layout.page();
    this.options = options;
    this.devices = new DeviceLookup(project, options.catalog(), options.unknownAsGeneric(), notes);
  }

  public static Imported apply(Project project, ScanLayout layout, Options options) {
    layout.requireClear(options.chosenByHand());
    return new ScanImport(project, layout, options).run();
  }

  /** The project's only master. */
  public static int onlyMaster(Project project) {
    int[] masters =
        IntStream.range(0, project.modules().size())
            .filter(at -> project.module(at).type().master())
            .toArray();
    if (masters.length != 1) {
      throw new BadInputException(
          masters.length == 0
              ? "The project has no master. Add one first."
              : "The project has several masters. Add a Module column, or choose one (--module).");
    }
    return masters[0];
  }

  private Imported run() {
    List<String> ignored = layout.ignored();
    if (!ignored.isEmpty()) {
      notes.add("Ignored columns: " + String.join(", ", ignored) + ".");
    }
    for (int row = layout.header() + 1; row < page.rows().size(); row++) {
      if (holdsASlave(row)) {
        page.requireUnderHeadings(layout.header(), row);
        try {
          take(row);
        } catch (BadInputException | RefusedException e) {
          int column = layout.index(layout.columns().containsKey(reading) ? reading : Column.MAC);
          throw page.problem(layout.header(), row, column, String.valueOf(e.getMessage()));
        }
      }
    }
    // Last, so that the mapper gives no address that a later row asks for.
    if (toMap.isEmpty()) {
      return result(project);
    }
    Mapped mapped = Mapper.remap(project, toMap::contains);
    mapped.shortages().forEach(shortage -> notes.add(shortage.toString()));
    return result(mapped.project());
  }

  private Imported result(Project after) {
    int added = 0;
    int changed = 0;
    for (NodeRef node : rowOf.keySet()) {
      added += original.contains(node) ? 0 : 1;
      changed +=
          original.contains(node) && !original.station(node).equals(after.station(node)) ? 1 : 0;
    }
    int same = rowOf.size() - added - changed;
    if (!unsized.isEmpty()) {
      notes.add(
          "A size is missing, so 0 bytes were used, in these rows: "
              + String.join(", ", unsized)
              + ".");
    }
    if (!toMap.isEmpty()) {
      AddressMap map = AddressMap.of(after);
      notes.add(
          "The list gives no address for "
              + toMap.stream()
                  .map(map::label)
                  .sorted()
                  .limit(MAX_NAMED)
                  .collect(Collectors.joining(", "))
              + (toMap.size() > MAX_NAMED ? " and " + (toMap.size() - MAX_NAMED) + " more" : "")
              + ". Check the addresses that Dropline chose against the PLC program.");
    }
    Map<String, Integer> counts =
        new TreeMap<>(Map.of("added", added, "changed", changed, "unchanged", same));
    return new Imported(
        after,
        Numbers.count(added, "slave") + " added, " + changed + " changed, " + same + " unchanged.",
        counts,
        notes);
  }

  /**
   * False for an empty row and repeated headings, and with a note for a remark, units or a total.
   */
  private boolean holdsASlave(int row) {
    List<Integer> filled = page.filled(row);
    int mac = layout.index(Column.MAC);
    String macText = page.cell(row, mac);
    if (filled.isEmpty()
        || (!macText.isEmpty() && macText.equalsIgnoreCase(page.cell(layout.header(), mac)))) {
      return false;
    }
    if (!macText.isEmpty() && Character.isDigit(macText.charAt(0))) {
      return true;
    }
    String first = page.cell(row, filled.get(0));
    boolean units =
        row == layout.header() + 1
            && filled.stream()
                .allMatch(
                    at -> page.cell(row, at).matches("[(\\[].*[)\\]]|(?i)ms|ma|bytes?|words?|-"));
    if (units
        || filled.size() == 1
        || TOTAL.matcher(first).matches()
        || filled.stream().noneMatch(layout.columns()::containsValue)) {
      notes.add(page.place(row) + " was skipped, because it has no MAC ID: \"" + first + "\".");
      return false;
    }
    return true;
  }

  /** Also remembers the column, for an error. */
  private String read(int row, Column column) {
    reading = column;
    String text = page.cell(row, layout.index(column));
    if (column.content() == Column.Content.TEXT) {
      return text;
    }
    if (NO_VALUE.contains(text)) {
      return "";
    }
    return switch (column.content()) {
      case NUMBER -> TablePage.whole(withoutUnit(text, column));
      case TYPE, ADDRESS -> TablePage.narrow(text);
      case FIXED, TEXT -> text;
    };
  }

  /** "20 ms" is a number only under a heading that has this unit. */
  private static String withoutUnit(String text, Column column) {
    if (text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1))) {
      return text;
    }
    Matcher match = WITH_UNIT.matcher(text);
    return match.matches()
            && column
                .heading()
                .toLowerCase(Locale.ROOT)
                .contains(" " + match.group(2).toLowerCase(Locale.ROOT))
        ? match.group(1)
        : text;
  }

  private void take(int row) {
    String slot = read(row, Column.MODULE).replace(',', '.');
    int master = slot.isEmpty() ? options.module().getAsInt() : project.pick(Slot.parse(slot));
    String macText = read(row, Column.MAC);
    if (macText.isEmpty()) {
      throw new BadInputException("the cell is empty. Give the slave a MAC ID from 0 to 63.");
    }
    int mac = ScanEdits.requireInRange(StationSettings.MAC, macText);
    NodeRef node = project.find(master, mac).orElse(null);
    if (node != null && (node.isModule() || rowOf.containsKey(node))) {
      throw new BadInputException(
          "MAC ID "
              + mac
              + (node.isModule()
                  ? " is the master's. Delete this row, or change one of the two MAC IDs."
                  : " is in row "
                      + (rowOf.getOrDefault(node, 0) + 1)
                      + " too. Give each slave its own MAC ID."));
    }
    String device = read(row, Column.DEVICE);
    RackModule module = project.module(master);
    if (node == null) {
      Station slave = devices.slave(device, page.cell(row, layout.identityColumn()), module.type());
      node = new NodeRef(master, module.slaves().size());
      project = SlaveEdits.addUnmapped(project, master, slave, mac);
    }
    rowOf.put(node, row);
    edit(row, node, device);
  }

  /**
   * Edits the slave alone on its master, which is quick. The addresses that this gives are dropped.
   */
  private void edit(int row, NodeRef node, String device) {
    Station before = project.station(node);
    NodeRef alone = new NodeRef(0, 0);
    Project start = project.withModules(List.of(project.module(node).withSlaves(List.of(before))));
    Project draft = original.contains(node) ? withDevice(start, row, device) : start;
    Set<String> given = new HashSet<>();
    Set<String> automatic = new HashSet<>();
    for (Column column : layout.columns().keySet()) {
      String text = read(row, column);
      if (column.content() == Column.Content.ADDRESS && text.equalsIgnoreCase("auto")) {
        automatic.add(column.field());
      } else if (applies(row, column, text, before)) {
        draft = set(draft, alone, column, text);
        given.add(column.field());
      }
    }
    reading = Column.TYPE_2;
    ScanEdits.requirePair(start, draft, alone);
    String description = page.cell(row, layout.index(Column.DESCRIPTION));
    if (!original.contains(node) && layout.index(Column.NAME) < 0 && isName(description)) {
      draft = set(draft, alone, Column.NAME, description);
    }
    Station after = draft.station(alone);
    project = project.withStation(node, old -> after);
    for (Area area : AddressMap.of(draft).areas(alone)) {
      AreaId id = area.id();
      boolean needsOne =
          !original.contains(node)
              || !Objects.equals(area.address(), start.address(id))
              || (area.address() == null && AddressMap.of(start).area(id).isEmpty());
      if (automatic.contains(id.field()) || (needsOne && !given.contains(id.field()))) {
        toMap.add(new AreaId(node, id.kind(), id.connection()));
      }
    }
    if (!original.contains(node)
        && before.bytes(Direction.INPUT) + before.bytes(Direction.OUTPUT) == 0
        && !(given.contains(Column.INPUT_BYTES.field())
            && (given.contains(Column.OUTPUT_BYTES.field())
                || after.bytes(Direction.OUTPUT) > 0))) {
      unsized.add(Integer.toString(row + 1));
    }
  }

  /** Many lists name their devices under Description. A long remark there is no name. */
  private static boolean isName(String description) {
    return !description.isEmpty()
        && description.length() <= LONGEST_NAME
        && description.lines().count() == 1;
  }

  /** Sizes are set here, because the table's own edit would run the mapper for each. */
  private static Project set(Project draft, NodeRef slave, Column column, String text) {
    if (!column.field().endsWith("Bytes")
        || !draft.station(slave).connection(column.connection()).enabled()) {
      return ScanEdits.set(draft, slave, column, text);
    }
    AreaId id =
        AreaId.data(
            slave,
            column.connection(),
            column.field().contains("input") ? Direction.INPUT : Direction.OUTPUT);
    int bytes = Numbers.parseInt(text);
    return bytes == draft.data(id).bytes()
        ? draft
        : ConnectionEdits.setBytesUnmapped(draft, id, bytes);
  }

  /** An empty cell leaves a size, a type or an address as it is, but clears text. */
  private boolean applies(int row, Column column, String text, Station slave) {
    return switch (column) {
      case MAC, MODULE, DEVICE -> false;
      case NAME -> !text.equals(TablePage.trimmed(slave.name()));
      case DESCRIPTION -> !text.equals(TablePage.trimmed(slave.get(StationSettings.DESCRIPTION)));
      case TYPE_2 -> !text.isEmpty() || !page.cell(row, layout.index(Column.TYPE)).isEmpty();
      default -> !text.isEmpty();
    };
  }

  private Project withDevice(Project draft, int row, String name) {
    NodeRef alone = new NodeRef(0, 0);
    Station slave = draft.station(alone);
    if (name.isEmpty() || DeviceLookup.isCalled(slave.device(), name)) {
      return draft;
    }
    Device device =
        devices
            .slave(name, page.cell(row, layout.identityColumn()), draft.module(0).type())
            .device();
    if (device.equals(slave.device())) {
      return draft;
    }
    Project replaced = SlaveEdits.replace(draft, alone, device);
    notes.add(
        page.place(row)
            + ": "
            + slave.label()
            + " was "
            + slave.device().title()
            + " and is now "
            + device.title()
            + "."
            + (replaced.station(alone).parameters().equals(slave.parameters())
                ? ""
                : " Its parameter values were removed."));
    return replaced;
  }
}

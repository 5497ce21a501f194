package org.dropline.online.locate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.mapping.AddressMap;
import org.dropline.mapping.Area;
import org.dropline.plc.Table;
import org.dropline.project.AreaId;
import org.dropline.project.DataArea;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.jspecify.annotations.Nullable;

/**
 * Locates the data areas of one module, from frames and from reads of the PLC. It touches no link
 * and no clock: the caller gives every time, in nanoseconds. For one thread at a time.
 */
final class Locator {
  /** While a search runs, one read in so many goes to the project's own addresses. */
  private static final int CHECK_EVERY = 4;

  private static final long TWIN_CHECK_NANOS = 1_000_000_000;

  private final BusData bus;
  private final List<AreaLocator> areas = new ArrayList<>();
  private final Map<DataStream, String> names = new HashMap<>();
  private final List<MemoryPage> pages = new ArrayList<>();
  private final Deque<PageRead> waiting = new ArrayDeque<>();
  private final int[] cursors = new int[2];
  private long turn;
  private long lastTwinCheck;

  /**
   * {@code tableBytes} has the size of each table that can be read. Over a {@code slow} link,
   * memory is searched only for an area whose address in the project has failed.
   */
  Locator(Project project, int module, Map<Table, Integer> tableBytes, boolean slow) {
    RackModule owner = project.module(module);
    bus = new BusData(owner.mac());
    AddressMap map = AddressMap.of(project);
    for (Area area : dataAreas(map, module)) {
      AreaId id = area.id();
      Station station = project.station(id.node());
      int mac = id.node().isModule() ? owner.mac() : station.mac();
      ConnectionType type = station.connection(id.connection()).type();
      Direction direction = id.kind().direction();
      DataArea data = project.data(id);
      boolean valid = mac >= 0 && mac <= Identifiers.MAX_MAC;
      // Poll commands and the outputs of COS or cyclic have one identifier.
      boolean hidden =
          direction == Direction.OUTPUT
              && type.unsolicited()
              && station.connection(ConnectionType.POLLED).isPresent();
      DataStream stream =
          valid ? bus.stream(mac, type, direction) : new DataStream(direction, false);
      int offset = id.kind().wordPart() ? data.leadingBytes() : 0;
      String node = project.label(id.node());
      names.putIfAbsent(stream, node);
      SoughtArea target =
          new SoughtArea(area, stream, offset, data.bytes(), mac, node, map.label(id));
      areas.add(new AreaLocator(target, tableBytes, !slow, !hidden));
    }
    for (Table table : Table.values()) {
      pages.addAll(MemoryPage.of(table, tableBytes.getOrDefault(table, 0)));
    }
  }

  static List<Area> dataAreas(AddressMap map, int module) {
    return map.areas().stream()
        .filter(area -> area.id().isData() && area.id().node().module() == module)
        .toList();
  }

  void heard(long nanos, CanFrame frame) {
    bus.add(nanos, frame);
  }

  void lostFrames() {
    bus.lostFrames();
  }

  /** The page to read next; null where none is of use now. */
  @Nullable MemoryPage nextPage() {
    boolean check = turn++ % CHECK_EVERY == 0;
    MemoryPage page = next(check);
    return page == null ? next(!check) : page;
  }

  private @Nullable MemoryPage next(boolean check) {
    int list = check ? 0 : 1;
    for (int tried = 0; tried < pages.size(); tried++) {
      MemoryPage page = pages.get(cursors[list]);
      cursors[list] = (cursors[list] + 1) % pages.size();
      if (any(area -> check ? area.checks(page) : area.searches(page))) {
        return page;
      }
    }
    return null;
  }

  private boolean any(Predicate<AreaLocator> test) {
    return areas.stream().anyMatch(test);
  }

  /** How many reads it takes until each page that is of use has been read again. */
  int readsInPass() {
    long checked = pages.stream().filter(page -> any(area -> area.checks(page))).count();
    long searched = pages.stream().filter(page -> any(area -> area.searches(page))).count();
    return (int) (searched == 0 ? checked : searched + searched / (CHECK_EVERY - 1));
  }

  void read(PageRead reading) {
    waiting.add(reading);
  }

  /** Judges the reads whose frames must all have been heard by now. */
  void advance(long now) {
    long period =
        areas.stream()
            .filter(area -> !area.target.area().plcReads())
            .mapToLong(area -> area.target.stream().period())
            .max()
            .orElse(0);
    while (!waiting.isEmpty() && waiting.element().due(period) <= now) {
      PageRead reading = waiting.remove();
      areas.forEach(area -> area.judge(reading, bus.streams()));
    }
    if (now - lastTwinCheck >= TWIN_CHECK_NANOS || now < lastTwinCheck) {
      lastTwinCheck = now;
      areas.forEach(area -> area.dropPlacedTwins(areas));
    }
  }

  /** Whether more time cannot change any verdict. */
  boolean finished() {
    return !any(AreaLocator::active);
  }

  /** {@code holdSeconds} is how long a state must last to be seen. */
  List<LocatedArea> results(long now, long holdSeconds) {
    return areas.stream().map(area -> area.result(now, holdSeconds, this::name)).toList();
  }

  private String name(DataStream stream) {
    return names.getOrDefault(stream, "a connection that is not in the project");
  }
}

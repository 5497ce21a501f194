package org.dropline.online.locate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.jspecify.annotations.Nullable;

/**
 * The evidence for and against every address that one area could have. An address gains points by
 * following a change, and misses by holding what the bus did not allow. One late frame must not
 * remove the true address, so that takes three misses at different times.
 */
final class Search {
  /** How many points it takes to make up for one miss. */
  static final int POINTS_PER_MISS = 8;

  private static final int MISSES_TO_REFUTE = 3;
  private static final int MAX_POINTS_PER_READ = 2;
  private static final long MISS_SPACING = 1_000_000_000;

  /** Zeros or noise could keep any number of addresses, and each costs memory. */
  private static final int MAX_CANDIDATES = 512;

  /** The state of one table: an entry for each byte at which the area could start. */
  private static final class Starts {
    final byte[] misses;
    final BitSet open = new BitSet();
    final Map<Integer, Candidate> candidates = new HashMap<>();

    Starts(int count, int step) {
      misses = new byte[count];
      for (int start = 0; start < count; start += step) {
        open.set(start);
      }
    }
  }

  private static final class PageState {
    final Anchors anchors;
    long nextMiss;
    long missedState = -1;

    PageState(int bytes, long now) {
      anchors = new Anchors(bytes);
      nextMiss = now;
    }
  }

  private final SoughtArea target;
  private final Map<Table, Starts> tables = new EnumMap<>(Table.class);
  private final Map<MemoryPage, PageState> pages = new HashMap<>();
  private final @Nullable Candidate planned;
  private boolean searching;

  /** {@code tableBytes} has the tables that the PLC lets us read. */
  Search(SoughtArea target, Map<Table, Integer> tableBytes) {
    this.target = target;
    Reference address = target.area().address();
    List<Table> possible = new ArrayList<>(target.area().tables());
    if (address != null && !possible.contains(address.table())) {
      possible.add(address.table());
    }
    for (Table table : possible) {
      int count = tableBytes.getOrDefault(table, 0) - target.bytes() + 1;
      tables.put(table, new Starts(Math.max(0, count), table.discrete() ? 1 : 2));
    }
    planned = address == null ? null : candidateAt(address);
  }

  private @Nullable Candidate candidateAt(Reference address) {
    Starts starts = starts(address.table());
    long first = address.bitOffset() / 8;
    if (!address.onByteBoundary() || first < 0 || first >= starts.misses.length) {
      return null;
    }
    Candidate candidate = new Candidate(address.table(), (int) first);
    starts.candidates.put((int) first, candidate);
    return candidate;
  }

  private Starts starts(Table table) {
    return Objects.requireNonNull(tables.get(table));
  }

  /** The project's address; null where it has none, or one that the PLC lacks. */
  @Nullable Candidate planned() {
    return planned;
  }

  boolean isPlanned(MemoryPage page) {
    return planned != null && covers(page, planned);
  }

  private boolean covers(MemoryPage page, Candidate candidate) {
    return candidate.table == page.table()
        && candidate.firstByte < page.end()
        && candidate.firstByte + target.bytes() > page.firstByte();
  }

  /** Whether an address that is not refuted reaches into the page. */
  boolean isOpen(MemoryPage page) {
    Starts starts = tables.get(page.table());
    int first = starts == null ? -1 : starts.open.nextSetBit(lowestStart(page));
    return first >= 0 && first < page.end();
  }

  private int lowestStart(MemoryPage page) {
    return Math.max(0, page.firstByte() - target.bytes() + 1);
  }

  /**
   * Judges the project's address, and with {@code all} every other one that is still open. False
   * where the reading says nothing about this area.
   */
  boolean judge(PageRead reading, boolean all, Collection<DataStream> streams) {
    MemoryPage page = reading.page;
    if (all && !searching) {
      beginSearch();
    }
    boolean others = all && isOpen(page);
    if (!others && !isPlanned(page)) {
      return false;
    }
    BusValues now = reading.values(target.stream(), target.area().plcReads());
    if (now == null || now.length() != target.messageBytes()) {
      return false;
    }
    PageState state =
        pages.computeIfAbsent(page, it -> new PageState(target.bytes(), reading.start));
    // A slave that speaks rarely may be offline, and its inputs cleared, for all that we can tell.
    long period = target.stream().period();
    boolean watched = period > 0 && 3 * period < MISS_SPACING;
    boolean counts =
        reading.start - state.nextMiss >= 0 && (watched || now.state != state.missedState);
    Step step =
        new Step(
            reading,
            now,
            state.anchors.advance(now, reading.data(), target.offset()),
            counts,
            streams);
    Starts starts = starts(page.table());
    int own = planned != null && isPlanned(page) ? planned.firstByte : -1;
    boolean missed = own >= 0 && !step.judge(starts, own);
    for (int start = others ? starts.open.nextSetBit(lowestStart(page)) : -1;
        start >= 0 && start < page.end();
        start = starts.open.nextSetBit(start + 1)) {
      missed |= start != own && !step.judge(starts, start);
    }
    if (missed && step.counts) {
      state.nextMiss = reading.start + MISS_SPACING;
      state.missedState = now.state;
    }
    return true;
  }

  /** The project's address was judged alone so far. It must not lose to a copy because of that. */
  private void beginSearch() {
    searching = true;
    if (planned != null && misses(planned) > 1) {
      starts(planned.table).misses[planned.firstByte] = 1;
      starts(planned.table).open.set(planned.firstByte);
    }
  }

  /** One reading, applied to one address after another. */
  private final class Step {
    final PageRead reading;
    final BusValues now;
    final List<Anchors.Change> changes;
    final boolean counts;
    final Collection<DataStream> streams;

    Step(
        PageRead reading,
        BusValues now,
        List<Anchors.Change> changes,
        boolean counts,
        Collection<DataStream> streams) {
      this.reading = reading;
      this.now = now;
      this.changes = changes;
      this.counts = counts;
      this.streams = streams;
    }

    /** False for a miss. */
    boolean judge(Starts starts, int start) {
      byte[] data = reading.data();
      int shift = start - reading.page.firstByte();
      int to = Math.min(target.bytes(), data.length - shift);
      for (int at = Math.max(0, -shift); at < to; at++) {
        if (!now.allows(target.offset() + at, data[shift + at])) {
          miss(starts, start);
          return false;
        }
      }
      List<Integer> followed = changes.isEmpty() ? List.of() : followed(shift);
      Candidate candidate = starts.candidates.isEmpty() ? null : starts.candidates.get(start);
      if (candidate == null && !followed.isEmpty() && starts.candidates.size() < MAX_CANDIDATES) {
        candidate = new Candidate(reading.page.table(), start);
        starts.candidates.put(start, candidate);
      }
      if (candidate != null) {
        if (!followed.isEmpty()) {
          candidate.points += Math.min(MAX_POINTS_PER_READ, followed.size());
          candidate.gatherTwins(target, streams, reading, followed.get(0));
        }
        candidate.siftTwins(target, reading, followed);
      }
      return true;
    }

    private List<Integer> followed(int shift) {
      List<Integer> followed = new ArrayList<>();
      for (Anchors.Change change : changes) {
        int index = shift + change.at();
        if (index >= 0
            && index < change.before().length
            && change.then().allows(target.offset() + change.at(), change.before()[index])) {
          followed.add(change.at());
        }
      }
      return followed;
    }

    private void miss(Starts starts, int start) {
      Candidate candidate = starts.candidates.isEmpty() ? null : starts.candidates.get(start);
      // An address that has followed misses once for each state: the frame after may be lost.
      boolean again =
          candidate != null && candidate.points > 0 && candidate.missedState == now.state;
      if (starts.misses[start] == 0
          || (counts && !again && starts.misses[start] < Byte.MAX_VALUE)) {
        starts.misses[start]++;
        if (candidate != null) {
          candidate.missedState = now.state;
        }
      }
      if (isRefuted(starts.misses[start], candidate == null ? 0 : candidate.points)) {
        starts.open.clear(start);
        if (candidate != planned) {
          starts.candidates.remove(start);
        }
      }
    }
  }

  private static boolean isRefuted(int misses, int points) {
    return misses >= MISSES_TO_REFUTE && POINTS_PER_MISS * misses > points;
  }

  int misses(Candidate candidate) {
    return starts(candidate.table).misses[candidate.firstByte];
  }

  /** Whether the project's address is out of the question. It is judged again at each read. */
  boolean plannedIsRefuted() {
    return planned == null || isRefuted(misses(planned), planned.points);
  }

  /** How many addresses, besides the project's, are not refuted. */
  int othersOpen() {
    int count = planned != null && starts(planned.table).open.get(planned.firstByte) ? -1 : 0;
    for (Starts starts : tables.values()) {
      count += starts.open.cardinality();
    }
    return count;
  }

  /** The addresses besides the project's that have followed a change and are not refuted. */
  List<Candidate> others() {
    return candidates().stream()
        .filter(candidate -> candidate != planned)
        .sorted(Comparator.comparing(Candidate::address))
        .toList();
  }

  List<Candidate> candidates() {
    return tables.values().stream().flatMap(starts -> starts.candidates.values().stream()).toList();
  }

  /** Whether some address has never missed. */
  boolean anyFlawless() {
    for (Starts starts : tables.values()) {
      for (int at = starts.open.nextSetBit(0); at >= 0; at = starts.open.nextSetBit(at + 1)) {
        if (starts.misses[at] == 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether all of an address's bytes were read: it may lie on two pages. */
  boolean wasRead(Candidate candidate) {
    int covered = 0;
    for (MemoryPage page : pages.keySet()) {
      if (covers(page, candidate)) {
        covered +=
            Math.min(page.end(), candidate.firstByte + target.bytes())
                - Math.max(page.firstByte(), candidate.firstByte);
      }
    }
    return covered == target.bytes();
  }
}

package org.dropline.online.locate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dropline.online.locate.LocatedArea.Verdict;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.jspecify.annotations.Nullable;

/** Turns the evidence about one area into a verdict, which is final, or into advice. */
final class AreaLocator {
  /** Enough where every other address is refuted: a sensor that goes on and off twice. */
  private static final int POINTS_ALONE = 4;

  /** Enough for the project's address where others are not ruled out. */
  private static final int POINTS_AMONG_OTHERS = 8;

  private static final int MAX_EXTRA_POINTS = 8;

  final SoughtArea target;
  private final Map<Table, Integer> tableBytes;
  private final boolean searchEarly;
  private final boolean visible;
  private Search search;
  private int rounds;
  private Verdict verdict = Verdict.UNDECIDED;
  private @Nullable Reference found;

  /**
   * With {@code searchEarly}, all memory is searched as soon as the data changes; otherwise only
   * once the project's address has missed. An area that is not {@code visible} stays undecided.
   */
  AreaLocator(
      SoughtArea target, Map<Table, Integer> tableBytes, boolean searchEarly, boolean visible) {
    this.target = target;
    this.tableBytes = tableBytes;
    this.searchEarly = searchEarly;
    this.visible = visible;
    search = new Search(target, tableBytes);
  }

  boolean settled() {
    return verdict != Verdict.UNDECIDED;
  }

  /** Whether more reads can change anything. */
  boolean active() {
    return visible && !settled();
  }

  /** Whether the page holds the project's address, and that may still be right. */
  boolean checks(MemoryPage page) {
    return active() && search.isPlanned(page) && !search.plannedIsRefuted();
  }

  boolean searches(MemoryPage page) {
    return active() && searching() && (search.isOpen(page) || search.isPlanned(page));
  }

  private boolean searching() {
    Candidate planned = search.planned();
    return target.stream().changes() > 0
        && target.stream().size() == target.messageBytes()
        && (searchEarly || planned == null || search.misses(planned) > 0);
  }

  void judge(PageRead reading, Collection<DataStream> streams) {
    if (!visible || verdict == Verdict.ELSEWHERE) {
      return;
    }
    // After a confirmation this still finds copies, in the pages that others need.
    boolean searching = searching();
    if (!search.judge(reading, searching, streams) || settled()) {
      return;
    }
    Candidate planned = search.planned();
    int open = search.othersOpen();
    if (planned != null && follows(planned, open == 0 ? POINTS_ALONE : POINTS_AMONG_OTHERS)) {
      settle(Verdict.CONFIRMED, planned);
    } else if (open == 1 && search.plannedIsRefuted() && allTablesRead()) {
      // An address that ever missed may be a copy that outlasted the true one.
      search.others().stream()
          .filter(other -> search.misses(other) == 0 && follows(other, POINTS_ALONE))
          .findFirst()
          .ifPresent(other -> settle(Verdict.ELSEWHERE, other));
    }
    // Where the true address has missed with all the rest, the evidence is spoiled.
    if (!settled() && searching && !search.anyFlawless() && !isRecovering(planned)) {
      search = new Search(target, tableBytes);
      rounds++;
    }
  }

  /** Whether this area is on that stream, and is not known to lie apart from those addresses. */
  private boolean mayLieIn(DataStream stream, Span span) {
    return target.stream() == stream
        && (found == null || Span.ofBytes(found, target.bytes()).overlaps(span));
  }

  /** Forgets each twin whose own place in the PLC has been found, and is another. */
  void dropPlacedTwins(List<AreaLocator> all) {
    for (Candidate candidate : active() ? search.candidates() : List.<Candidate>of()) {
      Span span = Span.ofBytes(candidate.address(), target.bytes());
      candidate.dropTwins(
          stream ->
              all.stream().anyMatch(area -> area.target.stream() == stream)
                  && all.stream().noneMatch(area -> area.mayLieIn(stream, span)));
    }
  }

  private boolean isRecovering(@Nullable Candidate planned) {
    return planned != null && search.misses(planned) == 1 && planned.points >= POINTS_ALONE;
  }

  private void settle(Verdict reached, Candidate at) {
    if (at.twins().isEmpty()) {
      verdict = reached;
      found = at.address();
    }
  }

  private boolean allTablesRead() {
    return tableBytes.keySet().containsAll(target.area().tables());
  }

  /** Each new round is another chance for an accident, so it needs more points. */
  private int needed(Candidate candidate, int points) {
    return points
        + Math.min(2 * rounds, MAX_EXTRA_POINTS)
        + Search.POINTS_PER_MISS * search.misses(candidate);
  }

  private boolean follows(Candidate candidate, int points) {
    return candidate.points >= needed(candidate, points) && search.wasRead(candidate);
  }

  LocatedArea result(long now, long holdSeconds, Function<DataStream, String> names) {
    List<Candidate> following = new ArrayList<>(search.others());
    Candidate planned = search.planned();
    if (planned != null && !settled()) {
      following.add(0, planned);
    }
    following.removeIf(
        it -> verdict == Verdict.ELSEWHERE || !follows(it, settled() ? 2 : POINTS_ALONE));
    boolean listed = settled() || following.size() > 1;
    return new LocatedArea(
        target.area().id(),
        target.mac(),
        target.label(),
        target.bytes(),
        target.area().address(),
        verdict,
        found,
        listed ? following.stream().map(Candidate::address).toList() : List.of(),
        settled() ? 1 : progress(),
        settled() ? "" : advice(new UndecidedAdvice(target, holdSeconds), now, following, names));
  }

  private double progress() {
    Candidate planned = search.planned();
    List<Candidate> all = new ArrayList<>(search.others());
    if (planned != null && !search.plannedIsRefuted()) {
      all.add(planned);
    }
    int points = search.othersOpen() > 1 ? POINTS_AMONG_OTHERS : POINTS_ALONE;
    return all.stream()
        .mapToDouble(it -> Math.min(0.9, (double) it.points / needed(it, points)))
        .max()
        .orElse(0);
  }

  private String advice(
      UndecidedAdvice advice,
      long now,
      List<Candidate> following,
      Function<DataStream, String> names) {
    DataStream stream = target.stream();
    if (!visible) {
      return advice.sharedIdentifier();
    }
    if (stream.idle() && !stream.isOverdue(now)) {
      return advice.idle();
    }
    if (stream.size() == 0 || stream.between(now, now) == null) {
      return advice.notHeard();
    }
    if (stream.size() != target.messageBytes()) {
      return advice.wrongSize(stream.size());
    }
    if (stream.changes() == 0) {
      return advice.quiet();
    }
    for (Candidate candidate : following) {
      if (!candidate.twins().isEmpty()) {
        return advice.twin(names.apply(candidate.twins().get(0).stream()));
      }
    }
    if (search.plannedIsRefuted() && following.size() > 1) {
      return advice.several(following.stream().map(Candidate::address).toList());
    }
    if (search.plannedIsRefuted() && !allTablesRead()) {
      return advice.unsearched();
    }
    if (rounds >= 2 && following.isEmpty()) {
      return advice.nowhere();
    }
    return search.planned() != null && search.plannedIsRefuted()
        ? advice.searching()
        : advice.tooLittle();
  }
}

package org.dropline.diagnosis;

import java.util.Comparator;
import java.util.List;
import org.dropline.diagnosis.result.Rule;
import org.dropline.diagnosis.result.Times;
import org.dropline.support.Numbers;

/** Finds error frames, and a load that leaves intervals unmet. */
final class BusFindings {
  /** Without stuff bits, which add up to a fifth. */
  private static final double HEAVY_LOAD = 0.72;

  private static final int LEAST_LATE_SECONDS = 2;

  private final Inquiry inquiry;
  private final BusWatch bus;

  BusFindings(Inquiry inquiry) {
    this.inquiry = inquiry;
    bus = inquiry.seen.bus;
  }

  void overload() {
    double capacity = inquiry.baud.kbps() * 1000.0;
    List<BusWatch.LateSecond> heavy =
        bus.lateSeconds.stream().filter(second -> second.bits() >= HEAVY_LOAD * capacity).toList();
    if (heavy.size() < LEAST_LATE_SECONDS) {
      return;
    }
    long late = 0;
    long peak = 0;
    for (BusWatch.LateSecond second : heavy) {
      inquiry.overloads.extend(second.start(), second.start() + Micros.SECOND, 3 * Micros.SECOND);
      late |= second.macs();
      peak = Math.max(peak, second.bits());
    }
    List<Integer> macs = Inquiry.macs(late);
    List<Episode> when = inquiry.overloads.all();
    String example =
        macs.stream()
            .map(inquiry.seen.nodes::get)
            .filter(node -> node.pace.worst() > 0)
            .max(
                Comparator.comparingDouble(node -> (double) node.pace.worst() / node.pace.target()))
            .map(
                node ->
                    " "
                        + inquiry.name(node.mac)
                        + " was updated every "
                        + Times.length(node.pace.worst())
                        + " instead of every "
                        + Times.length(node.pace.target())
                        + ".")
            .orElse("");
    inquiry.add(
        Rule.BUS_OVERLOAD,
        false,
        macs,
        when,
        "The bus was overloaded"
            + inquiry.often(when)
            + inquiry.lasting(when)
            + ". The load reached "
            + Math.min(100, Math.round(100 * peak / capacity))
            + " % at "
            + inquiry.baud
            + ", and "
            + inquiry.names(macs)
            + (macs.size() == 1 ? " was late." : " were late.")
            + example,
        Advice.OVERLOAD);
  }

  /** A connector that opens or closes damages a few frames; those belong to that outage. */
  void errors(List<Episode> outages) {
    List<Episode> bursts = bus.errors.all();
    if (bursts.isEmpty()) {
      return;
    }
    long count = bursts.stream().mapToLong(burst -> burst.amount).sum();
    String frames = Numbers.count(count, "error frame");
    if (!inquiry.findings.isEmpty()
        && bursts.stream()
            .allMatch(burst -> outages.stream().anyMatch(away -> atEdge(burst, away)))) {
      inquiry.notes.add(
          "The adapter reported " + frames + ", all at moments when a node left or came back.");
      return;
    }
    Episode last = Inquiry.newest(bursts);
    Episode all = Episode.between(bursts.get(0).start, last.end);
    all.latest = last.latest;
    inquiry.add(
        Rule.BUS_ERRORS,
        count >= 100,
        List.of(),
        count,
        List.of(all),
        "The adapter reported "
            + frames
            + (count == 1 || !inquiry.times.timed()
                ? inquiry.times.at(all.start)
                : ", first" + inquiry.times.at(all.start) + " and last" + inquiry.times.at(all.end))
            + ".",
        Advice.BUS_ERRORS);
  }

  private static boolean atEdge(Episode burst, Episode away) {
    long reach = Micros.SECOND / 4;
    return !away.fromStart
        && ((burst.start >= away.lastGood - reach && burst.end <= away.start + reach)
            || (!away.open() && burst.start >= away.end - reach && burst.end <= away.end + reach));
  }
}

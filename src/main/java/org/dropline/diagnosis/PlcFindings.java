package org.dropline.diagnosis;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dropline.diagnosis.result.Rule;

/** Adds what the PLC knows to the findings, and makes its own where the traffic gave none. */
final class PlcFindings {
  /** Older entries are listed, but are no finding. */
  private static final long RECENT = 24 * 3600 * Micros.SECOND;

  private static final long NEAR = 5 * Micros.SECOND;

  private final Inquiry inquiry;
  private final PlcWatch plc;

  PlcFindings(Inquiry inquiry) {
    this.inquiry = inquiry;
    plc = inquiry.seen.plc;
  }

  void find() {
    stops();
    statusBits();
    losses();
    if (plc.first != Micros.NEVER && inquiry.seen.frames == 0) {
      inquiry.notes.add(
          "Only the PLC was read. It cannot show short dropouts, restarts, error frames or the bus"
              + " load; those need a CAN adapter.");
    }
  }

  private void stops() {
    List<Episode> stops = plc.stops.all();
    if (stops.isEmpty()) {
      return;
    }
    Episode last = Inquiry.newest(stops);
    String what =
        (last.fromStart
                ? "The PLC was not running at the start"
                : "The PLC stopped running" + inquiry.often(stops))
            + " (its state: "
            + plc.stoppedState
            + ")."
            + plc.entries.stream()
                .filter(it -> it.fault().kind() == PlcReading.Kind.FATAL)
                .filter(it -> it.at() >= (last.fromStart ? -RECENT : last.lastGood - NEAR))
                .reduce((older, newer) -> newer)
                .map(
                    it ->
                        " Its newest fatal fault, of "
                            + it.fault().stamp()
                            + ": "
                            + sentence(it.fault().text()))
                .orElse("");
    if (inquiry.has(Rule.MASTER_IDLE)) {
      inquiry.findings.replaceAll(it -> it.rule() == Rule.MASTER_IDLE ? it.also(what) : it);
    } else {
      inquiry.add(Rule.MASTER_IDLE, true, inquiry.masterMacs(), stops, what, Advice.MASTER_IDLE);
    }
  }

  private static String sentence(String text) {
    return text.endsWith(".") ? text : text + ".";
  }

  private void statusBits() {
    if (inquiry.has(Rule.MASTER_SILENT)) {
      return;
    }
    Map<Integer, List<Episode>> offline = new TreeMap<>();
    for (int mac : plc.slaves) {
      // Where the traffic shows the node, it knows better than a bit that follows it late.
      List<Episode> own =
          plc.offline.get(mac).all().stream()
              .filter(away -> !away.fromStart || away.open())
              .toList();
      if (!own.isEmpty()
          && !inquiry.names(mac)
          && inquiry.seen.nodes.get(mac).lastIo == Micros.NEVER) {
        offline.put(mac, own);
      } else if (!own.isEmpty()
          && !inquiry.names(mac)
          && Inquiry.newest(own).open()
          && Inquiry.newest(own).length(inquiry.now) > NEAR) {
        inquiry.notes.add(
            "The status bit of "
                + inquiry.name(mac)
                + " is 0, but the node exchanges I/O. Check the address of the status bits in the"
                + " project.");
      }
    }
    new NodeFindings(inquiry).find(offline, Map.of(), true);
  }

  /** A loss in the I/O fault table does not name its slave. */
  private void losses() {
    List<PlcWatch.Entry> losses =
        plc.entries.stream()
            .filter(it -> it.fault().kind() == PlcReading.Kind.SLAVE_LOST)
            .filter(it -> it.at() >= -RECENT && it.at() <= inquiry.now + NEAR)
            .toList();
    if (losses.isEmpty()) {
      return;
    }
    PlcWatch.Entry last = losses.get(losses.size() - 1);
    String what =
        "The PLC's I/O fault table lists the loss of a slave "
            + (losses.size() == 1 ? "at " : losses.size() + " times, last at ")
            + last.fault().stamp()
            + " by its own clock. The table does not say which slave.";
    if (inquiry.findings.stream().anyMatch(it -> it.rule() != Rule.MASTER_IDLE && it.error())) {
      inquiry.notes.add(what);
      return;
    }
    Episode all = Episode.between(Math.max(0, losses.get(0).at()), Math.max(0, last.at()));
    all.latest = Math.max(0, last.at());
    inquiry.add(
        Rule.NODE_INTERMITTENT,
        false,
        List.of(),
        losses.size(),
        List.of(all),
        what,
        new Advice(
            "A slave probably drops out sometimes, or was switched off for a while.",
            "Leave the flight recorder running until it happens again. It will name the node."));
  }
}

package org.dropline.diagnosis;

import java.util.List;
import org.dropline.cip.Direction;
import org.dropline.diagnosis.result.Rule;
import org.dropline.diagnosis.result.Times;
import org.dropline.project.RackModule;
import org.dropline.project.settings.ConnectionSettings;

/** Finds a master that stopped scanning, or that sent idle. */
final class MasterFindings {
  /** A shorter silence of the whole bus, after which all goes on as before, is the adapter's. */
  private static final long LONGEST_LOSS = 4 * Micros.SECOND;

  private final Inquiry inquiry;
  private final Analyzer seen;
  private final MasterWatch master;

  MasterFindings(Inquiry inquiry) {
    this.inquiry = inquiry;
    seen = inquiry.seen;
    master = seen.master;
  }

  void find() {
    silence();
    idle();
  }

  private static boolean certain(Episode silence) {
    return silence.open() || silence.spoke || silence.reconnected;
  }

  private void silence() {
    List<Episode> silences = inquiry.masterAway;
    for (Episode silence : master.silences.all()) {
      long length = silence.length(inquiry.now);
      // No connection outlives its watchdog, so a scan that simply goes on was never stopped.
      boolean survived = seen.setUps.watchdog > 0 && length > seen.setUps.watchdog;
      boolean lost = !certain(silence) && (length < LONGEST_LOSS || survived);
      (lost ? inquiry.unmarkedGaps : silences).add(silence);
    }
    if (!inquiry.unmarkedGaps.isEmpty()) {
      inquiry.notes.add(
          "Nothing was heard"
              + inquiry.often(inquiry.unmarkedGaps)
              + inquiry.lasting(inquiry.unmarkedGaps)
              + ", and then the scan went on as before. The adapter or the computer probably lost"
              + " those frames.");
    }
    if (silences.isEmpty()) {
      neverScanned();
      return;
    }
    Episode last = Inquiry.newest(silences);
    boolean certain = silences.stream().anyMatch(MasterFindings::certain);
    String what =
        inquiry.master()
            + " stopped scanning"
            + inquiry.often(silences)
            + inquiry.lasting(silences)
            + ".";
    if (last.open()) {
      what += last.spoke ? " It has not started again." : " Nothing at all has been heard since.";
    } else if (silences.stream().anyMatch(silence -> silence.restarts > 0)) {
      what += " It came back with a duplicate MAC ID check, as after a power-up.";
    }
    inquiry.add(
        Rule.MASTER_SILENT,
        certain,
        inquiry.masterMacs(),
        silences,
        what,
        certain ? Advice.MASTER_SILENT : Advice.MASTER_OR_GAP);
  }

  /** The project's slaves are on the bus, and their master neither scans nor calls them. */
  private void neverScanned() {
    RackModule module = seen.module;
    if (module == null
        || !module.type().master()
        || master.lastSign != Micros.NEVER
        || (seen.setUps.clients >> module.mac() & 1) != 0
        || !seen.timed
        || seen.frames == 0
        || inquiry.now < 10 * Micros.SECOND
        || module.slaves().isEmpty()
        || module.slaves().stream()
            .flatMap(slave -> slave.connections().stream())
            .allMatch(io -> io.get(ConnectionSettings.ACK_SUPPRESS))) {
      return;
    }
    Episode always = new Episode(0, 0);
    inquiry.masterAway.add(always);
    inquiry.add(
        Rule.MASTER_SILENT,
        true,
        inquiry.masterMacs(),
        List.of(always),
        inquiry.master() + " did not scan at all in " + Times.length(inquiry.now) + ".",
        Advice.MASTER_SILENT);
  }

  /** One empty message alone is no change of mode. */
  static List<Episode> idles(MasterWatch master) {
    return master.idles.all().stream().filter(idle -> idle.amount > 1).toList();
  }

  /** Whether the master has sent empty messages and no others, where outputs belong. */
  static boolean alwaysIdle(Inquiry inquiry) {
    MasterWatch master = inquiry.seen.master;
    return master.sentData == 0
        && Inquiry.macs(master.sentEmpty).stream()
            .anyMatch(
                mac ->
                    inquiry
                        .planned(mac)
                        .map(slave -> slave.bytes(Direction.OUTPUT) > 0)
                        .orElse(inquiry.seen.setUps.facts(mac).outputs != 0));
  }

  private void idle() {
    List<Episode> idles = idles(master);
    if (!idles.isEmpty()) {
      inquiry.add(
          Rule.MASTER_IDLE,
          true,
          inquiry.masterMacs(),
          idles,
          inquiry.master()
              + " sent idle instead of outputs"
              + inquiry.often(idles)
              + inquiry.lasting(idles)
              + (Inquiry.newest(idles).open() ? ". It has sent no outputs since." : "."),
          Advice.MASTER_IDLE);
    } else if (alwaysIdle(inquiry)) {
      inquiry.notes.add(
          "The master sent no output data at any time. If its slaves have outputs, the PLC is"
              + " probably in Stop.");
    }
  }
}

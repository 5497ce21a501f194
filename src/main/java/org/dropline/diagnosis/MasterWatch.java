package org.dropline.diagnosis;

import org.jspecify.annotations.Nullable;

/** Follows the master: when it stops scanning, and when it sends idle. */
final class MasterWatch {
  private static final long LEAST_SILENCE = Micros.SECOND;
  private static final int UNACKNOWLEDGED = 4;

  /** {@code spoke}: slaves were heard meanwhile. {@code reconnected}: it set them up again. */
  final Episodes silences = new Episodes();

  final Episodes idles = new Episodes();
  long firstScan = Micros.NEVER;
  long lastScan = Micros.NEVER;
  long lastSign = Micros.NEVER;

  /** One bit for each node that was sent outputs, and for each that was sent empty messages. */
  long sentData;

  long sentEmpty;

  private @Nullable Episode silence;
  private @Nullable Episode idle;
  private long lastSlave = Micros.NEVER;
  private long heardAgain = Micros.NEVER;
  private int unacknowledged;
  private long firstUnacknowledged;

  /** It sent a poll, a strobe or an acknowledge. */
  void scan(long now) {
    firstScan = firstScan == Micros.NEVER ? now : firstScan;
    lastScan = now;
    sign(now);
  }

  /** It sent a frame that only a working master sends. */
  void sign(long now) {
    if (silence != null) {
      silence.end = now;
      silence = null;
    }
    lastSign = now;
    unacknowledged = 0;
  }

  /** A slave sent inputs unasked. */
  void slave(long now, boolean lastGotNoAcknowledge) {
    lastSlave = now;
    if (lastGotNoAcknowledge && unacknowledged++ == 0) {
      firstUnacknowledged = now;
    }
    if (silence != null && heardAgain < silence.start) {
      heardAgain = now;
    }
  }

  /** {@code cycle} is the time within which a poll or strobe is due, or 0. */
  void check(long now, long cycle) {
    boolean noPolls = cycle > 0 && now - lastSign > Math.max(LEAST_SILENCE, 4 * cycle);
    boolean noAcknowledges =
        unacknowledged >= UNACKNOWLEDGED && lastSlave - firstUnacknowledged > LEAST_SILENCE;
    // After a gap in the recording, a slave may well be heard just before the master.
    if (silence != null && heardAgain > silence.start) {
      silence.spoke |= now - heardAgain > Math.max(Micros.SECOND / 4, 2 * cycle);
    }
    if (silence == null && lastScan != Micros.NEVER && (noPolls || noAcknowledges)) {
      silence = silences.add(new Episode(lastSign, lastSign));
      silence.spoke = lastSlave - lastSign > Math.max(Micros.SECOND / 10, cycle);
    }
  }

  /** It connects to a node. That follows from a silence only if the node worked until then. */
  void setUp(long now, NodeWatch node) {
    Episode last = silences.last();
    Episode away = node.absence;
    if (last != null
        && (last.open() || now - last.end < 5 * Micros.SECOND)
        && node.lastIo != Micros.NEVER
        && (away == null || away.start >= last.start - Micros.SECOND / 4)) {
      last.reconnected = true;
    }
  }

  /** A duplicate MAC ID check that may be the master's own. */
  void checked() {
    if (silence != null) {
      silence.reconnected = true;
      silence.restarts = 1;
    }
  }

  /** The start of a message with outputs. A strobe counts under the master's own MAC ID. */
  void outputs(long now, int mac, boolean empty) {
    long bit = 1L << mac;
    if (!empty) {
      sentData |= bit;
      if (idle != null && (idle.macs & bit) != 0) {
        idle.end = now;
        idle = null;
      }
      return;
    }
    sentEmpty |= bit;
    if ((sentData & bit) != 0) {
      if (idle == null) {
        idle = idles.add(new Episode(now, now));
      }
      idle.macs |= bit;
      idle.amount++;
    }
  }

  /** Nothing was recorded between two times, so the master was not silent then. */
  void gap(long from, long to) {
    Episode last = silences.last();
    if (last != null && last.end >= from && last.start >= from - LEAST_SILENCE && !last.spoke) {
      silences.removeLast();
      silence = null;
    }
    lastSign = to;
    unacknowledged = 0;
  }
}

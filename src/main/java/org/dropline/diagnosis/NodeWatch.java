package org.dropline.diagnosis;

import java.util.Locale;
import java.util.stream.Stream;
import org.dropline.devicenet.DuplicateMacMessage;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/** Follows one slave's I/O, and notes each time that it is away. It draws no conclusion. */
final class NodeWatch {
  /** GE's master gives a slave up after three scans with no answer. */
  static final int MISSES_TO_LOSE = 3;

  final int mac;

  /** Away for three answers or more, or restarted. */
  final Episodes outages = new Episodes();

  /** One or two answers missed. */
  final Episodes slips = new Episodes();

  /** Unusually long waits of a COS node with no known heartbeat. They count only beside others. */
  final Episodes lulls = new Episodes();

  /** Where it was not asked when that was due: the adapter lost frames, or the master paused. */
  final Episodes skips = new Episodes();

  final Episodes duplicates = new Episodes();
  final Rhythm answers = new Rhythm();
  final Rhythm unasked = new Rhythm();
  final Rhythm heartbeat = new Rhythm();
  final IntervalWatch pace = new IntervalWatch();

  @Nullable Episode absence;
  long firstIo = Micros.NEVER;
  long lastIo = Micros.NEVER;
  long firstSpoke = Micros.NEVER;
  long lastSpoke = Micros.NEVER;

  /** Messages that were expected of it. */
  long expected;

  /** Answers and acknowledges whose question was not heard: the adapter lost it. */
  long orphans;

  /** How many of its messages could have been orphans. */
  long paired;

  /** Single misses with a pause of the whole bus behind them, which the adapter may have caused. */
  final Episodes doubts = new Episodes();

  /** Duplicate MAC ID checks that nobody answered, counting the two of one start as one. */
  int starts;

  long firstStart = Micros.NEVER;
  long lastStart = Micros.NEVER;
  long heartbeatSet = Micros.NEVER;
  String claimants = "";
  boolean cyclic;
  boolean released;
  boolean missedThisSecond;

  private final MessageStarts commands = new MessageStarts();
  private final MessageStarts responses = new MessageStarts();
  private final MessageStarts inputs = new MessageStarts();
  private long polledAt = Micros.NEVER;
  private long strobedAt = Micros.NEVER;
  private long pausedAt = Micros.NEVER;
  private boolean answersPolls;
  private boolean answersWithData;
  private boolean strobed;
  private int sinceSlip = Integer.MAX_VALUE / 2;
  private boolean awaitsAck;
  private boolean acknowledged;
  private int hash;
  private int lastHash;
  private long checkedAt = Micros.NEVER;
  private int checks;
  private @Nullable DuplicateMacMessage check;

  NodeWatch(int mac) {
    this.mac = mac;
  }

  /** A poll, or the master's COS or cyclic outputs. Returns where the frame lies in its message. */
  MessageStarts.Place command(long now, CanFrame frame) {
    responses.interrupt();
    MessageStarts.Place place = commands.accept(frame);
    if (place == MessageStarts.Place.FIRST) {
      // Outputs with suppressed acknowledges get no answer.
      if (polledAt != Micros.NEVER && (answersPolls || !unasked.started())) {
        miss(polledAt);
      }
      polledAt = now;
    } else if (place == MessageStarts.Place.STRAY && polledAt == Micros.NEVER) {
      polledAt = now;
      orphans++;
    }
    return place;
  }

  boolean emptyCommand(CanFrame frame) {
    return commands.empty(frame);
  }

  void response(long now, CanFrame frame) {
    commands.interrupt();
    MessageStarts.Place place = responses.accept(frame);
    if (place == MessageStarts.Place.FIRST
        || (place == MessageStarts.Place.STRAY && polledAt != Micros.NEVER)) {
      answered(now, polledAt != Micros.NEVER, answersPolls);
      polledAt = Micros.NEVER;
      answersPolls = true;
      answersWithData |= frame.length() > 0;
    }
  }

  void strobe(long now) {
    if (strobed && !released) {
      if (strobedAt != Micros.NEVER) {
        miss(strobedAt);
      }
      strobedAt = now;
    }
  }

  void strobeResponse(long now) {
    answered(now, strobedAt != Micros.NEVER, strobed);
    strobedAt = Micros.NEVER;
    strobed = true;
    answersWithData = true;
  }

  private void answered(long now, boolean asked, boolean known) {
    Episode away = absence;
    if (away == null && answers.started() && scanned() && answers.heardAt() > pausedAt) {
      long gap = now - answers.heardAt();
      pace.add(gap);
      if (gap > answers.usual() * 7 / 4 + 10 * Micros.MILLI) {
        skips.extend(answers.heardAt(), now, 0);
      }
    } else if (away != null) {
      answers.restart(now);
    }
    answers.heard(now, false);
    expected++;
    sinceSlip++;
    paired++;
    if (!asked && known && away == null) {
      orphan();
    }
    present(now);
  }

  /** An answer too many, just after one too few, was only late. */
  private void orphan() {
    Episode slip = slips.last();
    if (slip == null || sinceSlip > 2) {
      orphans++;
    } else if (--slip.amount <= 0) {
      slips.removeLast();
      sinceSlip = Integer.MAX_VALUE / 2;
    }
  }

  /** COS or cyclic inputs. Returns whether a message ended whose predecessor got no acknowledge. */
  boolean inputs(long now, CanFrame frame) {
    if (inputs.accept(frame) == MessageStarts.Place.FIRST) {
      hash = 0;
    }
    hash = 31 * hash + frame.hashCode();
    if (!inputs.complete()) {
      return false;
    }
    boolean unanswered = acknowledged && awaitsAck;
    message(now, hash == lastHash);
    lastHash = hash;
    awaitsAck = true;
    return unanswered;
  }

  /** The master's acknowledge proves that the node sent, even if that frame was not heard. */
  void acknowledge(long now) {
    inputs.interrupt();
    if (!awaitsAck && acknowledged && now - unasked.heardAt() > unasked.usual() / 4) {
      orphans++;
      unasked.restart(now);
      message(now, false);
    }
    awaitsAck = false;
    acknowledged = unasked.started();
    paired++;
  }

  private void message(long now, boolean repeat) {
    check(now);
    Episode away = absence;
    if (away != null && (away.reconnected || away.restarts > 0 || !away.overdue)) {
      unasked.restart(now);
    } else if (away == null && cyclic && !scanned() && unasked.heardAt() > pausedAt) {
      pace.add(now - unasked.heardAt());
    }
    unasked.heard(now, repeat);
    expected++;
    present(now);
  }

  /** Whether the master asks it for its inputs, so that both keep a steady pace. */
  boolean scanned() {
    return answers.usual() > 0
        && (answersWithData || (answers.samples() >= 16 && !unasked.started()));
  }

  private void miss(long askedAt) {
    Episode away = absence;
    if (away == null) {
      away = leave(askedAt);
    }
    away.amount++;
    away.overdue = false;
    missedThisSecond = true;
    expected++;
  }

  private Episode leave(long start) {
    Episode away = new Episode(Math.min(start, Math.max(0, lastIo)), start);
    away.fromStart = lastIo == Micros.NEVER;
    absence = away;
    return away;
  }

  private void present(long now) {
    Episode away = absence;
    if (away != null) {
      absence = null;
      away.end = now;
      file(away);
    }
    firstIo = firstIo == Micros.NEVER ? now : firstIo;
    lastIo = now;
    released = false;
    spoke(now);
  }

  private void file(Episode away) {
    if (away.overdue) {
      away.amount = messagesMissed(away, away.end);
      missedThisSecond |= away.amount > 0;
    }
    if (away.amount >= MISSES_TO_LOSE || away.restarts > 0 || away.reconnected) {
      outages.add(away);
      // What was open when it left says nothing about the new connection.
      polledAt = Micros.NEVER;
      strobedAt = Micros.NEVER;
      if (unasked.heardAt() < away.end) {
        unasked.restart(away.end);
      }
    } else if (away.overdue && !scanned() && unasked.period() == 0) {
      lulls.add(away);
    } else if (away.amount == 1 && pausedAt >= away.start && !away.overdue) {
      doubts.add(away);
    } else if (away.amount > 0 && !away.fromStart) {
      slips.add(away);
      sinceSlip = 0;
    }
  }

  /** How many messages an absence has cost by then, going by the node's rhythm. */
  long messagesMissed(Episode away, long now) {
    long period = scanned() ? answers.usual() : unasked.period();
    return period == 0 ? 0 : Math.max(0, Math.round((double) (now - away.lastGood) / period) - 1);
  }

  /** Notes that its next message is overdue. */
  void check(long now) {
    if (absence != null || released || lastIo == Micros.NEVER) {
      return;
    }
    if (scanned()) {
      long patience = Math.max(2 * Micros.SECOND, 6 * answers.usual());
      if (answers.waited(now) > patience && now - lastIo > patience) {
        leave(lastIo + answers.usual()).overdue = true;
      }
    } else if (unasked.started() && unasked.waited(now) > unasked.limit()) {
      leave(Math.max(lastIo, Math.min(now, unasked.heardAt() + unasked.longestWait()))).overdue =
          true;
    }
  }

  /** It sent a frame of any kind. */
  void spoke(long now) {
    firstSpoke = firstSpoke == Micros.NEVER ? now : firstSpoke;
    lastSpoke = now;
  }

  /** The whole bus was quiet for longer than it should be. */
  void pause(long now, boolean masterToo) {
    pausedAt = now;
    answers.excuse(now, masterToo);
    unasked.excuse(now, masterToo);
    awaitsAck = false;
    acknowledged = false;
  }

  /** Frames are known to be missing up to now. */
  void forgive(long now) {
    pause(now, true);
    polledAt = Micros.NEVER;
    strobedAt = Micros.NEVER;
  }

  /** Its master has ended its I/O connections, so nothing is expected of it. */
  void release() {
    released = true;
    polledAt = Micros.NEVER;
    strobedAt = Micros.NEVER;
  }

  /** A master has given it a packet rate, which starts a connection. */
  void connected(long now) {
    if (absence != null) {
      absence.reconnected = true;
    }
    strobed = false;
    forgive(now);
  }

  void duplicateCheck(long now, DuplicateMacMessage message) {
    DuplicateMacMessage before = now - checkedAt < 3 * Micros.SECOND / 2 ? check : null;
    boolean rival =
        before != null
            && (before.serialNumber() != message.serialNumber()
                || before.vendorId() != message.vendorId());
    if (message.response() || rival) {
      duplicates.extend(now, now, Micros.SECOND / 2);
      if (rival || claimants.isEmpty()) {
        claimants = (rival && before != null ? who(before) + " and " : "") + who(message);
      }
    } else if (before == null || ++checks > 2) {
      checks = 1;
      starts++;
      firstStart = firstStart == Micros.NEVER ? now : firstStart;
      lastStart = now;
      restarted(now);
    }
    spoke(now);
    if (!message.response()) {
      check = message;
      checkedAt = now;
    }
  }

  private void restarted(long now) {
    Episode away = absence;
    if (away == null && lastIo != Micros.NEVER) {
      away = leave(now);
    }
    if (away != null) {
      away.restarts++;
      away.latest = away.restarts > 1 ? now : away.latest;
    }
  }

  private static String who(DuplicateMacMessage message) {
    return String.format(
        Locale.ROOT, "vendor %d, serial number 0x%08X", message.vendorId(), message.serialNumber());
  }

  void forgetBefore(long time) {
    Stream.of(outages, slips, lulls, skips, doubts, duplicates)
        .forEach(list -> list.forgetBefore(time));
    expected /= 2;
    orphans /= 2;
    paired /= 2;
  }
}

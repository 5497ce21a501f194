package org.dropline.module.scanner;

import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.IoFragments;
import org.dropline.devicenet.Watchdog;
import org.dropline.link.can.CanFrame;
import org.dropline.project.Connection;
import org.dropline.project.settings.ConnectionSettings;

/** A polled connection. At most one poll is unanswered at a time. */
final class PolledIo extends ScannedIo {
  final long wireNanos;
  private final long updateNanos;
  private final PollCycle cycle;
  private final Watchdog answerWait;
  private boolean waiting;
  private long due;
  private int framesHeard;
  private int lastLength;
  private int singleFrameAnswers;

  PolledIo(ScanContext context, ScannedSlave slave, Connection connection, PollCycle cycle) {
    super(context, slave, connection);
    this.cycle = cycle;
    wireNanos = context.timing().wireNanos(connection);
    updateNanos = ScanTiming.nanos(connection.get(ConnectionSettings.UPDATE));
    answerWait = new Watchdog(context.port(), this::missed);
  }

  @Override
  void start() {
    super.start();
    singleFrameAnswers = 0;
    waiting = false;
    due = context.port().nanos();
    cycle.wake();
  }

  @Override
  void stop() {
    super.stop();
    answerWait.cancel();
  }

  /** How long until it wants a poll; {@link Long#MAX_VALUE} while it can take none. */
  long dueIn(long now) {
    return running && !waiting ? due - now : Long.MAX_VALUE;
  }

  void poll(long now) {
    // A late poll does not shift the next ones, unless it is later than half their interval.
    due = (now - due < updateNanos / 2 ? due : now) + updateNanos;
    waiting = true;
    framesHeard = 0;
    receiver.reset();
    answerWait.feed(context.timing().answerNanos());
    sendOutputs();
  }

  void makeDue() {
    due = context.port().nanos();
  }

  /** {@code delayNanos} is how long all that is sent now holds up a poll's answer. */
  void sendOutOfTurn(long delayNanos) {
    answerWait.extend(delayNanos);
    sendOutputs();
  }

  private void sendOutputs() {
    for (CanFrame frame :
        IoFragments.split(outputId(), context.gate().message(outputs), outputs.size())) {
      context.port().send(frame);
    }
  }

  @Override
  void hear(int messageId, CanFrame frame) {
    if (messageId != Identifiers.POLL_RESPONSE) {
      return;
    }
    framesHeard++;
    lastLength = frame.length();
    if (take(frame)) {
      singleFrameAnswers = 0;
      waiting = false;
      answerWait.disarm();
      cycle.settled(this);
    }
  }

  private void missed() {
    waiting = false;
    // A slave with eight bytes or fewer does not fragment, so its answer completes no message.
    singleFrameAnswers = framesHeard == 1 ? singleFrameAnswers + 1 : 0;
    if (singleFrameAnswers >= ScanTiming.MISSES_TO_LOSE) {
      answeredWrongly(lastLength, ScanTiming.MISSES_TO_LOSE);
    } else if (++misses >= ScanTiming.MISSES_TO_LOSE) {
      slave.lose("It missed three polls.");
    }
    cycle.settled(this);
  }
}

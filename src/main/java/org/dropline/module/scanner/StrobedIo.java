package org.dropline.module.scanner;

import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.project.Connection;

/** A strobed connection: one bit of the common command, and an answer to each. */
final class StrobedIo extends ScannedIo {
  private long firstUnanswered;

  StrobedIo(ScanContext context, ScannedSlave slave, Connection connection) {
    super(context, slave, connection);
  }

  boolean bit() {
    byte[] message = context.gate().message(outputs);
    return running && message.length > 0 && (message[0] & 1) != 0;
  }

  /** Counts a strobe as missed until its answer comes. */
  void beforeStrobe(long now) {
    if (misses == 0) {
      firstUnanswered = now;
    }
    // Strobes can follow each other faster than a desktop computer hears their answers.
    if (misses++ >= ScanTiming.MISSES_TO_LOSE
        && now - firstUnanswered >= context.timing().answerNanos()) {
      slave.lose("It missed three strobes.");
    }
  }

  @Override
  void hear(int messageId, CanFrame frame) {
    if (messageId == Identifiers.STROBE_RESPONSE) {
      take(frame);
    }
  }
}

package org.dropline.module.scanner;

import org.dropline.cip.ConnectionType;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.IoProducer;
import org.dropline.devicenet.Watchdog;
import org.dropline.link.can.CanFrame;
import org.dropline.project.Connection;
import org.dropline.project.settings.ConnectionSettings;
import org.jspecify.annotations.Nullable;

/** A COS or cyclic connection: each side sends unasked, and the other acknowledges. */
final class UnsolicitedIo extends ScannedIo {
  private final boolean acknowledged;
  private final long silenceNanos;
  private final Watchdog silence;
  private final @Nullable IoProducer producer;

  UnsolicitedIo(ScanContext context, ScannedSlave slave, Connection connection) {
    super(context, slave, connection);
    int rate = context.timing().packetRateMs(connection);
    acknowledged = !connection.get(ConnectionSettings.ACK_SUPPRESS);
    // The third message that is missing was due after three periods; it gets time to arrive.
    silenceNanos =
        ScanTiming.MISSES_TO_LOSE * ScanTiming.nanos(rate) + context.timing().answerNanos();
    silence = new Watchdog(context.port(), () -> slave.lose("It missed three updates."));
    producer =
        Handshake.sendsOutputsUnasked(slave.station(), connection)
            ? new IoProducer(
                context.port(),
                outputId(),
                outputs.size(),
                () -> context.gate().message(outputs),
                new IoProducer.Timing(
                    rate,
                    connection.get(ConnectionSettings.INHIBIT),
                    connection.type() == ConnectionType.COS,
                    acknowledged))
            : null;
  }

  @Override
  void start() {
    super.start();
    silence.feed(silenceNanos);
    flush();
  }

  @Override
  void stop() {
    super.stop();
    silence.cancel();
    if (producer != null) {
      producer.stop();
    }
  }

  /** Sends the outputs now, whatever the inhibit time. */
  void flush() {
    if (running && producer != null) {
      producer.produce();
    }
  }

  void outputsChanged() {
    if (producer != null) {
      producer.refresh();
    }
  }

  @Override
  void hear(int messageId, CanFrame frame) {
    if (messageId == Identifiers.POLL_RESPONSE && producer != null) {
      producer.acknowledged();
    } else if (messageId == Identifiers.SLAVE_COS && take(frame)) {
      silence.feed(silenceNanos);
      if (acknowledged) {
        context
            .port()
            .send(new CanFrame(Identifiers.group2(Identifiers.COS_ACK, slave.mac()), new byte[0]));
      }
    }
  }
}

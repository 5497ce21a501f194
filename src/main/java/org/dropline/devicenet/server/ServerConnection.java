package org.dropline.devicenet.server;

import java.util.concurrent.TimeUnit;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.ConnectionObject;
import org.dropline.devicenet.Watchdog;
import org.dropline.link.can.CanPort;

/** What a server's explicit and I/O connections share: state, packet rate and watchdog. */
abstract class ServerConnection {
  static final int NO_ID = 0xFFFF;

  /** With their codes in attribute 1. */
  enum State {
    DELETED(0),
    CONFIGURING(1),
    ESTABLISHED(3),
    TIMED_OUT(4),
    DEFERRED(5);

    private final int code;

    State(int code) {
      this.code = code;
    }
  }

  final CanPort port;
  final int producedId;
  final int consumedId;
  final Watchdog watchdog;
  State state;
  int packetRateMs;

  ServerConnection(CanPort port, int producedId, int consumedId, State state) {
    this.port = port;
    this.producedId = producedId;
    this.consumedId = consumedId;
    this.state = state;
    this.watchdog = new Watchdog(port, this::timedOut);
  }

  abstract void timedOut();

  final ExplicitReply serve(ExplicitRequest request) {
    if (request.service() != Services.RESET) {
      return attributes().serve(request);
    }
    return request.data().length > 0 ? ExplicitReply.error(GeneralStatus.TOO_MUCH_DATA) : reset();
  }

  /** The Reset service starts the watchdog again. */
  ExplicitReply reset() {
    feedWatchdog();
    return ExplicitReply.success();
  }

  /** This connection as an instance of the Connection Object. */
  Attributes attributes() {
    return new Attributes()
        .number(1, 1, () -> state.code)
        .number(4, 2, () -> producedId)
        .number(5, 2, () -> consumedId)
        .number(ConnectionObject.PACKET_RATE, 2, () -> packetRateMs)
        .settable(ConnectionObject.PACKET_RATE, 2, this::setPacketRate);
  }

  ExplicitReply setPacketRate(byte[] value) {
    packetRateMs = LittleEndian.uint(value, 0);
    feedWatchdog();
    return ExplicitReply.success(value);
  }

  final void feedWatchdog() {
    if (packetRateMs == 0) {
      watchdog.cancel();
    } else {
      watchdog.feed(watchdogNanos());
    }
  }

  final long watchdogNanos() {
    return ConnectionObject.WATCHDOG_PACKETS * TimeUnit.MILLISECONDS.toNanos(packetRateMs);
  }

  void delete() {
    state = State.DELETED;
    watchdog.cancel();
  }
}

package org.dropline.devicenet;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.dropline.link.can.CanPort;

/**
 * Sends one direction of a COS or cyclic connection: at each heartbeat, on a change once the
 * inhibit time has passed, and again when an acknowledgement does not come.
 */
public final class IoProducer {
  /** A repeat comes this long after an {@link IoReceiver} has forgotten a broken message. */
  private static final long REPEAT_MARGIN_NANOS = 10_000_000;

  /** A heartbeat of 0 is none. A cyclic connection does not send on a change. */
  public record Timing(int heartbeatMs, int inhibitMs, boolean onChange, boolean acknowledged) {}

  private final CanPort port;
  private final int id;
  private final int size;
  private final Supplier<byte[]> data;
  private final Timing timing;
  private final Watchdog next;
  private final Watchdog ackWait;
  private byte[] sent = new byte[0];
  private long sentAt;
  private boolean running;
  private IntSupplier ackTimerMs = () -> 0;
  private IntSupplier retries = () -> 1;
  private int repeats;

  public IoProducer(CanPort port, int id, int size, Supplier<byte[]> data, Timing timing) {
    this.port = port;
    this.id = id;
    this.size = size;
    this.data = data;
    this.timing = timing;
    this.next = new Watchdog(port, this::produce);
    this.ackWait = new Watchdog(port, this::repeat);
  }

  /** In place of one repeat. No repeat comes before a receiver would forget a broken message. */
  public void repeatAs(IntSupplier timerMs, IntSupplier limit) {
    ackTimerMs = timerMs;
    retries = limit;
  }

  /** Sends now, whatever the timers say, and goes on from there. */
  public void produce() {
    running = true;
    transmit();
    repeats = 0;
    awaitAck();
    if (timing.heartbeatMs > 0) {
      next.feed(TimeUnit.MILLISECONDS.toNanos(timing.heartbeatMs));
    } else {
      next.disarm();
    }
  }

  /** Looks whether the data has changed. */
  public void refresh() {
    if (running && timing.onChange && !Arrays.equals(data.get(), sent)) {
      long wait = sentAt + TimeUnit.MILLISECONDS.toNanos(timing.inhibitMs) - port.nanos();
      if (wait > 0) {
        next.feed(wait);
      } else {
        produce();
      }
    }
  }

  public void acknowledged() {
    ackWait.disarm();
  }

  public void stop() {
    running = false;
    next.cancel();
    ackWait.cancel();
  }

  private void awaitAck() {
    if (timing.acknowledged && repeats < retries.getAsInt()) {
      ackWait.feed(
          Math.max(
              TimeUnit.MILLISECONDS.toNanos(ackTimerMs.getAsInt()),
              IoReceiver.longestPauseNanos(size) + REPEAT_MARGIN_NANOS));
    }
  }

  private void repeat() {
    repeats++;
    transmit();
    awaitAck();
  }

  private void transmit() {
    sent = data.get();
    sentAt = port.nanos();
    IoFragments.split(id, sent, size).forEach(port::send);
  }
}

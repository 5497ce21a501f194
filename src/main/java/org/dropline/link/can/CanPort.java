package org.dropline.link.can;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.dropline.support.Clock;
import org.dropline.support.LinkException;

/**
 * One station's place on a CAN bus, real or simulated, with its clock.
 *
 * <p>Listeners, timers and tasks all run on one thread, one at a time, so protocol code needs no
 * locks and must not block. From any other thread call only {@link #execute} and {@link #close}. A
 * port does not hear its own frames. Once it is closed, its timers and tasks no longer run.
 */
public interface CanPort extends Clock, Executor, AutoCloseable {
  /** A listener or timer that can be withdrawn. */
  @FunctionalInterface
  interface Handle {
    void cancel();
  }

  /** Queues a frame. A failure arrives through {@link #onFailure}. */
  void send(CanFrame frame);

  Handle onFrame(Consumer<CanFrame> listener);

  /** Hears that the link is lost for good: an unplugged adapter, bus-off. */
  Handle onFailure(Consumer<LinkException> listener);

  /** Hears of errors on the wire and of lost frames. Neither ends the link. */
  Handle onTrouble(Consumer<BusTrouble> listener);

  /**
   * While a frame's listeners run: when it was on the wire, by the adapter's own timestamp where
   * there is one. It can be a little before or after {@link #nanos}.
   */
  long frameNanos();

  Handle after(Duration delay, Runnable task);

  /**
   * What the user should know about the adapter and the bus so far, such as errors on the wire. May
   * be called from any thread.
   */
  default List<String> notices() {
    return List.of();
  }

  /** Sends what is queued and releases the adapter. Never hangs. */
  @Override
  void close();
}

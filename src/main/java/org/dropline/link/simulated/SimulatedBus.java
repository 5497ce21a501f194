package org.dropline.link.simulated;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dropline.cip.Baud;
import org.dropline.link.can.AbstractPort;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.EventLoop;
import org.dropline.link.can.Listeners;
import org.dropline.link.can.Ticks;
import org.dropline.support.Clock;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * A CAN bus in memory. All its ports share one thread and one clock, which starts at zero.
 *
 * <p>On a paced bus a frame takes its wire time, each port sends in order, and the lowest waiting
 * identifier wins arbitration. On an unpaced one frames arrive in the order sent, after the
 * sender's task has ended. The methods of the bus itself may be called from any thread.
 */
public final class SimulatedBus implements Clock, AutoCloseable {
  private static final long SPIN_NANOS = 70_000;
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(2);

  private final EventLoop loop;
  private final long bitNanos;
  private final List<Port> ports = new CopyOnWriteArrayList<>();
  private final List<Port> contenders = new ArrayList<>();
  private final Queue<Waiting> unpaced = new ArrayDeque<>();
  private final Listeners<CanFrame> taps = new Listeners<>();
  private volatile Predicate<CanFrame> lost = frame -> false;
  private boolean busy;
  private long freeAt;

  private SimulatedBus(EventLoop loop, long bitNanos) {
    this.loop = loop;
    this.bitNanos = bitNanos;
  }

  /** Time stands still until {@link #advance} or {@link #runUntil}; frames take no time. */
  public static SimulatedBus virtual() {
    return new SimulatedBus(EventLoop.virtual(), 0);
  }

  /** Virtual time, in which each frame takes its wire time. */
  public static SimulatedBus virtual(Baud baud) {
    return new SimulatedBus(EventLoop.virtual(), baud.bitNanos());
  }

  /** Runs on a thread of its own, paced to the baud rate. */
  public static SimulatedBus realTime(Baud baud) {
    return realTime(baud, Ticks.SYSTEM);
  }

  public static SimulatedBus realTime(Baud baud, Ticks ticks) {
    SimulatedBus bus = new SimulatedBus(EventLoop.simulating(ticks), baud.bitNanos());
    bus.loop.start("simulated-bus", SPIN_NANOS, e -> bus.ports.forEach(port -> port.crash(e)));
    return bus;
  }

  /** Connects a new station. */
  public Port port() {
    Port port = new Port();
    ports.add(port);
    return port;
  }

  /** Hears every frame that is delivered, before the ports do. */
  public CanPort.Handle tap(Consumer<CanFrame> listener) {
    return taps.add(listener);
  }

  /** Every station that is plugged in reports one error frame. */
  public void errorFrame() {
    loop.execute(
        () ->
            ports.stream()
                .filter(port -> port.plugged)
                .forEach(port -> port.report(BusTrouble.ERROR_FRAME)));
  }

  /** From now on, that share of the frames reaches nobody. */
  public void loseFrames(double share, long seed) {
    Random random = new Random(seed);
    loseFrames(frame -> random.nextDouble() < share);
  }

  /** From now on, the frames that match reach nobody. */
  public void loseFrames(Predicate<CanFrame> which) {
    lost = which;
  }

  @Override
  public long nanos() {
    return loop.nanos();
  }

  /** Runs everything that falls due in that much virtual time, on the caller's thread. */
  public void advance(Duration time) {
    runUntil(() -> false, time);
  }

  /** Advances virtual time until the condition holds; false when the limit came first. */
  public boolean runUntil(BooleanSupplier condition, Duration limit) {
    return loop.advance(nanos() + limit.toNanos(), condition);
  }

  /** Stops the bus. Ports that are still open hear of it as a failure. */
  @Override
  public void close() {
    finish(
        () -> {
          ports.forEach(port -> port.lose(new LinkException("The simulated network was stopped.")));
          loop.stop();
        });
  }

  private void finish(Runnable last) {
    CountDownLatch done = new CountDownLatch(1);
    loop.execute(
        () -> {
          last.run();
          done.countDown();
        });
    if (loop.mayWait()) {
      AbstractPort.await(done, CLOSE_LIMIT);
    }
  }

  private void queue(Waiting waiting) {
    if (bitNanos == 0) {
      unpaced.add(waiting);
    } else {
      if (waiting.sender.outbox.isEmpty()) {
        contenders.add(waiting.sender);
      }
      waiting.sender.outbox.add(waiting);
    }
    if (!busy) {
      busy = true;
      loop.at(waiting.since, this::startNext);
    }
  }

  private void startNext() {
    Waiting next = bitNanos == 0 ? unpaced.poll() : arbitrate();
    busy = next != null;
    if (next != null) {
      // Counting from when the wire fell free keeps a late wake-up from slowing the bus.
      freeAt = Math.max(freeAt, next.since) + next.frame.wireBits() * bitNanos;
      loop.at(freeAt, () -> deliver(next));
    }
  }

  private @Nullable Waiting arbitrate() {
    long earliest = Long.MAX_VALUE;
    for (Port port : contenders) {
      earliest = Math.min(earliest, port.outbox.element().since);
    }
    long start = Math.max(freeAt, earliest);
    Waiting winner = null;
    for (Port port : contenders) {
      Waiting head = port.outbox.element();
      if (head.since <= start && (winner == null || head.frame.id() < winner.frame.id())) {
        winner = head;
      }
    }
    if (winner != null) {
      winner.sender.outbox.remove();
      if (winner.sender.outbox.isEmpty()) {
        contenders.remove(winner.sender);
      }
    }
    return winner;
  }

  private void deliver(Waiting sent) {
    try {
      if (sent.sender.plugged && !lost.test(sent.frame)) {
        taps.tell(sent.frame);
        for (Port port : ports) {
          if (port.plugged && !port.equals(sent.sender)) {
            port.hear(sent.frame);
          }
        }
      }
    } finally {
      startNext();
    }
  }

  private record Waiting(Port sender, CanFrame frame, long since) {}

  /** One station, with the faults that a test or a user can give it from any thread. */
  public final class Port extends AbstractPort {
    private final Queue<Waiting> outbox = new ArrayDeque<>();
    private volatile boolean plugged = true;

    private Port() {}

    /** Pulls the drop cable: the station runs on, but hears nothing and is not heard. */
    public void unplug() {
      plugged = false;
    }

    public void plugIn() {
      plugged = true;
    }

    /** Loses the link for good, as an unplugged adapter or bus-off does. */
    public void fail(LinkException cause) {
      post(() -> lose(cause));
    }

    @Override
    public long nanos() {
      return loop.nanos();
    }

    @Override
    protected void transmit(CanFrame frame) {
      if (!plugged) {
        return;
      }
      if (loop.mayWait()) {
        loop.execute(() -> transmit(frame));
      } else {
        queue(new Waiting(this, frame, nanos()));
      }
    }

    @Override
    protected Handle schedule(Duration delay, Runnable task) {
      return loop.at(nanos() + delay.toNanos(), task);
    }

    @Override
    protected void post(Runnable task) {
      loop.execute(task);
    }

    @Override
    public void close() {
      finish(
          () -> {
            markClosed();
            ports.remove(this);
          });
    }
  }
}

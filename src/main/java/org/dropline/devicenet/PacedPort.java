package org.dropline.devicenet;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.can.ForwardingPort;
import org.dropline.link.can.Ticks;

/**
 * Holds a client's frames, together with the answers that they draw, to a share of the bus. A timer
 * starts only when the frames sent before it have left, so waiting here never causes a time-out.
 */
public final class PacedPort extends ForwardingPort {
  /** Of the bit rate, without stuff bits; the rest of 30 % is left for those. */
  private static final double SHARE = 0.27;

  private static final int FULL_FRAME_BITS = 111;

  /** How much of a late wake-up is made up for: at least one step of the system's timer. */
  private static final long SLACK_NANOS = Math.max(5_000_000, Ticks.SYSTEM.stepNanos());

  private final CanPort port;
  private final long nanosPerBit;
  private final ArrayDeque<Entry> queue = new ArrayDeque<>();
  private long readyAt;
  private boolean waiting;

  private record Entry(CanFrame frame, List<Runnable> afterwards) {}

  /** Call on the port's thread. {@code mac} is the client's own. */
  public PacedPort(CanPort port, Baud baud, int mac) {
    super(port);
    this.port = port;
    this.nanosPerBit = (long) Math.ceil(baud.bitNanos() / SHARE);
    this.readyAt = port.nanos();
    port.onFrame(
        frame -> {
          if (isAnswer(frame) && ExplicitHeader.mac(frame) == mac) {
            readyAt -= (FULL_FRAME_BITS - frame.wireBits()) * nanosPerBit;
          }
        });
  }

  private static boolean isAnswer(CanFrame frame) {
    int group = Identifiers.group(frame.id());
    int message = Identifiers.messageId(frame.id());
    return group == 3
        ? message != Identifiers.UCMM_REQUEST
        : group == 2 && message == Identifiers.EXPLICIT_RESPONSE;
  }

  @Override
  public void send(CanFrame frame) {
    queue.add(new Entry(frame, new ArrayList<>()));
    drain();
  }

  private void drain() {
    while (!waiting && !queue.isEmpty()) {
      long now = port.nanos();
      if (readyAt > now) {
        waiting = true;
        port.after(
            Duration.ofNanos(readyAt - now),
            () -> {
              waiting = false;
              drain();
            });
        return;
      }
      Entry next = queue.remove();
      readyAt = Math.max(readyAt, now - SLACK_NANOS) + bitsWithAnswers(next.frame()) * nanosPerBit;
      port.send(next.frame());
      next.afterwards().forEach(Runnable::run);
    }
  }

  /** Answers are paid for in advance as full frames, and the change comes back with them. */
  private static int bitsWithAnswers(CanFrame frame) {
    boolean last =
        ExplicitHeader.isFragment(frame)
            && ExplicitHeader.fragmentType(frame) == ExplicitHeader.LAST;
    return frame.wireBits() + (last ? 2 : 1) * FULL_FRAME_BITS;
  }

  /** Drops what has not left yet. */
  public void discard() {
    List<Entry> dropped = List.copyOf(queue);
    queue.clear();
    dropped.forEach(entry -> entry.afterwards().forEach(Runnable::run));
  }

  @Override
  public Handle after(Duration delay, Runnable task) {
    if (queue.isEmpty()) {
      return port.after(delay, task);
    }
    Deferred timer = new Deferred();
    queue.getLast().afterwards().add(() -> timer.start(delay, task));
    return timer;
  }

  private final class Deferred implements Handle {
    private Handle started = () -> {};
    private boolean cancelled;

    void start(Duration delay, Runnable task) {
      if (!cancelled) {
        started = port.after(delay, task);
      }
    }

    @Override
    public void cancel() {
      cancelled = true;
      started.cancel();
    }
  }
}

package org.dropline.online.traffic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.dropline.cip.Baud;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.links.BorrowedPort;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * Stamps a port's frames with the time of day and hands them to one other thread. That thread may
 * stall for most of a minute on a full bus, at a slow disk or terminal, without loss.
 */
public final class LiveCapture implements AutoCloseable {
  private static final int MAX_WAITING = 1 << 18;
  private static final long SILENCE_MICROS = 3_000_000;
  private static final long TICK_MS = 100;

  /** What {@link #run} reports, on the thread that called it. */
  public interface Observer {
    void frame(CapturedFrame captured);

    /** An error on the wire, or lost frames, in its order among the frames. */
    default void trouble(BusTrouble kind, long micros) {}

    /** Something to tell the user, once. */
    void notice(String text);

    /** About ten times a second, traffic or none. */
    void tick(long nowMicros);
  }

  private sealed interface Heard {
    long micros();
  }

  private record Frame(long micros, CanFrame frame) implements Heard {}

  private record Trouble(long micros, BusTrouble kind) implements Heard {}

  private final CanPort port;
  private final Supplier<String> silence;
  private final long startNanos;
  private final long startMicros;
  private final BlockingQueue<Heard> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
  private final Set<String> told = new HashSet<>();
  private volatile boolean overflowed;
  private boolean dropping;
  private long lastMicros;
  private volatile @Nullable LinkException failure;

  /** Takes the port over: closing the capture gives it back. */
  public LiveCapture(BorrowedPort port) {
    this(port, port::silence);
  }

  public LiveCapture(CanPort port, String linkName, Baud baud) {
    this(port, () -> CanFaults.silentBus(linkName, baud));
  }

  private LiveCapture(CanPort port, Supplier<String> silence) {
    this.port = port;
    this.silence = silence;
    startNanos = port.nanos();
    startMicros = System.currentTimeMillis() * 1000;
    port.execute(
        () -> {
          port.onFrame(this::heard);
          port.onTrouble(kind -> queue(new Trouble(Math.max(lastMicros, nowMicros()), kind)));
          port.onFailure(lost -> failure = lost);
        });
  }

  /** The adapter's timestamps and the times of Dropline's own frames must stay in order. */
  private void heard(CanFrame frame) {
    lastMicros = Math.max(lastMicros, startMicros + (port.frameNanos() - startNanos) / 1000);
    queue(new Frame(lastMicros, frame));
  }

  private void queue(Heard next) {
    // Only this thread adds, so the room for the mark and the frame cannot be taken meanwhile.
    if (dropping && waiting.remainingCapacity() > 1) {
      waiting.add(new Trouble(next.micros(), BusTrouble.LOST_FRAMES));
      dropping = false;
    }
    if (dropping || !waiting.offer(next)) {
      dropping = true;
      overflowed = true;
    }
  }

  private long nowMicros() {
    return startMicros + (port.nanos() - startNanos) / 1000;
  }

  /**
   * Reports, and records, until {@code stop} holds, then hands over what had arrived by then.
   * Throws {@link LinkException} when the link is lost, also after the frames that came before.
   */
  public void run(Observer observer, @Nullable CaptureWriter recording, BooleanSupplier stop) {
    long lastFrame = startMicros;
    boolean ending = false;
    while (!ending) {
      ending = stop.getAsBoolean() || failure != null || Thread.currentThread().isInterrupted();
      long until = nowMicros() + (ending ? 0 : TICK_MS * 1000);
      // At the end, a frame whose timestamp runs a little ahead of the clock still counts.
      long last = ending ? until + TICK_MS * 1000 : until;
      for (Heard next = next(until);
          next != null;
          next = next.micros() < last ? next(until) : null) {
        if (next instanceof Frame frame) {
          lastFrame = frame.micros;
          CapturedFrame captured = new CapturedFrame(frame.micros, frame.frame);
          if (recording != null) {
            recording.write(captured);
          }
          observer.frame(captured);
        } else if (next instanceof Trouble trouble) {
          if (recording != null) {
            recording.write(CaptureMark.of(trouble.kind, trouble.micros));
          }
          observer.trouble(trouble.kind, trouble.micros);
        }
      }
      if (recording != null) {
        recording.flush();
      }
      long now = waiting.isEmpty() ? Math.max(lastFrame, nowMicros()) : lastFrame;
      List<String> notices = new ArrayList<>(port.notices());
      if (overflowed) {
        notices.add("Frames were lost: the screen or the disk was too slow for the bus.");
      }
      if (lastFrame == startMicros && now - startMicros > SILENCE_MICROS) {
        notices.add(silence.get());
      }
      notices.stream().filter(told::add).forEach(observer::notice);
      observer.tick(now);
    }
    LinkException lost = failure;
    if (lost != null) {
      throw lost;
    }
  }

  private @Nullable Heard next(long untilMicros) {
    try {
      return waiting.poll(untilMicros - nowMicros(), TimeUnit.MICROSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return waiting.poll();
    }
  }

  @Override
  public void close() {
    port.close();
  }
}

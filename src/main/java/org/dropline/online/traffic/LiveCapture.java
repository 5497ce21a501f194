package org.dropline.online.traffic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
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

    /** Something to tell the user, once. */
    void notice(String text);

    /** About ten times a second, traffic or none. */
    void tick(long nowMicros);
  }

  private final CanPort port;
  private final String silence;
  private final long startNanos;
  private final long startMicros;
  private final BlockingQueue<CapturedFrame> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
  private final Set<String> told = new HashSet<>();
  private volatile boolean overflowed;
  private volatile @Nullable LinkException failure;

  /** Takes the port over: closing the capture closes it. */
  public LiveCapture(CanPort port, String linkName, Baud baud) {
    this.port = port;
    silence = CanFaults.silentBus(linkName, baud);
    startNanos = port.nanos();
    startMicros = System.currentTimeMillis() * 1000;
    port.execute(
        () -> {
          port.onFrame(this::heard);
          port.onFailure(lost -> failure = lost);
        });
  }

  private void heard(CanFrame frame) {
    if (!waiting.offer(new CapturedFrame(nowMicros(), frame))) {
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
      for (CapturedFrame next = next(until);
          next != null;
          next = next.micros() < until ? next(until) : null) {
        lastFrame = next.micros();
        if (recording != null) {
          recording.write(next);
        }
        observer.frame(next);
      }
      if (recording != null) {
        recording.flush();
      }
      long now = waiting.isEmpty() ? nowMicros() : lastFrame;
      List<String> notices = new ArrayList<>(port.notices());
      if (overflowed) {
        notices.add("Frames were lost: the screen or the disk did not keep up with the bus.");
      }
      if (lastFrame == startMicros && now - startMicros > SILENCE_MICROS) {
        notices.add(silence);
      }
      notices.stream().filter(told::add).forEach(observer::notice);
      observer.tick(now);
    }
    LinkException lost = failure;
    if (lost != null) {
      throw lost;
    }
  }

  private @Nullable CapturedFrame next(long untilMicros) {
    try {
      return waiting.poll(untilMicros - nowMicros(), TimeUnit.MICROSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }

  @Override
  public void close() {
    port.close();
  }
}

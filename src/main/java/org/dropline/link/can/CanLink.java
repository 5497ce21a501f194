package org.dropline.link.can;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.dropline.cip.Baud;
import org.jspecify.annotations.Nullable;

/**
 * The driver of a CAN adapter. It is off the bus until {@link #listen} or {@link #join}, which may
 * be called again to change the rate or the mode. One thread reads while another writes, and never
 * during such a change. Every call throws {@link LinkException} when the link is lost. Only a
 * {@link LinkPort} calls a driver.
 */
public abstract class CanLink implements AutoCloseable {
  /** How long a read waits, which bounds how long a change or closing waits for the reader. */
  protected static final Duration READ_WAIT = Duration.ofMillis(20);

  /** How long the last frames get to leave before the adapter is taken off the bus. */
  protected static final Duration LAST_FRAMES = Duration.ofMillis(50);

  private static final Duration SEND_LIMIT = Duration.ofSeconds(2);

  /** Whether the adapter takes part in the bus. */
  public enum Mode {
    ACTIVE,
    /** No frame is sent, and no acknowledge bit where the adapter can be told so. */
    LISTEN_ONLY
  }

  /** Takes what a driver finds while it reads, besides the frame that it returns. */
  interface Sink {
    default void stamp(long nanos) {}

    default void foreignFrame() {}

    default void trouble(BusTrouble kind) {}
  }

  protected final String name;
  private final Set<String> notices = new CopyOnWriteArraySet<>();
  volatile Sink sink = new Sink() {};

  protected CanLink(String name) {
    this.name = name;
  }

  /** False where the system sets the rate and the mode. Opening then changes nothing on the bus. */
  protected boolean setsBaud() {
    return true;
  }

  /**
   * Goes on the bus in a listen-only mode that is certain. An adapter that cannot confirm that mode
   * returns false, and stays off the bus. Frames from before the call are dropped.
   */
  protected abstract boolean listen(Baud baud);

  /** After {@link #listen} has said no: why, as whole sentences. */
  protected String whyNotListening() {
    return "The adapter on " + name + " has no listen-only mode.";
  }

  /** Goes on the bus. Listen-only is asked for here without any confirmation. */
  protected abstract void join(Baud baud, Mode mode);

  /** The next frame that DeviceNet could use, or null when none came within a short wait. */
  protected abstract @Nullable CanFrame read();

  protected abstract void write(CanFrame frame);

  @Override
  public abstract void close();

  /** Gives the frame that {@link #read} is about to return the adapter's own time. */
  protected final void stamp(long nanos) {
    sink.stamp(nanos);
  }

  /** An extended, remote or CAN FD frame. It is of no use to DeviceNet, but it proves the rate. */
  protected final void foreignFrame() {
    sink.foreignFrame();
  }

  protected final void trouble(BusTrouble kind) {
    notice(kind == BusTrouble.LOST_FRAMES ? CanFaults.overrun(name) : CanFaults.busErrors(name));
    sink.trouble(kind);
  }

  protected final void notice(String text) {
    notices.add(text);
  }

  final List<String> notices() {
    return List.copyOf(notices);
  }

  final void forgetNotices() {
    notices.clear();
  }

  /** Repeats a write while the driver's queue is full. It stays full when nobody acknowledges. */
  protected final void untilTaken(BooleanSupplier attempt) {
    long deadline = System.nanoTime() + SEND_LIMIT.toNanos();
    while (!attempt.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw CanFaults.cannotSend(name);
      }
      LockSupport.parkNanos(500_000);
    }
  }
}

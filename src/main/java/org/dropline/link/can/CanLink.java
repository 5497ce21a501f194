package org.dropline.link.can;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An open CAN adapter. One thread reads while another writes; both throw {@link LinkException} when
 * the link is lost. Protocol code uses it through {@link #start}.
 */
public abstract class CanLink implements AutoCloseable {
  /** How long a read waits, which bounds how long closing waits for the reader. */
  public static final Duration READ_WAIT = Duration.ofMillis(50);

  private static final Duration SEND_LIMIT = Duration.ofSeconds(2);

  /** Whether the adapter takes part in the bus. */
  public enum Mode {
    ACTIVE,
    /** No frame is sent, and no acknowledge bit where the adapter can be told so. */
    LISTEN_ONLY
  }

  public final String name;
  public final Mode mode;
  private final Set<String> notices = new CopyOnWriteArraySet<>();

  public CanLink(String name, Mode mode) {
    this.name = name;
    this.mode = mode;
  }

  /** The next frame that DeviceNet could use, or null when none came within a short wait. */
  public abstract @Nullable CanFrame read();

  public abstract void write(CanFrame frame);

  @Override
  public abstract void close();

  /** Gives the adapter its threads. Closing the port closes the adapter. */
  public final CanPort start() {
    return LinkPort.start(this);
  }

  public final void notice(String text) {
    notices.add(text);
  }

  final List<String> notices() {
    return List.copyOf(notices);
  }

  /** Repeats a write while the driver's queue is full. It stays full when nobody acknowledges. */
  public final void untilTaken(BooleanSupplier attempt) {
    long deadline = System.nanoTime() + SEND_LIMIT.toNanos();
    while (!attempt.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw CanFaults.cannotSend(name);
      }
      LockSupport.parkNanos(500_000);
    }
  }
}

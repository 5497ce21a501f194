package org.dropline.link.can;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/** What every {@link CanPort} shares: its listeners, and silence once it has failed or closed. */
public abstract class AbstractPort implements CanPort {
  private final Listeners<CanFrame> frames = new Listeners<>();
  private final Listeners<LinkException> failures = new Listeners<>();
  private final Listeners<BusTrouble> troubles = new Listeners<>();
  private long frameNanos;
  private volatile @Nullable LinkException failure;
  private volatile boolean closed;

  protected abstract void transmit(CanFrame frame);

  protected abstract Handle schedule(Duration delay, Runnable task);

  protected abstract void post(Runnable task);

  @Override
  public final void send(CanFrame frame) {
    if (alive()) {
      transmit(frame);
    }
  }

  @Override
  public final Handle onFrame(Consumer<CanFrame> listener) {
    Handle handle = frames.add(listener);
    listenerAdded();
    return handle;
  }

  void listenerAdded() {}

  @Override
  public final Handle onFailure(Consumer<LinkException> listener) {
    LinkException earlier = failure;
    if (earlier == null) {
      return failures.add(listener);
    }
    Listeners<LinkException> late = new Listeners<>();
    Handle handle = late.add(listener);
    execute(() -> late.tell(earlier));
    return handle;
  }

  @Override
  public final Handle after(Duration delay, Runnable task) {
    return schedule(delay, whileOpen(task));
  }

  @Override
  public final void execute(Runnable task) {
    post(whileOpen(task));
  }

  private Runnable whileOpen(Runnable task) {
    return () -> {
      if (!closed) {
        task.run();
      }
    };
  }

  public final void hear(CanFrame frame) {
    hear(frame, nanos());
  }

  final void hear(CanFrame frame, long onWireNanos) {
    if (alive()) {
      frameNanos = onWireNanos;
      frames.tell(frame);
    }
  }

  @Override
  public final long frameNanos() {
    return frameNanos;
  }

  @Override
  public final Handle onTrouble(Consumer<BusTrouble> listener) {
    return troubles.add(listener);
  }

  /** Call on the port's thread. */
  public final void report(BusTrouble kind) {
    if (alive()) {
      troubles.tell(kind);
    }
  }

  public final void lose(LinkException cause) {
    if (alive()) {
      failure = cause;
      failures.tell(cause);
    }
  }

  /** Whoever waits on this port must learn that the code they wait for has thrown. */
  public final void crash(Throwable cause) {
    lose(CanFaults.unexpected(cause));
  }

  public final void markClosed() {
    closed = true;
  }

  /** False once it has failed or closed. */
  public final boolean alive() {
    return !closed && failure == null;
  }

  /** Waits a bounded time, also on a thread that Cancel has interrupted. */
  public static void await(CountDownLatch done, Duration limit) {
    boolean interrupted = Thread.interrupted();
    try {
      done.await(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}

package org.dropline.link.can;

import java.util.Objects;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dropline.support.Clock;
import org.jspecify.annotations.Nullable;

/** Tasks and timers that run one at a time, on a thread of their own or as a test moves time. */
public final class EventLoop implements Clock, Executor {
  private static final long IDLE_NANOS = 1_000_000_000L;

  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final TreeSet<Timer> timers =
      new TreeSet<>(
          (a, b) -> a.due != b.due ? Long.compare(a.due, b.due) : Long.compare(a.order, b.order));
  private final long origin = System.nanoTime();
  private final boolean virtual;
  private final Ticks ticks;
  private final long maxLagNanos;
  private volatile @Nullable Thread thread;
  private volatile boolean stopped;
  private volatile long virtualNow;
  private long replayedNow;
  private long timersMade;

  private EventLoop(boolean virtual, Ticks ticks, long maxLagNanos) {
    this.virtual = virtual;
    this.ticks = ticks;
    this.maxLagNanos = maxLagNanos;
  }

  public static EventLoop virtual() {
    return new EventLoop(true, Ticks.SYSTEM, 0);
  }

  public static EventLoop realTime() {
    return new EventLoop(false, Ticks.SYSTEM, 0);
  }

  /**
   * Real time for a simulation. Where sleeps end in coarse steps, it wakes late and then plays each
   * timer at the time that it was due, so that an exchange of frames does not take a step for each.
   */
  public static EventLoop simulating(Ticks ticks) {
    return new EventLoop(false, ticks, 2 * ticks.stepNanos());
  }

  /**
   * Starts the thread. It stays awake for the last {@code spinNanos} before a timer, since a sleep
   * overshoots. A task that throws is reported and the loop goes on.
   */
  public void start(String name, long spinNanos, Consumer<Throwable> onCrash) {
    Thread runner = new Thread(() -> run(spinNanos, onCrash), name);
    runner.setDaemon(true);
    thread = runner;
    runner.start();
  }

  @Override
  public long nanos() {
    if (virtual) {
      return virtualNow;
    }
    return maxLagNanos > 0 && Thread.currentThread().equals(thread) ? replayedNow : realNanos();
  }

  private long realNanos() {
    return System.nanoTime() - origin;
  }

  /** Moves the loop's own time on, to the next timer at most. */
  private void replay() {
    if (maxLagNanos > 0) {
      long real = realNanos();
      long next = timers.isEmpty() ? real : Math.min(real, timers.first().due);
      replayedNow = Math.max(replayedNow, Math.max(next, real - maxLagNanos));
    }
  }

  @Override
  public void execute(Runnable task) {
    if (!stopped) {
      tasks.add(task);
      if (mayWait()) {
        LockSupport.unpark(thread);
      }
    }
  }

  /** True where the caller may wait for the loop: it has a thread, and this is another. */
  public boolean mayWait() {
    return !virtual && !stopped && !Thread.currentThread().equals(thread);
  }

  public CanPort.Handle at(long due, Runnable task) {
    Timer timer = new Timer(due, timersMade++, task);
    timers.add(timer);
    return () -> timers.remove(timer);
  }

  public void stop() {
    stopped = true;
    LockSupport.unpark(thread);
  }

  /** Moves virtual time up to {@code end}, and stops early when {@code done} holds. */
  public boolean advance(long end, BooleanSupplier done) {
    if (!virtual) {
      throw new IllegalStateException("Only a virtual clock can be advanced");
    }
    while (!done.getAsBoolean()) {
      Runnable task = tasks.poll();
      if (task != null) {
        task.run();
      } else if (!timers.isEmpty() && timers.first().due <= end) {
        virtualNow = Math.max(virtualNow, timers.first().due);
        fireFirst();
      } else {
        virtualNow = end;
        return done.getAsBoolean();
      }
    }
    return true;
  }

  private void fireFirst() {
    Objects.requireNonNull(timers.pollFirst()).task.run();
  }

  private void run(long spinNanos, Consumer<Throwable> onCrash) {
    while (!stopped) {
      try {
        step(spinNanos);
      } catch (RuntimeException | AssertionError | LinkageError | OutOfMemoryError e) {
        Thread self = Thread.currentThread();
        self.getUncaughtExceptionHandler().uncaughtException(self, e);
        execute(() -> onCrash.accept(e));
      }
    }
  }

  private void step(long spinNanos) {
    // Frames that have arrived go before time-outs, but a flood cannot starve the timers.
    for (int run = 0; run < 256 && !stopped; run++) {
      Runnable task = tasks.poll();
      if (task == null) {
        break;
      }
      task.run();
    }
    long wait = timers.isEmpty() ? IDLE_NANOS : timers.first().due - realNanos();
    if (stopped) {
      return;
    }
    if (wait <= 0) {
      replay();
      fireFirst();
    } else if (wait > spinNanos && tasks.isEmpty()) {
      ticks.park().accept(wait - spinNanos);
      replay();
    } else {
      Thread.onSpinWait();
    }
  }

  private record Timer(long due, long order, Runnable task) {}
}

package org.dropline.link.can;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import org.dropline.cip.Baud;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * The real-time port over an adapter. Reading and writing have a thread each, so a driver that
 * hangs stops neither the timers nor {@link #close}. One thread at a time may change the rate and
 * the mode.
 */
public final class LinkPort extends AbstractPort {
  private static final int MAX_WAITING = 16_384;
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(4);
  private static final Duration FLUSH_LIMIT = Duration.ofMillis(1500);
  private static final Duration READER_LIMIT = Duration.ofMillis(300);
  private static final long NEVER = Long.MIN_VALUE;

  private final CanLink link;
  private final EventLoop loop = EventLoop.realTime();
  private final BlockingQueue<Optional<Runnable>> outbox = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(MAX_WAITING);
  private final ReadWriteLock driver = new ReentrantReadWriteLock(true);
  private final CountDownLatch readerDone = new CountDownLatch(1);
  private final CountDownLatch writerDone = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private final AtomicBoolean closing = new AtomicBoolean();
  private final AtomicBoolean releasing = new AtomicBoolean();
  private final AtomicBoolean readerStarted = new AtomicBoolean();
  private final AtomicInteger errorFrames = new AtomicInteger();
  private final AtomicLong reads = new AtomicLong();
  private volatile CountDownLatch nextFrame = new CountDownLatch(1);
  private volatile long lastFrameAt = NEVER;
  private volatile @Nullable LinkException broken;
  private volatile boolean reading = true;
  private volatile boolean active;

  // These belong to whichever thread holds the driver for reading or for a change.
  private AdapterClock clock = new AdapterClock();
  private long stamp = NEVER;
  private boolean overflowed;

  private LinkPort(CanLink link) {
    this.link = link;
  }

  /** Gives the adapter its threads. Closing the port closes the adapter. */
  public static LinkPort over(CanLink link) {
    LinkPort port = new LinkPort(link);
    link.sink = port.new DriverSink();
    port.loop.start("can " + link.name, 0, port::crash);
    port.spawn("can-write", port::writeAll, port.writerDone);
    return port;
  }

  public boolean setsBaud() {
    return link.setsBaud();
  }

  /** False, with the adapter off the bus, where it cannot confirm listen-only mode. */
  public boolean listen(Baud baud) {
    return change(false, () -> link.listen(baud));
  }

  public String whyNotListening() {
    return link.whyNotListening();
  }

  /** Goes on the bus, after sending what is queued. */
  public void join(Baud baud, CanLink.Mode mode) {
    change(
        mode == CanLink.Mode.ACTIVE,
        () -> {
          link.join(baud, mode);
          return true;
        });
  }

  private boolean change(boolean activeAfter, BooleanSupplier setUp) {
    if (active) {
      catchUp();
      CountDownLatch sent = new CountDownLatch(1);
      outbox.add(Optional.of(sent::countDown));
      await(sent, FLUSH_LIMIT);
    }
    // Cancel interrupts the caller, and must not leave the adapter half set up, or active.
    try {
      return CompletableFuture.supplyAsync(
              () -> changeAlone(activeAfter, setUp), task -> start("can-change", task))
          .join();
    } catch (CompletionException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      throw fail(cause instanceof LinkException lost ? lost : CanFaults.unexpected(cause));
    }
  }

  private boolean changeAlone(boolean activeAfter, BooleanSupplier setUp) {
    Lock alone = driver.writeLock();
    try {
      throwIfBroken();
      if (releasing.get()) {
        throw new LinkException("The link " + link.name + " is closed.");
      }
      if (!alone.tryLock(CLOSE_LIMIT.toMillis(), TimeUnit.MILLISECONDS)) {
        throw CanFaults.unplugged(link.name, null);
      }
    } catch (InterruptedException e) {
      throw cancelled();
    }
    try {
      active = false;
      link.forgetNotices();
      boolean onBus = setUp.getAsBoolean();
      active = activeAfter;
      clock = new AdapterClock();
      lastFrameAt = NEVER;
      errorFrames.set(0);
      nextFrame = new CountDownLatch(1);
      if (onBus && readerStarted.compareAndSet(false, true)) {
        spawn("can-read", this::readAll, readerDone);
      }
      return onBus;
    } finally {
      alone.unlock();
    }
  }

  /**
   * Whether a frame has come since the last change, or comes within the time. On a busy computer it
   * waits longer, so that a reader that has not run does not pass for a silent bus.
   */
  public boolean awaitFrame(Duration time) {
    try {
      long enoughReads = reads.get() + time.dividedBy(CanLink.READ_WAIT) / 2;
      long limit = nanos() + time.plus(CLOSE_LIMIT).toNanos();
      boolean heard = nextFrame.await(time.toNanos(), TimeUnit.NANOSECONDS);
      while (!heard && reads.get() < enoughReads && nanos() < limit) {
        heard = nextFrame.await(CanLink.READ_WAIT.toNanos(), TimeUnit.NANOSECONDS);
      }
      throwIfBroken();
      return heard;
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  /** Whether a frame came within that time before now, and since the last change. */
  public boolean heardWithin(Duration time) {
    long last = lastFrameAt;
    return last != NEVER && nanos() - last < time.toNanos();
  }

  public boolean heardSinceChange() {
    return lastFrameAt != NEVER;
  }

  /** The error frames since the last change. */
  public int errorFrames() {
    return errorFrames.get();
  }

  private void throwIfBroken() {
    LinkException cause = broken;
    if (cause != null) {
      throw cause;
    }
  }

  private static CancelledException cancelled() {
    Thread.currentThread().interrupt();
    return new CancelledException();
  }

  private LinkException fail(LinkException cause) {
    broken = cause;
    nextFrame.countDown();
    post(() -> lose(cause));
    return cause;
  }

  /** True once the link is lost, even if the listeners have not heard of it yet. */
  public boolean isLost() {
    return broken != null || !alive();
  }

  private void spawn(String job, Runnable work, CountDownLatch done) {
    Runnable guarded =
        () -> {
          try {
            work.run();
          } catch (LinkException e) {
            fail(e);
          } catch (RuntimeException | LinkageError e) {
            fail(CanFaults.unexpected(e));
          } finally {
            done.countDown();
          }
        };
    start(job, guarded);
  }

  private void start(String job, Runnable work) {
    Thread thread = new Thread(work, job + " " + link.name);
    thread.setDaemon(true);
    thread.start();
  }

  private void withDriver(Runnable call) {
    driver.readLock().lock();
    try {
      call.run();
    } finally {
      driver.readLock().unlock();
    }
  }

  private void readAll() {
    while (reading) {
      withDriver(this::readOne);
      reads.incrementAndGet();
    }
  }

  private void readOne() {
    stamp = NEVER;
    CanFrame frame = link.read();
    if (frame == null) {
      return;
    }
    heard();
    long time = stamp == NEVER ? lastFrameAt : clock.toPortNanos(stamp, lastFrameAt);
    boolean taken = deliver(() -> hear(frame, time));
    if (!taken && !overflowed && !closing.get()) {
      link.notice(CanFaults.overrun(link.name));
      post(() -> report(BusTrouble.LOST_FRAMES));
    }
    overflowed = !taken;
  }

  private void heard() {
    lastFrameAt = nanos();
    nextFrame.countDown();
  }

  private boolean deliver(Runnable event) {
    if (!room.tryAcquire()) {
      return false;
    }
    post(
        () -> {
          room.release();
          event.run();
        });
    return true;
  }

  private final class DriverSink implements CanLink.Sink {
    @Override
    public void stamp(long nanos) {
      stamp = nanos;
    }

    @Override
    public void foreignFrame() {
      heard();
    }

    @Override
    public void trouble(BusTrouble kind) {
      if (kind == BusTrouble.ERROR_FRAME) {
        errorFrames.incrementAndGet();
      }
      deliver(() -> report(kind));
    }
  }

  private void writeAll() {
    try {
      for (Optional<Runnable> next = outbox.take(); next.isPresent(); next = outbox.take()) {
        withDriver(next.get());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public long nanos() {
    return loop.nanos();
  }

  @Override
  public List<String> notices() {
    return link.notices();
  }

  @Override
  protected void transmit(CanFrame frame) {
    if (outbox.size() >= MAX_WAITING) {
      fail(CanFaults.cannotSend(link.name));
    } else if (active) {
      // A frame that was queued for one rate must not go out at the next.
      CountDownLatch setting = nextFrame;
      outbox.add(
          Optional.of(
              () -> {
                if (active && setting.equals(nextFrame)) {
                  link.write(frame);
                }
              }));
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

  /** Tasks handed in before this call may still have a Release to send. */
  private void catchUp() {
    if (loop.mayWait()) {
      CountDownLatch caughtUp = new CountDownLatch(1);
      post(caughtUp::countDown);
      await(caughtUp, FLUSH_LIMIT);
    }
  }

  @Override
  public void close() {
    if (closing.compareAndSet(false, true)) {
      catchUp();
      markClosed();
      loop.stop();
    }
    releaseAdapter();
  }

  /** Closes the adapter, but lets tasks and timers run on for those who still have to tidy up. */
  public void releaseAdapter() {
    if (releasing.compareAndSet(false, true)) {
      outbox.add(Optional.empty());
      spawn("can-close", this::release, released);
    }
    await(released, CLOSE_LIMIT);
  }

  private void release() {
    await(writerDone, FLUSH_LIMIT);
    active = false;
    outbox.clear();
    outbox.add(Optional.empty());
    reading = false;
    if (readerStarted.get()) {
      await(readerDone, READER_LIMIT);
    }
    link.close();
  }
}

package org.dropline.link.can;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dropline.support.LinkException;

/**
 * The real-time port over an adapter. Reading and writing have a thread each, so a driver that
 * hangs stops neither the timers nor {@link #close}.
 */
final class LinkPort extends AbstractPort {
  private static final int MAX_WAITING = 16_384;
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(4);
  private static final Duration FLUSH_LIMIT = Duration.ofMillis(1500);
  private static final Duration READER_LIMIT = Duration.ofMillis(300);

  private final CanLink link;
  private final EventLoop loop = EventLoop.realTime();
  private final BlockingQueue<Optional<CanFrame>> outbox = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(MAX_WAITING);
  private final CountDownLatch readerDone = new CountDownLatch(1);
  private final CountDownLatch writerDone = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private final AtomicBoolean closing = new AtomicBoolean();
  private final AtomicBoolean readerStarted = new AtomicBoolean();
  private volatile boolean reading = true;

  private LinkPort(CanLink link) {
    this.link = link;
  }

  static LinkPort start(CanLink link) {
    LinkPort port = new LinkPort(link);
    port.loop.start("can " + link.name, 0, port::crash);
    port.spawn("can-write", port::writeAll, port.writerDone);
    return port;
  }

  private void spawn(String job, Runnable work, CountDownLatch done) {
    Runnable guarded =
        () -> {
          try {
            work.run();
          } catch (LinkException e) {
            post(() -> lose(e));
          } catch (RuntimeException | LinkageError e) {
            post(() -> crash(e));
          } finally {
            done.countDown();
          }
        };
    Thread thread = new Thread(guarded, job + " " + link.name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Reading starts with the first listener, so that it misses nothing since the link opened. */
  @Override
  void listenerAdded() {
    if (readerStarted.compareAndSet(false, true)) {
      spawn("can-read", this::readAll, readerDone);
    }
  }

  private void readAll() {
    while (reading) {
      CanFrame frame = link.read();
      if (frame != null && room.tryAcquire()) {
        post(
            () -> {
              room.release();
              hear(frame);
            });
      } else if (frame != null && !closing.get()) {
        link.notice(CanFaults.overrun(link.name));
      }
    }
  }

  private void writeAll() {
    try {
      for (Optional<CanFrame> next = outbox.take(); next.isPresent(); next = outbox.take()) {
        link.write(next.get());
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
    if (link.mode == CanLink.Mode.LISTEN_ONLY) {
      throw new IllegalStateException(link.name + " is open for listening only");
    }
    if (outbox.size() < MAX_WAITING) {
      outbox.add(Optional.of(frame));
    } else {
      post(() -> lose(CanFaults.cannotSend(link.name)));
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
    if (closing.compareAndSet(false, true)) {
      if (loop.mayWait()) {
        // Tasks handed in before this call may still have a Release to send.
        CountDownLatch caughtUp = new CountDownLatch(1);
        post(caughtUp::countDown);
        await(caughtUp, FLUSH_LIMIT);
      }
      markClosed();
      loop.stop();
      outbox.add(Optional.empty());
      spawn("can-close", this::release, released);
    }
    await(released, CLOSE_LIMIT);
  }

  private void release() {
    await(writerDone, FLUSH_LIMIT);
    outbox.clear();
    outbox.add(Optional.empty());
    reading = false;
    await(readerDone, READER_LIMIT);
    link.close();
  }
}

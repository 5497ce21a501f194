package org.dropline.link.cpu;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/** Lets threads take turns on one link: one request at a time, with a rest after each. */
final class RequestQueue implements AutoCloseable {
  private static final int BUSY_TRIES = 8;
  private static final Duration BUSY_REST = Duration.ofMillis(20);
  private static final long IDLE_MS = 1000;

  private final String name;
  private final CpuLink link;
  private final ReentrantLock turn = new ReentrantLock(true);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final AtomicReference<@Nullable LinkException> failure = new AtomicReference<>();
  private final AtomicLong requests = new AtomicLong();
  private volatile OptionalLong askedAt = OptionalLong.empty();
  private long restUntil = System.nanoTime();

  RequestQueue(String name, CpuLink link) {
    this.name = name;
    this.link = link;
  }

  /** Starts a thread that gives the link its {@link CpuLink#idle} calls. */
  void keepAlive() {
    Thread thread = new Thread(this::idleUntilEnded, "plc-keep-alive");
    thread.setDaemon(true);
    thread.start();
  }

  private void idleUntilEnded() {
    try {
      while (!ended.await(IDLE_MS, TimeUnit.MILLISECONDS)) {
        if (turn.tryLock()) {
          try {
            link.idle();
          } finally {
            turn.unlock();
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A good reply. Throws {@link CpuRefusal}, or a {@link LinkException} that ends the link. */
  Mailbox ask(Request request) {
    try {
      turn.lockInterruptibly();
      try {
        Mailbox reply = exchange(request);
        for (int tries = 1; tries < BUSY_TRIES && busy(reply); tries++) {
          restUntil += BUSY_REST.toNanos() * tries;
          reply = exchange(request);
        }
        if (reply.type() == Mailbox.REFUSAL) {
          throw new CpuRefusal(request, reply.bodyByte(0), reply.bodyByte(1));
        }
        return reply;
      } finally {
        turn.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }

  private static boolean busy(Mailbox reply) {
    return reply.type() == Mailbox.REFUSAL && reply.bodyByte(0) == CpuRefusal.BUSY;
  }

  private Mailbox exchange(Request request) throws InterruptedException {
    while (restUntil - System.nanoTime() > 0) {
      LockSupport.parkNanos(restUntil - System.nanoTime());
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
    LinkException earlier = failure.get();
    if (earlier != null) {
      throw new LinkException(earlier.getMessage(), earlier);
    }
    // One byte, since that is all that real PLCs were seen to return.
    int sequence = (int) (requests.getAndIncrement() % 255) + 1;
    long start = System.nanoTime();
    askedAt = OptionalLong.of(start);
    Mailbox reply;
    try {
      reply = link.exchange(request, sequence);
    } catch (LinkException e) {
      throw end(e);
    } catch (CancelledException e) {
      // The reply that is still on its way would pass for that of the next request.
      end(new LinkException("The link " + name + " was closed in the middle of a request."));
      throw e;
    } finally {
      askedAt = OptionalLong.empty();
    }
    long now = System.nanoTime();
    restUntil = now + link.rest(Duration.ofNanos(now - start)).toNanos();
    if (reply.sequence() != sequence) {
      throw fail(CpuClient.WRONG_SEQUENCE);
    }
    if (!Set.of(Mailbox.REPLY, Mailbox.REPLY_WITH_TEXT, Mailbox.REFUSAL).contains(reply.type())) {
      throw fail(
          String.format(
              "sent a message of type 0x%02X, which is not a reply. Check that it is a GE PLC.",
              reply.type()));
    }
    return reply;
  }

  /** Ends the link, whose next bytes can no longer be trusted. */
  LinkException fail(String what) {
    return end(new LinkException(name + " " + what));
  }

  private LinkException end(LinkException cause) {
    if (failure.compareAndSet(null, cause)) {
      ended.countDown();
      link.close();
    }
    return cause;
  }

  Duration waiting() {
    OptionalLong since = askedAt;
    return since.isEmpty()
        ? Duration.ZERO
        : Duration.ofNanos(System.nanoTime() - since.getAsLong());
  }

  long requests() {
    return requests.get();
  }

  @Override
  public void close() {
    end(new LinkException("The link " + name + " is closed."));
  }
}

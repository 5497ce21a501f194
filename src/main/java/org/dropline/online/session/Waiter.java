package org.dropline.online.session;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.dropline.devicenet.Futures;

/** How a caller passes the time while a port's thread works. A test moves a virtual clock. */
@FunctionalInterface
public interface Waiter {
  Waiter REAL_TIME =
      (future, most) -> {
        CountDownLatch done = new CountDownLatch(1);
        Futures.whenEnded(future, done::countDown);
        done.await(most.toNanos(), TimeUnit.NANOSECONDS);
      };

  /** Returns when the future has ended, or after {@code most}. */
  void await(CompletableFuture<?> future, Duration most) throws InterruptedException;
}

package org.dropline.link.serial;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** A bounded run of bytes between two threads. */
final class ByteQueue {
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final ByteBuffer waiting;
  private boolean ended;

  ByteQueue(int capacity) {
    waiting = ByteBuffer.allocate(capacity);
  }

  /** False when the queue has ended, or had no room for that long. */
  boolean put(byte[] bytes, int length, Duration patience) throws InterruptedException {
    lock.lock();
    try {
      int done = 0;
      while (done < length) {
        long left = patience.toNanos();
        while (!ended && !waiting.hasRemaining() && left > 0) {
          left = changed.awaitNanos(left);
        }
        if (ended || !waiting.hasRemaining()) {
          return false;
        }
        int count = Math.min(length - done, waiting.remaining());
        waiting.put(bytes, done, count);
        done += count;
        changed.signalAll();
      }
      return true;
    } finally {
      lock.unlock();
    }
  }

  /** Returns the count, 0 when the time is up, or -1 once the queue has ended and is empty. */
  int take(byte[] buffer, Duration timeout) throws InterruptedException {
    lock.lock();
    try {
      long left = timeout.toNanos();
      while (!ended && waiting.position() == 0 && left > 0) {
        left = changed.awaitNanos(left);
      }
      if (waiting.position() == 0) {
        return ended ? -1 : 0;
      }
      int count = Math.min(buffer.length, waiting.position());
      waiting.flip().get(buffer, 0, count).compact();
      changed.signalAll();
      return count;
    } finally {
      lock.unlock();
    }
  }

  /** The room left, or -1 once the queue has ended. */
  int room() {
    lock.lock();
    try {
      return ended ? -1 : waiting.remaining();
    } finally {
      lock.unlock();
    }
  }

  void end() {
    lock.lock();
    try {
      ended = true;
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }
}

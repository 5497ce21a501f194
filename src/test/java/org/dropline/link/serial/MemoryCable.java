package org.dropline.link.serial;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;

/** A null-modem cable in memory, on real time. The near end can be opened again and again. */
public final class MemoryCable {
  private final ByteQueue toFar = new ByteQueue(1 << 16);
  private final ByteQueue toNear = new ByteQueue(1 << 16);
  private final AtomicInteger nearBudget = new AtomicInteger(Integer.MAX_VALUE);

  public SerialLine near() {
    return new End(toNear, toFar, nearBudget);
  }

  public SerialLine far() {
    return new End(toFar, toNear, new AtomicInteger(Integer.MAX_VALUE));
  }

  /** The near end dies once it has written that many more bytes, as a killed process does. */
  public void killNearAfter(int bytes) {
    nearBudget.set(bytes);
  }

  private record End(ByteQueue in, ByteQueue out, AtomicInteger budget) implements SerialLine {
    @Override
    public String name() {
      return "COM7";
    }

    @Override
    public long nanos() {
      return System.nanoTime();
    }

    @Override
    public int read(byte[] buffer, Duration timeout) {
      try {
        return in.take(buffer, timeout);
      } catch (InterruptedException e) {
        throw new CancelledException();
      }
    }

    @Override
    public void write(byte[] bytes) {
      int count = Math.min(bytes.length, budget.get());
      budget.addAndGet(-count);
      try {
        out.put(bytes, count, Duration.ofSeconds(5));
      } catch (InterruptedException e) {
        throw new CancelledException();
      }
      if (count < bytes.length) {
        throw new LinkException("Killed.");
      }
    }

    @Override
    public void close() {}
  }
}

package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.dropline.support.LinkException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class BufferedLineTest {
  /** An adapter that misbehaves as each test sets it to. */
  private static final class Adapter implements SerialDriver {
    final AtomicInteger reads = new AtomicInteger();
    final Semaphore hang = new Semaphore(0);
    volatile int readResult;
    volatile boolean stalled;
    final AtomicInteger taken = new AtomicInteger();

    @Override
    public int read(byte[] buffer) {
      reads.incrementAndGet();
      return readResult;
    }

    @Override
    public int write(byte[] bytes, int offset, int length) {
      int count = stalled ? 0 : length;
      taken.addAndGet(count);
      return count;
    }

    @Override
    public void close() {
      hang.acquireUninterruptibly();
    }
  }

  private final Adapter adapter = new Adapter();
  private final SerialLine line = new BufferedLine("COM7", adapter);

  @AfterEach
  void release() {
    adapter.hang.release(10);
    line.close();
  }

  @Test
  void readsThatReturnAtOnceNeitherEndTheWaitNorSpin() {
    long start = line.nanos();
    int before = adapter.reads.get();
    assertThat(line.read(new byte[1], Duration.ofMillis(100))).isZero();
    int reads = adapter.reads.get() - before;
    long millis = (line.nanos() - start) / 1_000_000;
    assertThat(millis).isGreaterThanOrEqualTo(100);
    assertThat(reads).isLessThan((int) (3 * millis));
  }

  @Test
  void aStalledAdapterRefusesOffersAndLosesNothingThatItAccepted() throws InterruptedException {
    adapter.stalled = true;
    int accepted = 0;
    while (line.offer(new byte[100])) {
      accepted += 100;
    }
    adapter.stalled = false;
    while (adapter.taken.get() < accepted) {
      Thread.sleep(5);
    }
    assertThat(adapter.taken).hasValue(accepted).hasValueBetween(4000, 8200);
  }

  @Test
  void anUnpluggedAdapterFailsReadsAndWritesAndItsCloseCannotHangUs() {
    adapter.readResult = -1;
    assertThatThrownBy(() -> line.read(new byte[1], Duration.ofSeconds(20)))
        .isInstanceOf(LinkException.class)
        .hasMessageContaining("COM7 was lost");
    assertThatThrownBy(() -> line.write(new byte[1])).hasMessageContaining("COM7 was lost");
    line.close();
    assertThat(adapter.hang.hasQueuedThreads()).as("the driver is still stuck in close").isTrue();
  }
}

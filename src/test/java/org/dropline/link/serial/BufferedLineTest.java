package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.dropline.support.CancelledException;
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
    volatile boolean writesFail;
    volatile boolean breakHangs;
    final List<Boolean> breaks = new CopyOnWriteArrayList<>();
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
      return writesFail ? -1 : count;
    }

    @Override
    public void setBreak(boolean on) {
      breaks.add(on);
      if (breakHangs) {
        hang.acquireUninterruptibly();
      }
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

  @Test
  void aWriteThatTheDriverFailsEndsTheLine() {
    adapter.writesFail = true;
    line.write(new byte[1]);
    assertThatThrownBy(() -> line.read(new byte[1], Duration.ofSeconds(20)))
        .hasMessageContaining("COM7 was lost");
    assertThatThrownBy(() -> line.offer(new byte[1])).hasMessageContaining("COM7 was lost");
  }

  @Test
  void aPortThatStallsFailsAWriteAndABreakAndIsStillClosed() {
    adapter.stalled = true;
    adapter.breakHangs = true;
    try (SerialLine impatient = new BufferedLine("COM7", adapter, Duration.ofMillis(50))) {
      assertThatThrownBy(() -> impatient.write(new byte[10_000]))
          .hasMessageContaining("COM7 takes no more data");
      assertThatThrownBy(() -> impatient.sendBreak(Duration.ZERO))
          .hasMessageContaining("COM7 was lost");
      adapter.hang.release(10);
    }
    assertThat(adapter.taken).hasValue(0);
  }

  @Test
  void aWriterThatWaitsForRoomLearnsOfTheClose() throws InterruptedException {
    adapter.stalled = true;
    adapter.hang.release();
    FutureTask<Void> write = new FutureTask<>(() -> line.write(new byte[10_000]), null);
    Thread writer = new Thread(write);
    writer.start();
    while (writer.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
    line.close();
    assertThatThrownBy(write::get).hasRootCauseMessage("The port COM7 is closed.");
  }

  @Test
  void aReaderThatIsFarBehindDoesNotKeepThePortOpen() throws InterruptedException {
    adapter.readResult = 4096;
    adapter.hang.release();
    line.read(new byte[1], Duration.ofSeconds(20));
    for (int before = -1; before != adapter.reads.get(); Thread.sleep(20)) {
      before = adapter.reads.get();
    }
    line.close();
    assertThat(adapter.hang.availablePermits()).as("the driver was closed").isZero();
  }

  @Test
  void cancelEndsEachWaitButABreakStillEndsAndThePortIsStillClosed() throws InterruptedException {
    line.sendBreak(Duration.ofMillis(1));
    assertThat(adapter.breaks).containsExactly(true, false);
    adapter.stalled = true;
    adapter.breakHangs = true;
    List<Runnable> waits =
        List.of(
            () -> line.read(new byte[1], Duration.ofMinutes(1)),
            () -> line.write(new byte[10_000]),
            () -> line.sendBreak(Duration.ofMillis(1)));
    for (Runnable wait : waits) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(wait::run).isInstanceOf(CancelledException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
    adapter.hang.release(3);
    Thread.currentThread().interrupt();
    line.close();
    assertThat(Thread.interrupted()).isTrue();
    while (adapter.hang.availablePermits() > 0) {
      Thread.sleep(1);
    }
    assertThat(adapter.breaks).containsExactly(true, false, true, false);
  }
}

package org.dropline.link.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.module.memory.Mode;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class LinkPortTest {
  /** An unplugged adapter whose every call hangs. */
  private static final class Hung extends CanLink {
    final Semaphore never = new Semaphore(0);

    volatile @Nullable CanFrame frame;

    Hung() {
      super("hung");
    }

    @Override
    protected boolean listen(Baud baud) {
      return false;
    }

    @Override
    protected void join(Baud baud, Mode mode) {}

    @Override
    public @Nullable CanFrame read() {
      never.acquireUninterruptibly();
      return frame;
    }

    @Override
    public void write(CanFrame frame) {
      never.acquireUninterruptibly();
    }

    @Override
    public void close() {
      never.acquireUninterruptibly();
    }
  }

  /** An adapter that hears what the test gives it, and notes what it is told. */
  private static final class Scripted extends CanLink {
    final BlockingQueue<Supplier<CanFrame>> toRead = new LinkedBlockingQueue<>();
    final List<String> calls = new CopyOnWriteArrayList<>();
    volatile Consumer<String> during = call -> {};

    Scripted() {
      super("test:0");
    }

    private void note(String call) {
      calls.add(call);
      during.accept(call);
    }

    @Override
    protected boolean listen(Baud baud) {
      note("listen " + baud.kbps());
      return true;
    }

    @Override
    protected void join(Baud baud, Mode mode) {
      note(mode + " " + baud.kbps());
    }

    @Override
    protected @Nullable CanFrame read() {
      Supplier<CanFrame> next = toRead.poll();
      if (next == null) {
        LockSupport.parkNanos(1_000_000);
        return null;
      }
      return next.get();
    }

    @Override
    protected void write(CanFrame frame) {
      note(frame.toString());
    }

    @Override
    public void close() {
      note("close");
    }
  }

  private static final CanFrame POLL = CanFrame.parse("42D#01");

  private final Scripted adapter = new Scripted();

  @Test
  void aReaderThatHasNotRunDoesNotPassForASilentBus() {
    Hung link = new Hung();
    link.frame = CanFrame.parse("001#");
    try (LinkPort port = LinkPort.over(link)) {
      port.join(Baud.K125, CanLink.Mode.LISTEN_ONLY);
      // The reader wakes well after the time that is asked for.
      port.execute(() -> port.after(Duration.ofMillis(300), () -> link.never.release(10)));
      assertThat(port.awaitFrame(Duration.ofMillis(100))).isTrue();
      link.frame = null;
      link.never.release(Integer.MAX_VALUE / 2);
    }
  }

  @Test
  void aHungDriverNeitherFillsTheHeapNorHoldsUpClosing() throws Exception {
    Hung link = new Hung();
    try (PortProbe port = PortProbe.on(link, Baud.K125, CanLink.Mode.ACTIVE)) {
      Collections.nCopies(20_000, "001#").forEach(port::send);
      assertThat(port.failure()).contains("cannot send");
    } finally {
      link.never.release(100_000);
    }
  }

  @Test
  void aReadThatNeverReturnsEndsBothAWaitAndAChangeOfRate() throws Exception {
    Hung link = new Hung();
    LinkPort port = LinkPort.over(link);
    try {
      port.join(Baud.K125, CanLink.Mode.ACTIVE);
      while (!link.never.hasQueuedThreads()) {
        Thread.sleep(1);
      }
      FutureTask<Boolean> waiting = new FutureTask<>(() -> port.awaitFrame(Duration.ofMillis(40)));
      Thread waiter = new Thread(waiting);
      waiter.start();
      waiter.join(500);
      assertThatThrownBy(() -> port.listen(Baud.K250)).hasMessageContaining("hung is gone");
      assertThat(port.isLost()).isTrue();
      waiter.join();
      assertThatThrownBy(() -> port.awaitFrame(Duration.ZERO)).hasMessageContaining("is gone");
    } finally {
      link.never.release(Integer.MAX_VALUE / 2);
      port.close();
    }
  }

  @Test
  void nothingIsSentWhileItListens() {
    try (PortProbe port = PortProbe.on(adapter, Baud.K125, CanLink.Mode.LISTEN_ONLY)) {
      port.send("001#");
    }
    assertThat(adapter.calls).containsExactly("listen 125", "close");
  }

  @ParameterizedTest
  @CsvSource({"true, ACTIVE 500", "false, listen 500"})
  void aFrameThatWaitsDuringAChangeIsNotSentAfterIt(boolean active, String change) {
    try (LinkPort port = LinkPort.over(adapter)) {
      port.join(Baud.K125, CanLink.Mode.ACTIVE);
      // The change waits for this read, and the writer then waits for the change.
      CompletableFuture<Boolean> reading = new CompletableFuture<>();
      adapter.toRead.add(
          () -> {
            reading.complete(true);
            while (Thread.getAllStackTraces().keySet().stream().noneMatch(this::waitsToChange)) {
              LockSupport.parkNanos(1_000_000);
            }
            CompletableFuture.runAsync(() -> port.send(POLL), port).join();
            return null;
          });
      reading.join();
      if (active) {
        port.join(Baud.K500, CanLink.Mode.ACTIVE);
      } else {
        port.listen(Baud.K500);
      }
    }
    assertThat(adapter.calls).containsExactly("ACTIVE 125", change, "close");
  }

  private boolean waitsToChange(Thread thread) {
    return thread.getName().equals("can-change test:0")
        && thread.getState() == Thread.State.TIMED_WAITING;
  }

  @Test
  void framesThatNobodyTakesInTimeAreReportedAsLostOnce() throws Exception {
    LinkPort port = LinkPort.over(adapter);
    try (PortProbe probe = new PortProbe(port)) {
      CompletableFuture<Boolean> allRead = new CompletableFuture<>();
      port.execute(allRead::join);
      adapter.toRead.addAll(Collections.nCopies(16_400, () -> POLL));
      adapter.toRead.add(
          () -> {
            allRead.complete(true);
            return null;
          });
      port.listen(Baud.K125);
      assertThat(probe.trouble()).isEqualTo("LOST_FRAMES");
      assertThat(probe.times()).hasSize(16_384);
      assertThat(probe.notices()).singleElement().asString().contains("lost frames");
      adapter.toRead.add(
          () -> {
            adapter.trouble(BusTrouble.ERROR_FRAME);
            return null;
          });
      assertThat(probe.trouble()).isEqualTo("ERROR_FRAME");
    }
  }

  @Test
  void onlyAFrameAtThePresentRateCountsAsHeard() {
    try (LinkPort port = LinkPort.over(adapter)) {
      port.listen(Baud.K125);
      adapter.toRead.add(() -> POLL);
      assertThat(port.awaitFrame(Duration.ofSeconds(30))).isTrue();
      assertThat(port.heardWithin(Duration.ofMinutes(5))).isTrue();
      assertThat(port.heardWithin(Duration.ZERO)).isFalse();
      port.listen(Baud.K250);
      assertThat(port.heardSinceChange()).isFalse();
    }
  }

  @Test
  void anUnexpectedErrorOfADriverOrAListenerEndsTheLinkForEveryone() throws Exception {
    try (PortProbe probe = PortProbe.on(adapter, Baud.K125, CanLink.Mode.ACTIVE)) {
      adapter.toRead.add(
          () -> {
            throw new UnsatisfiedLinkError("CAN_Read");
          });
      assertThat(probe.failure()).contains("unexpected error", "CAN_Read");
    }
    Scripted changing = new Scripted();
    try (LinkPort port = LinkPort.over(changing)) {
      changing.during = Integer::parseInt;
      assertThatThrownBy(() -> port.listen(Baud.K125))
          .isInstanceOf(LinkException.class)
          .hasMessageContaining("unexpected error");
      changing.during = call -> {};
      assertThatThrownBy(() -> port.join(Baud.K125, CanLink.Mode.ACTIVE))
          .isInstanceOf(LinkException.class);
      assertThat(changing.calls).containsExactly("listen 125");
    }
    LinkPort port = LinkPort.over(new Scripted());
    try (PortProbe probe = new PortProbe(port)) {
      port.execute(
          () -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, expected) -> {});
            throw new IllegalStateException("in a listener");
          });
      assertThat(probe.failure()).contains("unexpected error", "in a listener");
      assertThat(port.isLost()).isTrue();
    }
  }

  @Test
  void closingOnItsOwnThreadSendsTheLastFrameAndASecondCloseDoesNothing() {
    LinkPort port = LinkPort.over(adapter);
    port.join(Baud.K125, CanLink.Mode.ACTIVE);
    CompletableFuture.runAsync(
            () -> {
              port.send(POLL);
              port.close();
            },
            port)
        .join();
    port.close();
    assertThat(adapter.calls).containsExactly("ACTIVE 125", "42D#01", "close");
  }

  @Test
  void aClosedAdapterIsNotPutOnTheBusAgain() {
    LinkPort port = LinkPort.over(adapter);
    port.close();
    assertThatThrownBy(() -> port.listen(Baud.K125)).hasMessage("The link test:0 is closed.");
    assertThat(adapter.calls).containsExactly("close");
  }
}

package org.dropline.link.can;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.dropline.cip.Baud;
import org.dropline.link.simulated.SimulatedBus;
import org.junit.jupiter.api.Test;

/** What must hold where every sleep ends in steps of 15.6 ms, as on Windows. */
class CoarseTimerTest {
  private static final long STEP = Ticks.WINDOWS_STEP_NANOS;

  private final AtomicInteger sleeps = new AtomicInteger();
  private final Ticks windows =
      new Ticks(
          STEP,
          nanos -> {
            sleeps.incrementAndGet();
            LockSupport.parkNanos((nanos / STEP + 1) * STEP);
          });

  @Test
  void aSimulatedBusNeedsNoSleepForEachFrame() throws Exception {
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K500, windows)) {
      CanPort master = bus.port();
      CanPort slave = bus.port();
      AtomicInteger answers = new AtomicInteger();
      CompletableFuture<Integer> slept = new CompletableFuture<>();
      master.execute(
          () -> {
            slave.onFrame(slave::send);
            master.onFrame(
                frame -> {
                  if (answers.incrementAndGet() < 1000) {
                    master.send(frame);
                  } else {
                    slept.complete(sleeps.get());
                  }
                });
            master.send(CanFrame.parse("42D#01"));
          });
      // 2,000 frames take 220 ms on the wire, which is 15 steps.
      assertThat(slept.get(60, TimeUnit.SECONDS)).isLessThan(100);
    }
  }

  @Test
  void aShortPauseDoesNotSleep() {
    long start = System.nanoTime();
    windows.pause(500_000);
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(500_000);
    assertThat(sleeps).hasValue(0);
  }

  @Test
  void anAdaptersIntervalsSurviveLateReadsDriftAndARestartOfItsClock() {
    Random random = new Random(1);
    for (double drift : List.of(0.9999, 1.0, 1.0001)) {
      AdapterClock clock = new AdapterClock();
      List<Long> times = new ArrayList<>();
      long onWire = 0;
      for (int frame = 0; frame < 100_000; frame++) {
        onWire += 20_000_000;
        long read = (onWire / STEP + 1) * STEP + random.nextInt(1_000_000);
        times.add(clock.toPortNanos((long) (onWire * drift) + 77_000_000_000L, read));
        assertThat(times.get(frame) - onWire).isBetween(-1_000_000L, STEP + 1_000_000);
        if (frame > 0) {
          assertThat(times.get(frame) - times.get(frame - 1)).isBetween(19_950_000L, 20_050_000L);
        }
      }
      assertThat(clock.toPortNanos(0, onWire + STEP)).isEqualTo(onWire + STEP);
    }
  }
}

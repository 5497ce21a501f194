package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.dropline.link.serial.SerialLine;

/**
 * An outside program, such as rx, at the far end of a serial port, on a line that can misbehave.
 */
public final class SerialPeer implements AutoCloseable {
  /** What a line does to each byte that crosses it one way. */
  @FunctionalInterface
  public interface Wire {
    Wire SOUND = (position, value) -> value;
    int LOST = -1;

    int carry(long position, int value);

    /** Takes as long as a UART with 8N1 does. */
    static Wire paced(int bitRate) {
      AtomicLong busyUntil = new AtomicLong(System.nanoTime());
      AtomicLong lastReturn = new AtomicLong(busyUntil.get());
      long byteNanos = 10_000_000_000L / bitRate;
      return (position, value) -> {
        long now = System.nanoTime();
        // Oversleeping within a run of bytes is made up for; an idle line earns no credit.
        long due = (now - lastReturn.get() > byteNanos / 2 ? now : busyUntil.get()) + byteNanos;
        busyUntil.set(due);
        LockSupport.parkNanos(due - now);
        lastReturn.set(System.nanoTime());
        return value;
      };
    }
  }

  private final SerialLine line;
  private final Process process;
  private final ExecutorService pumps = Executors.newFixedThreadPool(2);

  public SerialPeer(String port, ProcessBuilder program, Wire toPeer, Wire fromPeer)
      throws IOException {
    line = SerialLine.open(port, 19_200);
    process = program.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    pumps.execute(new FutureTask<>(() -> feed(toPeer)));
    pumps.execute(new FutureTask<>(() -> drain(fromPeer)));
  }

  private long feed(Wire wire) throws IOException {
    byte[] buffer = new byte[4096];
    long position = 0;
    while (process.isAlive()) {
      int count = line.read(buffer, Duration.ofMillis(100));
      for (int at = 0; at < count; at++) {
        int carried = wire.carry(position++, buffer[at] & 0xFF);
        if (carried != Wire.LOST) {
          process.getOutputStream().write(carried);
        }
      }
      process.getOutputStream().flush();
    }
    return position;
  }

  private long drain(Wire wire) throws IOException {
    long position = 0;
    for (int next = process.getInputStream().read();
        next >= 0;
        next = process.getInputStream().read()) {
      int carried = wire.carry(position++, next);
      if (carried != Wire.LOST) {
        line.write(new byte[] {(byte) carried});
      }
    }
    return position;
  }

  /** Waits for the program to end. */
  public int exitCode() throws InterruptedException {
    assertThat(process.waitFor(60, TimeUnit.SECONDS)).as("the peer ends").isTrue();
    return process.exitValue();
  }

  @Override
  public void close() {
    process.destroyForcibly();
    pumps.shutdownNow();
    line.close();
  }
}

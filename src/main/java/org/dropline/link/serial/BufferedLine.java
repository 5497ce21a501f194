package org.dropline.link.serial;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;

/**
 * Keeps a driver's calls on threads of their own, because its time-outs come in steps of 100 ms and
 * an unplugged adapter can hang any call.
 */
final class BufferedLine implements SerialLine {
  private static final Duration STALL = Duration.ofSeconds(5);
  private static final Duration FOR_EVER = Duration.ofDays(365);
  private static final long CLOSE_MS = 1500;
  private static final long LINGER_NANOS = 100_000_000;
  private static final long EARLY_NANOS = 10_000_000;

  private final String name;
  private final SerialDriver driver;
  private final Duration stall;
  private final ByteQueue incoming = new ByteQueue(65_536);
  private final ByteQueue outgoing = new ByteQueue(4096);
  private final Thread reader;
  private final Thread writer;
  private volatile boolean closed;

  BufferedLine(String name, SerialDriver driver) {
    this(name, driver, STALL);
  }

  /** {@code stall} is how long the driver may take nothing before a write or a break fails. */
  BufferedLine(String name, SerialDriver driver, Duration stall) {
    this.stall = stall;
    this.name = name;
    this.driver = driver;
    reader = new Thread(this::receive, "serial-read " + name);
    writer = new Thread(this::transmit, "serial-write " + name);
    reader.setDaemon(true);
    writer.setDaemon(true);
    reader.start();
    writer.start();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long nanos() {
    return System.nanoTime();
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    try {
      int count = incoming.take(buffer, timeout);
      if (count < 0) {
        throw lost();
      }
      return count;
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  @Override
  public void write(byte[] bytes) {
    try {
      if (!outgoing.put(bytes, bytes.length, stall)) {
        throw outgoing.room() < 0
            ? lost()
            : new LinkException(
                "The port "
                    + name
                    + " takes no more data. Check the adapter and what it is connected to.");
      }
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  @Override
  public boolean offer(byte[] bytes) {
    int room = outgoing.room();
    if (room >= 0 && room < bytes.length) {
      return false;
    }
    write(bytes);
    return true;
  }

  @Override
  public void sendBreak(Duration length) {
    Thread sender = new Thread(() -> holdBreak(length), "serial-break " + name);
    sender.setDaemon(true);
    sender.start();
    try {
      sender.join(length.plus(stall).toMillis());
    } catch (InterruptedException e) {
      throw cancelled();
    }
    if (sender.isAlive()) {
      throw lost();
    }
  }

  private void holdBreak(Duration length) {
    driver.setBreak(true);
    try {
      TimeUnit.NANOSECONDS.sleep(length.toNanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      driver.setBreak(false);
    }
  }

  @Override
  public void close() {
    closed = true;
    endQueues();
    // A cancelled caller still wants the port free for its next try.
    boolean interrupted = Thread.interrupted();
    try {
      writer.join(CLOSE_MS);
      if (writer.isAlive()) {
        Thread closer = new Thread(driver::close, "serial-close " + name);
        closer.setDaemon(true);
        closer.start();
        closer.join(CLOSE_MS / 3);
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void receive() {
    byte[] buffer = new byte[4096];
    try {
      while (!closed) {
        long asked = nanos();
        int count = driver.read(buffer);
        if (count < 0 || !incoming.put(buffer, count, FOR_EVER)) {
          break;
        }
        if (count == 0 && nanos() - asked < EARLY_NANOS) {
          // Some drivers stop waiting after a few time-outs. Only they get this pause, because on
          // Windows it can last 16 ms.
          Thread.sleep(1);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      endQueues();
    }
  }

  private void transmit() {
    byte[] buffer = new byte[4096];
    long lastWrite = nanos() - LINGER_NANOS;
    try {
      int count = outgoing.take(buffer, FOR_EVER);
      while (count >= 0 && writeAll(buffer, count)) {
        lastWrite = nanos();
        count = outgoing.take(buffer, FOR_EVER);
      }
      endQueues();
      // Closing discards what the far end has not yet taken, such as a transfer's last ACK.
      TimeUnit.NANOSECONDS.sleep(lastWrite + LINGER_NANOS - nanos());
      // A read in progress keeps the system's handle, and so the port, busy.
      reader.join(CLOSE_MS / 3);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      endQueues();
      driver.close();
    }
  }

  private boolean writeAll(byte[] bytes, int length) throws InterruptedException {
    int done = 0;
    while (done < length) {
      int count = driver.write(bytes, done, length - done);
      if (count < 0 || (count == 0 && outgoing.room() < 0)) {
        return false;
      }
      if (count == 0) {
        // A CAN adapter stops taking bytes while nobody acknowledges its frames.
        Thread.sleep(10);
      }
      done += count;
    }
    return true;
  }

  private void endQueues() {
    outgoing.end();
    incoming.end();
  }

  private LinkException lost() {
    return new LinkException(
        closed
            ? "The port " + name + " is closed."
            : "The port " + name + " was lost. Check the cable and the adapter, then try again.");
  }

  private static CancelledException cancelled() {
    Thread.currentThread().interrupt();
    return new CancelledException();
  }
}

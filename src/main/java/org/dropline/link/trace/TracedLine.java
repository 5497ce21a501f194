package org.dropline.link.trace;

import java.time.Duration;
import java.util.function.Supplier;
import org.dropline.link.serial.SerialLine;

/** A serial line whose bytes also go to the trace. */
record TracedLine(SerialLine line, Trace trace, String link, Supplier<String> job)
    implements SerialLine {
  @Override
  public String name() {
    return line.name();
  }

  @Override
  public long nanos() {
    return line.nanos();
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    int count = line.read(buffer, timeout);
    if (trace.isOn()) {
      trace.bytes(link, job.get(), Trace.Direction.RECEIVED, buffer, count);
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) {
    logSent(bytes);
    line.write(bytes);
  }

  @Override
  public boolean offer(byte[] bytes) {
    // Logged first, so that an answer never appears before its question.
    logSent(bytes);
    boolean taken = line.offer(bytes);
    if (!taken) {
      trace.note(link, job.get(), "the port had no room for those bytes");
    }
    return taken;
  }

  @Override
  public void sendBreak(Duration length) {
    trace.note(link, job.get(), "break of " + length.toMillis() + " ms");
    line.sendBreak(length);
  }

  private void logSent(byte[] bytes) {
    if (trace.isOn()) {
      trace.bytes(link, job.get(), Trace.Direction.SENT, bytes);
    }
  }

  @Override
  public void close() {
    line.close();
  }
}

package org.dropline.link.serial;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dropline.support.LinkException;

/** A serial line on virtual time, whose far end is a script in the test's own thread. */
public final class ScriptedLine implements SerialLine {
  private final TreeMap<Long, ArrayDeque<Byte>> due = new TreeMap<>();
  private final List<byte[]> written = new ArrayList<>();
  private Consumer<byte[]> farEnd = bytes -> {};
  private BooleanSupplier lost = () -> false;
  private long now;
  private boolean full;
  private boolean unplugged;

  /** A full port takes no offer. */
  public void setFull(boolean noRoom) {
    full = noRoom;
  }

  /** From now on, writes fail too. */
  public void unplug() {
    unplugged = true;
  }

  private static void failIf(boolean gone) {
    if (gone) {
      throw new LinkException("The port COM7 was lost.");
    }
  }

  /** Calls the script with each write. */
  public void onWrite(Consumer<byte[]> script) {
    farEnd = script;
  }

  /** Makes bytes arrive that many milliseconds from now. */
  public void say(long afterMs, byte[] bytes) {
    for (byte one : bytes) {
      due.computeIfAbsent(now + afterMs * 1_000_000, time -> new ArrayDeque<>()).add(one);
    }
  }

  public void say(long afterMs, String text) {
    say(afterMs, text.getBytes(StandardCharsets.ISO_8859_1));
  }

  public void say(long afterMs, int oneByte) {
    say(afterMs, new byte[] {(byte) oneByte});
  }

  /** From then on a read fails, as on a USB port that has gone. */
  public void loseWhen(BooleanSupplier condition) {
    lost = condition;
  }

  public List<byte[]> written() {
    return written;
  }

  /** The writes that were Xmodem blocks. */
  public List<byte[]> blocks() {
    return written.stream().filter(bytes -> bytes.length > 128).toList();
  }

  public long millis() {
    return now / 1_000_000;
  }

  @Override
  public String name() {
    return "COM7";
  }

  @Override
  public long nanos() {
    return now;
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    failIf(unplugged || lost.getAsBoolean());
    if (due.isEmpty() || due.firstKey() > now + timeout.toNanos()) {
      now += timeout.toNanos();
      return 0;
    }
    now = Math.max(now, due.firstKey());
    ArrayDeque<Byte> bytes = due.firstEntry().getValue();
    int count = Math.min(buffer.length, bytes.size());
    for (int at = 0; at < count; at++) {
      buffer[at] = bytes.remove();
    }
    if (bytes.isEmpty()) {
      due.pollFirstEntry();
    }
    return count;
  }

  @Override
  public boolean offer(byte[] bytes) {
    failIf(unplugged);
    return !full && SerialLine.super.offer(bytes);
  }

  @Override
  public void write(byte[] bytes) {
    failIf(unplugged);
    written.add(bytes);
    farEnd.accept(bytes);
  }

  @Override
  public void close() {}
}

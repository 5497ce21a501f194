package org.dropline.link.cpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.LinkException;

/**
 * A serial line with a Series 90-30 at its far end, after chapters 2 to 4 of GE's SNP manual: it
 * wants a break before the attach and a pause before each message, drops an idle link, and sends a
 * message again after a NAK. Each byte takes its wire time, on the real clock or a virtual one.
 */
public final class SnpCpu implements SerialLine {
  private static final long MS = 1_000_000;
  private static final long TURN = 10 * MS;
  private static final long IDLE_LIMIT = 10_000 * MS;

  private record Timed(long due, byte value) {}

  private final CpuImage cpu;
  private final int baud;
  private final boolean realTime;
  private final long origin = System.nanoTime();
  private final ArrayDeque<Timed> outgoing = new ArrayDeque<>();
  private final ArrayDeque<byte[]> unacknowledged = new ArrayDeque<>();
  private final List<byte[]> heard = new CopyOnWriteArrayList<>();
  private final List<String> violations = new CopyOnWriteArrayList<>();
  private UnaryOperator<byte[]> spoilOut = UnaryOperator.identity();
  private UnaryOperator<byte[]> spoilIn = UnaryOperator.identity();
  private int maxText = 1000;
  private long virtualNow;
  private long lineFree = -TURN;
  private long breakEnd = -1;
  private boolean attached;
  private volatile boolean closed;
  private int breaks;

  public SnpCpu(CpuImage cpu, int baud, boolean realTime) {
    this.cpu = cpu;
    this.baud = baud;
    this.realTime = realTime;
  }

  /** Changes each message of the CPU on its way. */
  public void spoilReplies(UnaryOperator<byte[]> how) {
    spoilOut = how;
  }

  /** Changes each message of the master on its way. An empty one is lost. */
  public void spoilRequests(UnaryOperator<byte[]> how) {
    spoilIn = how;
  }

  void limitText(int bytes) {
    maxText = bytes;
  }

  /** What the master wrote, one message each. */
  public List<byte[]> heard() {
    return heard;
  }

  /** Each pause that the master cut short. */
  public List<String> violations() {
    return violations;
  }

  int breaks() {
    return breaks;
  }

  boolean closed() {
    return closed;
  }

  boolean talking() {
    return !outgoing.isEmpty();
  }

  void pass(Duration time) {
    virtualNow += time.toNanos();
  }

  @Override
  public String name() {
    return "COM7";
  }

  @Override
  public long nanos() {
    return realTime ? System.nanoTime() - origin : virtualNow;
  }

  @Override
  public void sendBreak(Duration length) {
    if (length.toNanos() < wire(3)) {
      violations.add("a break of " + length);
    }
    waitUntil(nanos() + length.toNanos());
    breaks++;
    breakEnd = nanos();
    attached = false;
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    long end = nanos() + timeout.toNanos();
    if (closed) {
      throw new LinkException("The port COM7 is closed.");
    }
    waitUntil(outgoing.isEmpty() ? end : Math.min(end, outgoing.element().due));
    int count = 0;
    while (count < buffer.length && !outgoing.isEmpty() && outgoing.element().due <= nanos()) {
      buffer[count++] = outgoing.remove().value;
    }
    return count;
  }

  private void waitUntil(long time) {
    virtualNow = Math.max(virtualNow, time);
    while (nanos() < time) {
      LockSupport.parkNanos(time - nanos());
    }
  }

  @Override
  public void write(byte[] bytes) {
    heard.add(bytes);
    long now = nanos();
    if (now - lineFree < TURN) {
      violations.add("only " + (now - lineFree) + " ns before " + HexFormat.of().formatHex(bytes));
    }
    attached &= now - lineFree < IDLE_LIMIT;
    lineFree = Math.max(now, lineFree) + wire(bytes.length);
    byte[] message = spoilIn.apply(bytes.clone());
    if (message.length == 24 && breakEnd >= 0 && now - breakEnd >= 50 * MS) {
      attach(message);
    } else if (attached && message.length == 2) {
      acknowledged(message);
    } else if (attached && message.length == 40) {
      take(message);
    }
  }

  private void attach(byte[] message) {
    byte[] id = Arrays.copyOfRange(message, 2, 10);
    byte[] own =
        Arrays.copyOf(cpu.identity().controllerId().getBytes(StandardCharsets.US_ASCII), 8);
    if (Arrays.equals(id, new byte[8]) || Arrays.equals(id, own)) {
      byte[] answer = message.clone();
      answer[1] = 'R';
      System.arraycopy(own, 0, answer, 2, 8);
      System.arraycopy(
          String.format("%02X", check(answer, 22)).getBytes(StandardCharsets.US_ASCII),
          0,
          answer,
          22,
          2);
      attached = true;
      unacknowledged.clear();
      say(answer);
    }
  }

  private void take(byte[] message) {
    if (check(message, 39) != message[39]) {
      say(new byte[] {0x15, 0});
      return;
    }
    say(new byte[] {6, 0});
    if (message[1] == 'I') {
      unacknowledged.add(message);
    } else {
      Mailbox reply =
          CpuResponder.answer(new Mailbox(Arrays.copyOfRange(message, 2, 34), new byte[0]), cpu);
      byte[] text = reply.text();
      unacknowledged.add(frame('M', reply.head(), Math.min(maxText, text.length)));
      for (int at = 0; at < text.length; at += maxText) {
        int end = Math.min(text.length, at + maxText);
        unacknowledged.add(
            frame('T', Arrays.copyOfRange(text, at, end), Math.min(maxText, text.length - end)));
      }
    }
    say(unacknowledged.element());
  }

  private void acknowledged(byte[] answer) {
    if (answer[0] == 6) {
      unacknowledged.poll();
    } else if (answer[1] > 1) {
      attached = false;
      unacknowledged.clear();
    }
    Optional.ofNullable(unacknowledged.peek()).ifPresent(this::say);
  }

  private void say(byte[] message) {
    long start = lineFree + TURN;
    byte[] bytes = spoilOut.apply(message.clone());
    for (int at = 0; at < bytes.length; at++) {
      lineFree = start + wire(at + 1);
      outgoing.add(new Timed(lineFree, bytes[at]));
    }
  }

  private long wire(long bytes) {
    return bytes * 11 * 1_000_000_000 / baud;
  }

  /** A message whose trailer announces a text of so many bytes, or none. */
  static byte[] frame(char type, byte[] data, int nextText) {
    ByteBuffer bytes = ByteBuffer.allocate(data.length + 8);
    bytes
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 0x1B)
        .put((byte) type)
        .put(data)
        .put((byte) 0x17);
    bytes.put((byte) (nextText == 0 ? 0 : 'T')).putChar((char) (nextText == 0 ? 0 : nextText + 8));
    return sealed(bytes.array());
  }

  /** With the right check byte. */
  static byte[] sealed(byte[] message) {
    message[message.length - 1] = check(message, message.length - 1);
    return message;
  }

  private static byte check(byte[] bytes, int length) {
    int sum = 0;
    for (int at = 0; at < length; at++) {
      int mixed = (sum ^ bytes[at]) & 0xFF;
      sum = mixed * 2 % 256 + mixed / 128;
    }
    return (byte) sum;
  }

  @Override
  public void close() {
    closed = true;
  }
}

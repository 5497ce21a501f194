package org.dropline.link.cpu;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.dropline.link.serial.SerialLine;
import org.dropline.support.LinkException;

/** The master's end of SNP on a serial line. All its waiting is reading, by the line's clock. */
final class SnpLink implements CpuLink {
  /** T1, the pause before each message, as GE's own master sets it. */
  private static final int TURN_MS = 10;

  private static final int MAX_TURN_MS = 1000;

  /** T4, the pause after the break. The last try allows for a modem. */
  private static final List<Duration> AFTER_BREAK =
      List.of(Duration.ofMillis(50), Duration.ofMillis(50), Duration.ofMillis(600));

  private static final Duration ATTACH_WAIT = Duration.ofSeconds(1);
  private static final Duration REPLY_WAIT = Duration.ofSeconds(3);
  private static final Duration BYTE_GAP = Duration.ofSeconds(1);

  /** Well inside the 10 s after which a CPU drops the link. */
  private static final Duration KEEP_ALIVE = Duration.ofSeconds(3);

  private static final int TRIES = 3;
  private static final int BITS_PER_BYTE = 11;
  private static final int NAK_CHECK = 0;
  private static final int NAK_FRAMING = 1;
  private static final int NAK_SEQUENCE = 2;
  private static final int NAK_LENGTH = 3;
  private static final String CABLE = "Check the cable, the RS-485 converter and the PLC's power.";
  private static final String NOISE =
      "Check the baud rate and the parity (the CPU's default is 19,200 baud, odd), the RS-485"
          + " converter, and the cable's shield.";
  private static final String OTHER_MASTER =
      "Another programmer or an HMI may be on this port. Disconnect it.";

  private final String name;
  private final SerialLine line;
  private final int baud;
  private final String cpuId;
  private final LinkTap tap;
  private long turnNanos = TimeUnit.MILLISECONDS.toNanos(TURN_MS);

  /** When the last byte was heard, or the last that was sent will have left the port. */
  private long lastByte;

  private boolean attached;

  private SnpLink(String name, SerialLine line, int baud, String cpuId, LinkTap tap) {
    this.name = name;
    this.line = line;
    this.baud = baud;
    this.cpuId = cpuId;
    this.tap = tap;
  }

  /** Takes over the line, and closes it on a failure. */
  static SnpLink open(String name, SerialLine line, int baud, String cpuId, LinkTap tap) {
    SnpLink link = new SnpLink(name, line, baud, cpuId, tap);
    try {
      link.attach();
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private void attach() {
    byte[] attach = SnpMessage.attach(cpuId, TURN_MS);
    byte[] heard = new byte[0];
    for (Duration afterBreak : AFTER_BREAK) {
      // GE asks for three character times or more.
      line.sendBreak(Duration.ofNanos(wireNanos(6)).plusMillis(20));
      // A converter can hand the break back as a zero byte, which this wait discards.
      lastByte = line.nanos() + afterBreak.toNanos();
      send(attach);
      byte[] answer = receive(SnpMessage.ATTACH_BYTES, ATTACH_WAIT);
      OptionalInt turn = SnpMessage.attached(answer);
      if (turn.isPresent()) {
        int turnMs = Math.min(Math.max(turn.getAsInt(), TURN_MS), MAX_TURN_MS);
        turnNanos = TimeUnit.MILLISECONDS.toNanos(turnMs);
        attached = true;
        return;
      }
      heard = answer.length > 0 ? answer : heard;
    }
    throw failure(whyNotAttached(attach, heard));
  }

  private String whyNotAttached(byte[] attach, byte[] heard) {
    if (Arrays.equals(heard, attach)) {
      return "returns what Dropline sends. Turn off the RS-485 converter's echo, and wire it with"
          + " four wires.";
    }
    if (heard.length > 0) {
      return "answers, but not in SNP. " + NOISE + " " + OTHER_MASTER;
    }
    return "does not answer. The CPU's port is RS-422/485, so check the converter and its power."
        + " Then check the port's name, the baud rate and the parity (the CPU's default is"
        + " 19,200 baud, odd)"
        + (cpuId.isEmpty() ? "" : ", the CPU ID " + cpuId)
        + ", and that no other programmer is on the port.";
  }

  @Override
  public Mailbox exchange(Request request, int sequence) {
    if (!attached) {
      attach();
    }
    deliver(SnpMessage.request(request, sequence));
    byte[] message = accept(SnpMessage.MAILBOX, SnpMessage.MAILBOX_BYTES);
    byte[] head = SnpMessage.data(message);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (SnpMessage.nextType(message) == SnpMessage.TEXT) {
      int length = SnpMessage.nextBytes(message) - SnpMessage.WRAPPING_BYTES;
      if (length <= 0) {
        throw failure("announced a reply with no data. " + NOISE);
      }
      if (text.size() + length > Mailbox.MAX_TEXT) {
        send(new byte[] {SnpMessage.NAK, NAK_LENGTH});
        throw failure(CpuClient.oversized(text.size() + length));
      }
      message = accept(SnpMessage.TEXT, length + SnpMessage.WRAPPING_BYTES);
      text.writeBytes(SnpMessage.data(message));
    }
    return new Mailbox(head, text.toByteArray());
  }

  /** The protocol's own pauses leave the CPU free, and no other client shares this port. */
  @Override
  public Duration rest(Duration exchange) {
    return Duration.ZERO;
  }

  @Override
  public Duration readTime(int bytes) {
    int messages = bytes > 6 ? 3 : 2;
    int text = bytes > 6 ? bytes + SnpMessage.WRAPPING_BYTES : 0;
    return Duration.ofNanos(
        wireNanos(2 * SnpMessage.MAILBOX_BYTES + text + 2 * messages) + 2L * messages * turnNanos);
  }

  @Override
  public void idle() {
    if (attached && line.nanos() - lastByte >= KEEP_ALIVE.toNanos()) {
      try {
        deliver(SnpMessage.inquiry());
        accept(SnpMessage.INQUIRY, SnpMessage.MAILBOX_BYTES);
      } catch (LinkException e) {
        // The next request attaches again, and reports what is wrong by then.
        attached = false;
      }
    }
  }

  /** Sends a message until the CPU acknowledges it. */
  private void deliver(byte[] message) {
    for (int tries = 0; tries < TRIES; tries++) {
      send(message);
      byte[] answer = receive(2, REPLY_WAIT);
      if (answer.length < 2) {
        throw failure("stopped answering. " + CABLE);
      }
      if (answer[0] == SnpMessage.ACK) {
        return;
      }
      if (answer[0] != SnpMessage.NAK) {
        throw failure(
            "sent something other than an acknowledgement. " + OTHER_MASTER + " " + NOISE);
      }
      if (answer[1] != NAK_CHECK && answer[1] != NAK_FRAMING) {
        throw failure(
            "did not expect Dropline's message (NAK " + (answer[1] & 0xFF) + "). " + OTHER_MASTER);
      }
    }
    throw failure("received Dropline's message damaged three times (NAK). " + NOISE);
  }

  /** Receives a message and acknowledges it. A damaged one is asked for again. */
  private byte[] accept(int type, int length) {
    for (int tries = 0; tries < TRIES; tries++) {
      byte[] message = receive(length, REPLY_WAIT);
      if (message.length == 0) {
        throw failure(
            (tries == 0
                    ? "stopped answering. "
                    : "sent an incomplete or damaged reply, then stopped answering. ")
                + CABLE);
      }
      if (message.length < length || !SnpMessage.intact(message)) {
        send(
            new byte[] {
              SnpMessage.NAK, (byte) (message.length < length ? NAK_FRAMING : NAK_CHECK)
            });
      } else if (message[1] == type) {
        send(new byte[] {SnpMessage.ACK, 0});
        return message;
      } else {
        send(new byte[] {SnpMessage.NAK, NAK_SEQUENCE});
        throw failure("sent a message out of order. " + OTHER_MASTER);
      }
    }
    throw failure(
        "sent an incomplete reply, or one with a wrong check byte, three times. " + NOISE);
  }

  /** Waits until the line has been quiet for T1, so that nothing is sent over somebody else. */
  private void send(byte[] bytes) {
    long giveUp = Math.max(line.nanos(), lastByte) + REPLY_WAIT.toNanos();
    byte[] stray = new byte[256];
    for (long wait = quietIn(); ; wait = quietIn()) {
      int count = line.read(stray, Duration.ofNanos(Math.max(0, wait)));
      if (count > 0) {
        heard(Arrays.copyOf(stray, count));
      } else if (quietIn() <= 0) {
        break;
      }
      if (lastByte > giveUp) {
        throw failure("is never quiet. " + OTHER_MASTER + " Check that this is the right port.");
      }
    }
    tap.sent(bytes);
    line.write(bytes);
    lastByte = line.nanos() + wireNanos(bytes.length);
  }

  private long quietIn() {
    return lastByte + turnNanos - line.nanos();
  }

  /** Up to so many bytes: fewer where the sender stops, none where it never starts. */
  private byte[] receive(int length, Duration wait) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long first = Math.max(line.nanos(), lastByte) + wait.toNanos();
    long end = first + 2 * wireNanos(length);
    while (bytes.size() < length) {
      long now = line.nanos();
      long left = bytes.size() == 0 ? first - now : Math.min(BYTE_GAP.toNanos(), end - now);
      byte[] part = new byte[length - bytes.size()];
      int count = line.read(part, Duration.ofNanos(Math.max(0, left)));
      if (count == 0) {
        break;
      }
      bytes.write(part, 0, count);
    }
    byte[] all = bytes.toByteArray();
    if (all.length > 0) {
      heard(all);
    }
    return all;
  }

  private void heard(byte[] bytes) {
    tap.received(bytes);
    lastByte = Math.max(lastByte, line.nanos());
  }

  private long wireNanos(int bytes) {
    return TimeUnit.SECONDS.toNanos((long) bytes * BITS_PER_BYTE) / baud;
  }

  private LinkException failure(String what) {
    return new LinkException(name + " " + what);
  }

  @Override
  public void close() {
    line.close();
  }
}

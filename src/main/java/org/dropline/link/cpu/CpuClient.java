package org.dropline.link.cpu;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.dropline.link.serial.SerialLine;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Series 90-30 CPU. Any thread may call it, and every call blocks. A {@link CpuRefusal}
 * spoils only that call. A {@link LinkException} ends the link: open another.
 */
public final class CpuClient implements AutoCloseable {
  /** The most data of one request. A longer read is several, and so not one snapshot. */
  public static final int MAX_BYTES = 256;

  static final String WRONG_SEQUENCE =
      "answered with the wrong sequence number, so the reply belongs to another request. Another"
          + " programmer or a gateway may share this link.";

  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration SLOW = Duration.ofMillis(100);
  private static final int FAULTS_PER_REQUEST =
      (MAX_BYTES - FaultLog.HEAD_BYTES) / FaultEntry.BYTES;
  private static final int MAX_FAULTS = 128;
  private static final int FAULT_TRIES = 3;

  private final String name;
  private final CpuLink link;
  private final RequestQueue queue;
  private volatile @Nullable CpuStatus lastStatus;

  CpuClient(String name, CpuLink link) {
    this.name = name;
    this.link = link;
    queue = new RequestQueue(name, link);
  }

  /** {@code name} is the link as the user wrote it, for messages. */
  public static CpuClient srtp(String name, String host, int port, LinkTap tap) {
    return new CpuClient(name, SrtpLink.open(name, host, port, PATIENCE, tap));
  }

  /** Takes over an open line. An empty {@code cpuId} reaches whichever CPU is on the cable. */
  public static CpuClient snp(String name, SerialLine line, int baud, String cpuId, LinkTap tap) {
    CpuClient client = new CpuClient(name, SnpLink.open(name, line, baud, cpuId, tap));
    client.queue.keepAlive();
    return client;
  }

  /** A simulated CPU, asked through the same mailbox. {@code release} runs once, at the end. */
  public static CpuClient local(String name, Supplier<CpuImage> cpu, Runnable release) {
    return new CpuClient(name, new LocalLink(cpu, release));
  }

  static String oversized(int bytes) {
    return "sent a reply of "
        + Numbers.count(bytes, "byte")
        + ", more than was asked for. Check that it is a GE PLC, and that no other programmer"
        + " shares this link.";
  }

  public String name() {
    return name;
  }

  /** True where a pass over all of memory takes ten seconds or more, as it does over SNP. */
  public boolean slow() {
    return readTime(MAX_BYTES).compareTo(SLOW) >= 0;
  }

  /** About how long one request for so many bytes takes. */
  public Duration readTime(int bytes) {
    return link.readTime(bytes);
  }

  /** Whether a reply is a second late: the first sign of a lost link. Never blocks. */
  public boolean overdue() {
    return queue.waiting().compareTo(readTime(MAX_BYTES).plusSeconds(1)) > 0;
  }

  /** How many requests have been sent. */
  public long requests() {
    return queue.requests();
  }

  /** Asks now. Where that service is refused, a read of one register tells the same. */
  public CpuStatus status() {
    try {
      return ask(Request.of(Service.SHORT_STATUS, "its status")).status();
    } catch (CpuRefusal refused) {
      return ask(units(new CpuAddress(Segment.R, 1), 1)).status();
    }
  }

  /** The status that came with the last good reply. It asks only where there has been none. */
  public CpuStatus lastStatus() {
    CpuStatus last = lastStatus;
    return last == null ? status() : last;
  }

  public CpuIdentity identity() {
    return CpuIdentity.decode(
        text(Request.of(Service.TYPE_AND_ID, "its type and ID"), CpuIdentity.BYTES));
  }

  public String programName() {
    return CpuIdentity.name(
        text(Request.of(Service.PROGRAM_NAME, "its program name"), 2 + CpuIdentity.NAME_BYTES), 2);
  }

  /** Empty where the CPU's answer is no date. */
  public Optional<LocalDateTime> clock() {
    return Optional.ofNullable(
        CpuTime.decode(text(Request.of(Service.CLOCK, "its clock"), CpuTime.BYTES), 0));
  }

  /**
   * Bytes of a table, counted from 0. A word has its low byte first, and %I1 is bit 0 of byte 0.
   */
  public byte[] read(Table table, int firstByte, int bytes) {
    return read(Segment.of(table), firstByte, bytes);
  }

  public byte[] read(Segment segment, int firstByte, int bytes) {
    int unit = segment.discrete() ? 1 : 2;
    int from = firstByte - firstByte % unit;
    int end = (firstByte + bytes + unit - 1) / unit * unit;
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (int at = from; at < end; at += MAX_BYTES) {
      int size = Math.min(MAX_BYTES, end - at);
      CpuAddress first = new CpuAddress(segment, 8 * at / segment.unitBits() + 1);
      String subject = range(first, 8 * size / segment.unitBits());
      data.writeBytes(
          memory(
              new Request(
                  Service.READ_MEMORY, segment.bulkSelector(), at / unit, size / unit, subject),
              size));
    }
    return Arrays.copyOfRange(data.toByteArray(), firstByte - from, firstByte - from + bytes);
  }

  /** One number for each reference from the first on: 0 to 65,535 for a word, 0 or 1 for a bit. */
  public int[] values(CpuAddress first, int count) {
    first.requireRoom(count);
    int unitBits = first.segment().unitBits();
    int[] values = new int[count];
    for (int done = 0; done < count; ) {
      CpuAddress start = first.plus(done);
      int skipped = (start.number() - 1) * unitBits % 8;
      int size = Math.min(count - done, (8 * MAX_BYTES - skipped) / unitBits);
      ByteBuffer data =
          Mailbox.littleEndian(memory(units(start, size), (skipped + size * unitBits + 7) / 8));
      for (int at = 0; at < size; at++) {
        int bit = skipped + at;
        values[done + at] =
            unitBits == 1 ? (data.get(bit / 8) >> (bit % 8)) & 1 : data.getChar(2 * at);
      }
      done += size;
    }
    return values;
  }

  /** Whether the CPU lets that reference be read. */
  public boolean has(Reference reference) {
    return reference.number() >= 1
        && reference.number() <= CpuAddress.MAX_NUMBER
        && has(CpuAddress.of(reference));
  }

  private boolean has(CpuAddress address) {
    try {
      values(address, 1);
      return true;
    } catch (CpuRefusal refusal) {
      if (refusal.busy()) {
        throw refusal;
      }
      return false;
    }
  }

  /**
   * The size of a table in its own bits or words, found from which reads are refused. It takes two
   * requests where {@code guess} is right, and up to 19 otherwise. Empty where the whole table is
   * refused.
   */
  public OptionalInt tableSize(Table table, int guess) {
    return tableSize(Segment.of(table), guess);
  }

  public OptionalInt tableSize(Segment segment, int guess) {
    int present = 0;
    int absent = CpuAddress.MAX_NUMBER + 1;
    int first = Math.max(1, Math.min(guess, CpuAddress.MAX_NUMBER));
    for (int next = first; absent - present > 1; ) {
      if (has(new CpuAddress(segment, next))) {
        present = next;
      } else {
        absent = next;
      }
      if (present == 0) {
        next = 1;
      } else {
        next = next == first ? first + 1 : (present + absent) / 2;
      }
    }
    return present == 0 ? OptionalInt.empty() : OptionalInt.of(present);
  }

  /** A whole fault table. It is read again where a fault came in between its requests. */
  public FaultLog faults(FaultLog.Kind kind) {
    for (int tries = 1; ; tries++) {
      List<FaultEntry> entries = new ArrayList<>();
      byte[] first = faultPage(kind, entries);
      ByteBuffer head = Mailbox.littleEndian(first);
      boolean steady = true;
      for (int had = 0;
          had < entries.size() && entries.size() < Math.min(head.getChar(8), MAX_FAULTS); ) {
        had = entries.size();
        steady &= Arrays.equals(first, 0, 10, faultPage(kind, entries), 0, 10);
      }
      // A table that never rests is shown as it was read, since it matters most just then.
      if (steady || tries == FAULT_TRIES) {
        return new FaultLog(kind, CpuTime.decode(first, 0), head.getChar(6), entries);
      }
    }
  }

  /** Adds the entries that follow those in the list, and returns the reply's text. */
  private byte[] faultPage(FaultLog.Kind kind, List<FaultEntry> entries) {
    int room = kind.capacity() - entries.size();
    int wanted = room > 0 ? Math.min(room, FAULTS_PER_REQUEST) : FAULTS_PER_REQUEST;
    Request request =
        new Request(
            Service.FAULT_TABLE,
            kind.selector(),
            entries.size(),
            wanted,
            "its " + kind + " fault table");
    byte[] text = text(request, FaultLog.HEAD_BYTES);
    int count = Mailbox.littleEndian(text).getChar(10);
    requireBytes(request, text, FaultLog.HEAD_BYTES + count * FaultEntry.BYTES);
    for (int at = 0; at < count; at++) {
      int from = FaultLog.HEAD_BYTES + at * FaultEntry.BYTES;
      entries.add(FaultEntry.decode(kind, Arrays.copyOfRange(text, from, from + FaultEntry.BYTES)));
    }
    return text;
  }

  private static Request units(CpuAddress first, int count) {
    return new Request(
        Service.READ_MEMORY,
        first.segment().unitSelector(),
        first.number() - 1,
        count,
        range(first, count));
  }

  private static String range(CpuAddress first, int count) {
    return count == 1 ? first.toString() : first + " to " + first.plus(count - 1);
  }

  private byte[] memory(Request request, int bytes) {
    Mailbox reply = ask(request);
    byte[] data = reply.data();
    if (data.length < bytes) {
      throw queue.fail(
          "sent "
              + data.length
              + " of the "
              + bytes
              + " bytes of "
              + request.subject()
              + ". Check that it is a GE PLC, and that no other programmer shares this link.");
    }
    // An odd length may be rounded up to a whole word.
    if (reply.type() == Mailbox.REPLY_WITH_TEXT && data.length > bytes + bytes % 2) {
      throw queue.fail(oversized(data.length));
    }
    return Arrays.copyOf(data, bytes);
  }

  private byte[] text(Request request, int bytes) {
    byte[] text = ask(request).data();
    requireBytes(request, text, bytes);
    return text;
  }

  /** The packet was whole, so the link is good: this CPU answers the service in another form. */
  private static void requireBytes(Request request, byte[] text, int bytes) {
    if (text.length < bytes) {
      throw new CpuRefusal(request, text);
    }
  }

  private Mailbox ask(Request request) {
    Mailbox reply = queue.ask(request);
    lastStatus = reply.status();
    return reply;
  }

  /** Never hangs, and may be called while another thread waits for a reply. */
  @Override
  public void close() {
    queue.close();
  }
}

package org.dropline.link.cpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the CPU's two fault tables, in the CPU's order.
 *
 * @param cleared when it was last cleared; null where the CPU gave no date
 * @param total the faults since then, of which a full table holds only some
 */
public record FaultLog(
    Kind kind, @Nullable LocalDateTime cleared, int total, List<FaultEntry> entries) {
  static final int HEAD_BYTES = 12;

  /** Which table. */
  public enum Kind {
    PLC("PLC", 2, 16),
    IO("I/O", 1, 32);

    private final String label;
    private final int selector;
    private final int capacity;

    Kind(String label, int selector, int capacity) {
      this.label = label;
      this.selector = selector;
      this.capacity = capacity;
    }

    int selector() {
      return selector;
    }

    /** The entries that a Series 90-30 keeps. */
    public int capacity() {
      return capacity;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  public FaultLog {
    entries = List.copyOf(entries);
  }

  /** How many faults the table had no room for. */
  public int overflowed() {
    return Math.max(0, total - entries.size());
  }

  /** The text of a reply: the head, and up to {@code count} entries from {@code first} on. */
  byte[] encode(int first, int count) {
    List<FaultEntry> page = entries.stream().skip(first).limit(count).toList();
    ByteBuffer text = ByteBuffer.allocate(HEAD_BYTES + FaultEntry.BYTES * page.size());
    text.order(ByteOrder.LITTLE_ENDIAN);
    text.put(CpuTime.encode(cleared));
    text.putChar((char) total).putChar((char) entries.size()).putChar((char) page.size());
    page.forEach(entry -> text.put(entry.encode()));
    return text.array();
  }
}

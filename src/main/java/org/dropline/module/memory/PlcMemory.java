package org.dropline.module.memory;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.dropline.cip.Direction;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.project.Connection;
import org.jspecify.annotations.Nullable;

/** An image of a PLC's tables. It belongs to one thread; others get a {@link #copy}. */
public final class PlcMemory {
  /** A stretch of the image, or bytes of its own where the data has no place in it. */
  public static final class Area {
    private final byte[] table;
    private final int from;
    private final int size;

    private Area(byte[] table, int from, int size) {
      this.table = table;
      this.from = from;
      this.size = size;
    }

    public int size() {
      return size;
    }

    public byte[] read() {
      return Arrays.copyOfRange(table, from, from + size);
    }

    public void write(byte[] data) {
      System.arraycopy(data, 0, table, from, size);
    }

    public void clear() {
      Arrays.fill(table, from, from + size, (byte) 0);
    }
  }

  private final Map<Table, byte[]> tables = new EnumMap<>(Table.class);

  /** {@code sizes} gives each table's bits or words. */
  public PlcMemory(ToIntFunction<Table> sizes) {
    for (Table table : Table.values()) {
      tables.put(table, new byte[sizes.applyAsInt(table) * table.unitBits() / 8]);
    }
  }

  public PlcMemory copy() {
    PlcMemory copy = new PlcMemory(table -> 0);
    tables.forEach((table, bytes) -> copy.tables.put(table, bytes.clone()));
    return copy;
  }

  int bytes(Table table) {
    return table(table).length;
  }

  public Area area(@Nullable Reference start, int size) {
    return start != null
            && start.onByteBoundary()
            && holds(start.table(), start.bitOffset(), 8 * size)
        ? new Area(table(start.table()), (int) (start.bitOffset() / 8), size)
        : new Area(new byte[size], 0, size);
  }

  public Area area(Connection connection, Direction direction) {
    return area(connection.area(direction).address(), connection.bytes(direction));
  }

  boolean holds(Table table, long firstBit, int bits) {
    return firstBit >= 0 && firstBit + bits <= 8L * bytes(table);
  }

  /** The bytes from a reference on; zeros where they lie outside the table. */
  public byte[] read(Reference start, int size) {
    return area(start, size).read();
  }

  /** A point's bits as a number with no sign. */
  public long get(Point point) {
    byte[] bytes = table(point.table());
    long value = 0;
    for (int at = 0; at < point.bits() && holds(point.table(), point.firstBit() + at, 1); at++) {
      long bit = point.firstBit() + at;
      value |= (long) ((bytes[(int) (bit / 8)] >> (bit % 8)) & 1) << at;
    }
    return value;
  }

  public void set(Point point, long value) {
    byte[] bytes = table(point.table());
    for (int at = 0; at < point.bits() && holds(point.table(), point.firstBit() + at, 1); at++) {
      long bit = point.firstBit() + at;
      int index = (int) (bit / 8);
      int mask = 1 << (bit % 8);
      bytes[index] = (byte) (((value >> at) & 1) == 0 ? bytes[index] & ~mask : bytes[index] | mask);
    }
  }

  private byte[] table(Table table) {
    return Objects.requireNonNull(tables.get(table));
  }
}

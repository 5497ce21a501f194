package org.dropline.link.capture;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * The next bytes of a stream, read in place. It does the work of a ByteBuffer with so little code
 * that it is fast before the JIT compiler has seen it, which decides the time of a usual capture.
 */
final class ByteWindow {
  /** The most that {@link #has} can ask for. */
  static final int MAX_AHEAD = 1 << 16;

  /** Reads like an InputStream, with room for at least {@link #MAX_AHEAD} bytes. */
  @FunctionalInterface
  interface Supply {
    int read(byte[] into, int at, int room) throws IOException;
  }

  final byte[] array = new byte[2 * MAX_AHEAD];
  int position;
  int limit;
  boolean bigEndian;

  private final Supply supply;
  private long dropped;
  private boolean ended;

  ByteWindow(Supply supply) {
    this.supply = supply;
  }

  /** Whether that many bytes follow. It may move them within the array. */
  boolean has(int count) throws IOException {
    return limit - position >= count || fill(count);
  }

  private boolean fill(int count) throws IOException {
    System.arraycopy(array, position, array, 0, limit - position);
    dropped += position;
    limit -= position;
    position = 0;
    while (limit < count && !ended) {
      int read = supply.read(array, limit, array.length - limit);
      ended = read < 0;
      limit += Math.max(0, read);
    }
    return limit >= count;
  }

  int remaining() {
    return limit - position;
  }

  /** How many bytes of the stream have been passed. */
  long offset() {
    return dropped + position;
  }

  /** False if the stream ends first. */
  boolean skip(long count) throws IOException {
    long left = count;
    while (left > limit - position) {
      left -= limit - position;
      position = limit;
      if (!fill(1)) {
        return false;
      }
    }
    position += (int) left;
    return true;
  }

  int u8(int at) {
    return array[position + at] & 0xFF;
  }

  int u16(int at) {
    return bigEndian ? u8(at) << 8 | u8(at + 1) : u8(at + 1) << 8 | u8(at);
  }

  int i32(int at) {
    int big = bigEndian32(at);
    return bigEndian ? big : Integer.reverseBytes(big);
  }

  long u32(int at) {
    return i32(at) & 0xFFFF_FFFFL;
  }

  int bigEndian32(int at) {
    int from = position + at;
    return array[from] << 24
        | (array[from + 1] & 0xFF) << 16
        | (array[from + 2] & 0xFF) << 8
        | (array[from + 3] & 0xFF);
  }

  byte[] copy(int at, int length) {
    return Arrays.copyOfRange(array, position + at, position + at + length);
  }

  /** Moves up to {@code room} bytes out, and returns how many, or -1 at the end. */
  int take(byte[] into, int at, int room) throws IOException {
    if (!has(1)) {
      return -1;
    }
    int count = Math.min(room, remaining());
    System.arraycopy(array, position, into, at, count);
    position += count;
    return count;
  }

  InputStream asStream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return has(1) ? array[position++] & 0xFF : -1;
      }

      @Override
      public int read(byte[] into, int at, int room) throws IOException {
        return take(into, at, room);
      }

      // GZIPInputStream asks this to learn whether another member follows.
      @Override
      public int available() throws IOException {
        return has(1) ? remaining() : 0;
      }
    };
  }
}

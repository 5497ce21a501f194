package org.dropline.cip;

import java.io.ByteArrayOutputStream;

/** Unsigned numbers in CIP's byte order. */
public final class LittleEndian {
  private LittleEndian() {}

  /** The low {@code size} bytes of a number. */
  public static byte[] bytes(long value, int size) {
    byte[] bytes = new byte[size];
    for (int at = 0; at < size; at++) {
      bytes[at] = (byte) (value >> (8 * at));
    }
    return bytes;
  }

  public static long read(byte[] bytes, int from, int size) {
    long value = 0;
    for (int at = size - 1; at >= 0; at--) {
      value = value << 8 | (bytes[from + at] & 0xFF);
    }
    return value;
  }

  /** The two bytes at {@code from}. */
  public static int uint(byte[] bytes, int from) {
    return (int) read(bytes, from, 2);
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }
}

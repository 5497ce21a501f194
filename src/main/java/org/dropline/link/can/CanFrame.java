package org.dropline.link.can;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A CAN data frame with an 11-bit identifier, the only kind that DeviceNet uses. */
public final class CanFrame {
  private final int id;
  private final byte[] data;

  public CanFrame(int id, byte[] data) {
    this(id, data, 0, data.length);
  }

  /** The data is a part of a longer array. */
  public CanFrame(int id, byte[] bytes, int from, int length) {
    if (id < 0 || id > 0x7FF || length > 8) {
      throw new IllegalArgumentException(
          "Not a CAN frame: identifier " + id + " with " + length + " bytes");
    }
    this.id = id;
    // Not clone(), which is several times slower until the optimising compiler has run.
    data = new byte[length];
    System.arraycopy(bytes, from, data, 0, length);
  }

  /** Reads candump's form, "42C#3E0E010101". */
  public static CanFrame parse(String text) {
    int mark = text.indexOf('#');
    if (mark < 0) {
      throw new IllegalArgumentException("Not a CAN frame: " + text);
    }
    return new CanFrame(
        Integer.parseInt(text, 0, mark, 16),
        HexFormat.of().parseHex(text, mark + 1, text.length()));
  }

  public int id() {
    return id;
  }

  public int length() {
    return data.length;
  }

  /** One data byte, 0 to 255. */
  public int at(int index) {
    return data[index] & 0xFF;
  }

  public byte[] data() {
    return Arrays.copyOf(data, data.length);
  }

  /** Copies the data bytes from {@code first} on. */
  public void copyData(int first, byte[] into, int at) {
    System.arraycopy(data, first, into, at, data.length - first);
  }

  /** Bits on the wire, with the gap after the frame and without stuffing. */
  public int wireBits() {
    return 47 + 8 * data.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CanFrame frame && id == frame.id && Arrays.equals(data, frame.data);
  }

  @Override
  public int hashCode() {
    return 31 * id + Arrays.hashCode(data);
  }

  @Override
  public String toString() {
    return appendTo(new StringBuilder(20)).toString();
  }

  /** Appends candump's form. */
  public StringBuilder appendTo(StringBuilder text) {
    text.append(digit(id >> 8)).append(digit(id >> 4)).append(digit(id)).append('#');
    for (byte value : data) {
      text.append(digit(value >> 4)).append(digit(value));
    }
    return text;
  }

  private static char digit(int value) {
    return "0123456789ABCDEF".charAt(value & 0x0F);
  }
}

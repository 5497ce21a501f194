package org.dropline.eds;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.dropline.cip.DataType;
import org.dropline.eds.syntax.Literals;
import org.dropline.support.Numbers;

/** Turns raw values into the little-endian bytes of their data type, and back. */
final class ValueCodec {
  private ValueCodec() {}

  /** The one spelling of a number, so that equal values have equal text. */
  static String text(DataType type, BigDecimal value) {
    if (type.kind() != DataType.Kind.REAL) {
      return value.scale() == 0 ? value.toString() : value.toBigInteger().toString();
    }
    return real(
        type == DataType.REAL
            ? Float.toString(value.floatValue())
            : Double.toString(value.doubleValue()));
  }

  private static String real(String javaText) {
    BigDecimal value = Literals.number(javaText);
    if (value == null) {
      return javaText;
    }
    BigDecimal shortest = value.stripTrailingZeros();
    return Math.abs(shortest.scale()) > 12 ? shortest.toString() : shortest.toPlainString();
  }

  /** The value must be valid for the type. */
  static byte[] encode(DataType type, String raw) {
    return switch (type.kind()) {
      case BYTES -> Literals.bytes(raw).orElseThrow();
      case TEXT -> encodeText(type, raw);
      default -> {
        BigDecimal value = Objects.requireNonNull(Literals.number(raw));
        long bits =
            switch (type) {
              case REAL -> Float.floatToIntBits(value.floatValue());
              case LREAL -> Double.doubleToLongBits(value.doubleValue());
              default -> value.longValue();
            };
        yield Arrays.copyOf(buffer(Long.BYTES).putLong(bits).array(), type.bytes());
      }
    };
  }

  private static byte[] encodeText(DataType type, String raw) {
    byte[] letters = raw.getBytes(charset(type.bytes()));
    ByteBuffer out = ByteBuffer.allocate(headerBytes(type) + letters.length);
    out.order(ByteOrder.LITTLE_ENDIAN);
    switch (type) {
      case SHORT_STRING -> out.put((byte) raw.length());
      case STRINGN -> out.putShort((short) 1).putShort((short) raw.length());
      default -> out.putShort((short) raw.length());
    }
    out.put(letters);
    return out.array();
  }

  /** Empty when the bytes are not one value of the type. */
  static Optional<String> decode(DataType type, byte[] bytes) {
    if (!type.numeric()) {
      return type.kind() == DataType.Kind.TEXT
          ? decodeText(type, bytes)
          : Optional.of(Numbers.hex(bytes));
    }
    if (bytes.length != type.bytes()) {
      return Optional.empty();
    }
    long bits = little(bytes, 0, bytes.length);
    int unused = Long.SIZE - 8 * bytes.length;
    return Optional.of(
        switch (type.kind()) {
          case REAL ->
              real(
                  type == DataType.REAL
                      ? Float.toString(Float.intBitsToFloat((int) bits))
                      : Double.toString(Double.longBitsToDouble(bits)));
          case SIGNED -> Long.toString((bits << unused) >> unused);
          default -> Long.toUnsignedString(bits);
        });
  }

  private static Optional<String> decodeText(DataType type, byte[] bytes) {
    int header = headerBytes(type);
    if (bytes.length < header) {
      return Optional.empty();
    }
    boolean sized = type == DataType.STRINGN;
    int width = sized ? (int) little(bytes, 0, 2) : type.bytes();
    long length = width * little(bytes, sized ? 2 : 0, Math.min(header, 2));
    return width > 2 || header + length > bytes.length
        ? Optional.empty()
        : Optional.of(new String(bytes, header, (int) length, charset(width)));
  }

  private static int headerBytes(DataType type) {
    return type == DataType.SHORT_STRING ? 1 : type == DataType.STRINGN ? 4 : 2;
  }

  static Charset charset(int bytesPerLetter) {
    return bytesPerLetter == 2 ? StandardCharsets.UTF_16LE : StandardCharsets.ISO_8859_1;
  }

  private static long little(byte[] bytes, int from, int count) {
    return buffer(Long.BYTES).put(bytes, from, count).getLong(0);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}

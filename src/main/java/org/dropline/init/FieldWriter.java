package org.dropline.init;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Writes the little-endian fields of one block. */
final class FieldWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** A value that does not fit becomes the largest, which is no MAC ID, baud code or size. */
  FieldWriter u8(int value) {
    bytes.write(value < 0 || value > 0xFF ? 0xFF : value);
    return this;
  }

  FieldWriter u16(int value) {
    int fitted = value < 0 || value > 0xFFFF ? 0xFFFF : value;
    return u8(fitted & 0xFF).u8(fitted >> 8);
  }

  FieldWriter u32(int value) {
    return u16(value & 0xFFFF).u16(value >>> 16);
  }

  FieldWriter text(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    return u16(utf8.length).raw(utf8);
  }

  FieldWriter raw(byte[] more) {
    bytes.writeBytes(more);
    return this;
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }
}

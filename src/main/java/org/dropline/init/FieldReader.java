package org.dropline.init;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads the little-endian fields of one block, and never past its end. */
final class FieldReader {
  private final ByteBuffer bytes;
  private final InitBlock.Type type;

  FieldReader(byte[] file, InitBlock block) {
    bytes = ByteBuffer.wrap(file, block.offset(), block.size()).order(ByteOrder.LITTLE_ENDIAN);
    type = block.type();
  }

  int u8() {
    return need(1).get() & 0xFF;
  }

  int u16() {
    return need(2).getShort() & 0xFFFF;
  }

  String text() {
    byte[] text = new byte[u16()];
    need(text.length).get(text);
    return new String(text, StandardCharsets.UTF_8);
  }

  boolean more() {
    return bytes.hasRemaining();
  }

  void requireEnd() {
    if (more()) {
      throw wrongSize("long");
    }
  }

  private ByteBuffer need(int count) {
    if (bytes.remaining() < count) {
      throw wrongSize("short");
    }
    return bytes;
  }

  private InitException wrongSize(String how) {
    return new InitException(InitError.BLOCK_SIZE, type + ", is too " + how + " for its contents");
  }
}

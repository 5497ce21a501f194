package org.dropline.init;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dropline.cip.LittleEndian;
import org.dropline.link.serial.Xmodem;

/** The frame of an INIT file: its header and its block definition records. */
final class BlockTable {
  static final int HEADER_BYTES = 8;
  static final int RECORD_BYTES = 12;

  private static final byte[] HEADER_ID = {'D', 'L', 'I', 'N'};
  private static final byte XMODEM_PADDING = 0x1A;

  private BlockTable() {}

  static byte[] write(Map<InitBlock.Type, byte[]> blocks) {
    FieldWriter file = new FieldWriter().raw(HEADER_ID).u16(InitFile.VERSION).u16(blocks.size());
    int offset = recordAt(blocks.size());
    for (Map.Entry<InitBlock.Type, byte[]> block : blocks.entrySet()) {
      int size = block.getValue().length;
      file.u16(block.getKey().code()).u32(offset).u32(size);
      file.u16(Xmodem.crc(block.getValue(), 0, size));
      offset += size;
    }
    blocks.values().forEach(file::raw);
    return file.toBytes();
  }

  /** True also where the header ID is damaged but the first record is in its place. */
  static boolean looksLike(byte[] file) {
    return hasHeaderId(file)
        || (file.length >= recordAt(1)
            && LittleEndian.uint(file, 4) == InitFile.VERSION
            && LittleEndian.uint(file, HEADER_BYTES) == InitBlock.Type.SERVER_CONFIG.code()
            && firstOffset(file) == recordAt(LittleEndian.uint(file, 6)));
  }

  /** The blocks in file order, each whole and with the right checksum. */
  static List<InitBlock> read(byte[] file) {
    int count = blockCount(file);
    List<InitBlock> blocks = new ArrayList<>();
    Set<InitBlock.Type> seen = EnumSet.noneOf(InitBlock.Type.class);
    for (int index = 0; index < count; index++) {
      InitBlock.Type type = type(LittleEndian.uint(file, recordAt(index)));
      if (!seen.add(type)) {
        throw new InitException(InitError.DUPLICATE_BLOCK, type + ", appears twice");
      }
      blocks.add(record(file, recordAt(index), type));
    }
    for (InitBlock.Type type : InitBlock.Type.values()) {
      if (type.required() && !seen.contains(type)) {
        throw new InitException(InitError.MISSING_BLOCK, type + ", is missing");
      }
    }
    requireNoGaps(file, blocks);
    for (InitBlock block : blocks) {
      if (Xmodem.crc(file, block.offset(), block.size()) != block.checksum()) {
        throw new InitException(InitError.BLOCK_CHECKSUM, block.type() + ", is damaged");
      }
    }
    return blocks;
  }

  private static int recordAt(int index) {
    return HEADER_BYTES + RECORD_BYTES * index;
  }

  private static boolean hasHeaderId(byte[] file) {
    return file.length >= HEADER_ID.length
        && Arrays.equals(file, 0, HEADER_ID.length, HEADER_ID, 0, HEADER_ID.length);
  }

  private static int blockCount(byte[] file) {
    if (!hasHeaderId(file) || file.length < HEADER_BYTES) {
      throw new InitException(
          InitError.UNKNOWN_HEADER_ID, "it does not start with the header DLIN");
    }
    int version = LittleEndian.uint(file, 4);
    if (version != InitFile.VERSION) {
      throw new InitException(
          InitError.UNKNOWN_VERSION,
          "it is version " + version + ", and this Dropline reads version " + InitFile.VERSION);
    }
    int count = LittleEndian.uint(file, 6);
    // Where the first block starts shows how many records there really are.
    if (count == 0
        || count > InitBlock.Type.values().length
        || recordAt(count) > file.length
        || IntStream.range(1, count).anyMatch(fewer -> firstOffset(file) == recordAt(fewer))) {
      throw new InitException(InitError.BLOCK_COUNT, "it claims " + count + " blocks");
    }
    return count;
  }

  private static long firstOffset(byte[] file) {
    return LittleEndian.read(file, HEADER_BYTES + 2, 4);
  }

  private static InitBlock.Type type(int code) {
    return Arrays.stream(InitBlock.Type.values())
        .filter(type -> type.code() == code)
        .findFirst()
        .orElseThrow(() -> new InitException(InitError.UNKNOWN_BLOCK_TYPE, "type " + code));
  }

  private static InitBlock record(byte[] file, int at, InitBlock.Type type) {
    long offset = LittleEndian.read(file, at + 2, 4);
    long size = LittleEndian.read(file, at + 6, 4);
    int limit = Math.min(file.length, InitFile.MAX_BYTES);
    if (offset > limit) {
      throw new InitException(InitError.BLOCK_OFFSET, type + ", starts at byte " + offset);
    }
    if (offset + size > limit) {
      throw new InitException(
          InitError.BLOCK_SIZE, type + ", ends at byte " + (offset + size) + " of " + limit);
    }
    return new InitBlock(type, (int) offset, (int) size, LittleEndian.uint(file, at + 10));
  }

  /** Every byte belongs to the frame or to a checked block, so no damage can hide. */
  private static void requireNoGaps(byte[] file, List<InitBlock> blocks) {
    int end = recordAt(blocks.size());
    if (firstOffset(file) == recordAt(blocks.size() + 1)) {
      throw new InitException(InitError.BLOCK_COUNT, "it claims one block fewer than it has");
    }
    for (int index = 0; index < blocks.size(); index++) {
      InitBlock block = blocks.get(index);
      if (block.offset() != end) {
        // The block's checksum tells whether its offset is wrong or the size before it.
        boolean offsetRight =
            index > 0 && Xmodem.crc(file, block.offset(), block.size()) == block.checksum();
        throw new InitException(
            offsetRight ? InitError.BLOCK_SIZE : InitError.BLOCK_OFFSET,
            block.type() + ", starts at byte " + block.offset() + " and not at " + end);
      }
      end = block.end();
    }
    for (int at = end; at < file.length; at++) {
      if (file[at] != XMODEM_PADDING) {
        throw new InitException(InitError.BLOCK_SIZE, "the file goes on after its last block");
      }
    }
  }
}

package org.dropline.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.dropline.init.InitFile;
import org.dropline.link.serial.Xmodem;
import org.dropline.support.BadInputException;

/** Jazzer target: any bytes give a module that can be checked and saved, or an error code. */
public final class InitFuzzer {
  private static final int HEADER_BYTES = 8;
  private static final int RECORD_BYTES = 12;

  private InitFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    InitFile file;
    try {
      file = InitFile.parse(sealed(bytes));
    } catch (BadInputException refused) {
      return;
    }
    ProjectFuzzer.use(file.project());
  }

  /** Puts the checksums right, or no change would ever get past them. */
  private static byte[] sealed(byte[] bytes) {
    byte[] copy = bytes.clone();
    ByteBuffer file = ByteBuffer.wrap(copy).order(ByteOrder.LITTLE_ENDIAN);
    int blocks = copy.length < HEADER_BYTES ? 0 : file.get(6);
    int end = Math.min(copy.length, HEADER_BYTES + RECORD_BYTES * blocks);
    for (int at = HEADER_BYTES; at + RECORD_BYTES <= end; at += RECORD_BYTES) {
      int offset = file.getInt(at + 2);
      int size = file.getInt(at + 6);
      if (offset >= 0 && size >= 0 && size <= copy.length - offset) {
        file.putShort(at + 10, (short) Xmodem.crc(copy, offset, size));
      }
    }
    return copy;
  }
}

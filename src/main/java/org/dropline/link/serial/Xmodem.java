package org.dropline.link.serial;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.dropline.support.CancelledException;
import org.dropline.support.DroplineException;
import org.dropline.support.ExitTasks;

/** Xmodem's control bytes and block layout. */
public final class Xmodem {
  public static final int SOH = 0x01;
  public static final int STX = 0x02;
  public static final int EOT = 0x04;
  public static final int ACK = 0x06;
  public static final int NAK = 0x15;
  public static final int CAN = 0x18;

  static final int SHORT_BLOCK = 128;
  static final int LONG_BLOCK = 1024;
  static final int HEADER = 3;

  private static final byte PADDING = 0x1A;

  /** How blocks are checked. The receiver chooses, with its start byte. */
  public enum Check {
    SUM(NAK, 1),
    CRC('C', 2);

    private final int startByte;
    private final int length;

    Check(int startByte, int length) {
      this.startByte = startByte;
      this.length = length;
    }

    public int startByte() {
      return startByte;
    }

    int length() {
      return length;
    }
  }

  private Xmodem() {}

  /** The block that carries {@code size} bytes of the file from {@code offset}, padded. */
  static byte[] block(int number, byte[] file, int offset, int size, Check check) {
    byte[] block = new byte[HEADER + size + check.length()];
    block[0] = (byte) (size == LONG_BLOCK ? STX : SOH);
    block[1] = (byte) number;
    block[2] = (byte) ~number;
    Arrays.fill(block, HEADER, HEADER + size, PADDING);
    System.arraycopy(file, offset, block, HEADER, Math.min(size, file.length - offset));
    int value = check == Check.CRC ? crc(block, HEADER, size) : sum(block, HEADER, size);
    if (check == Check.CRC) {
      block[block.length - 2] = (byte) (value >> 8);
    }
    block[block.length - 1] = (byte) value;
    return block;
  }

  /** CRC-16 with polynomial 0x1021, starting from 0. */
  public static int crc(byte[] bytes, int offset, int length) {
    int crc = 0;
    for (int at = offset; at < offset + length; at++) {
      crc ^= (bytes[at] & 0xFF) << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x11021;
      }
    }
    return crc;
  }

  private static int sum(byte[] bytes, int offset, int length) {
    int sum = 0;
    for (int at = offset; at < offset + length; at++) {
      sum += bytes[at];
    }
    return sum & 0xFF;
  }

  /** Runs a transfer, and tells the far end when it is given up, on Ctrl-C too. */
  static <T> T cancellingOnFailure(Dialogue dialogue, Supplier<T> transfer) {
    AtomicBoolean exiting = new AtomicBoolean();
    Runnable withdraw =
        ExitTasks.add(
            () -> {
              exiting.set(true);
              cancel(dialogue);
              dialogue.hangUp();
            });
    try {
      return transfer.get();
    } catch (DroplineException failure) {
      if (!(failure instanceof Dialogue.EnterPressed)) {
        cancel(dialogue);
      }
      throw exiting.get() ? new CancelledException() : failure;
    } finally {
      withdraw.run();
    }
  }

  /** False where the line is lost, and there is nobody left to tell. */
  private static boolean cancel(Dialogue dialogue) {
    try {
      dialogue.write(new byte[] {CAN, CAN, CAN, CAN});
      return true;
    } catch (DroplineException lost) {
      return false;
    }
  }
}

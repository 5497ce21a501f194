package org.dropline.cip;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.dropline.support.Progress;

/** What both ends of the CIP File Object (class 0x37) agree on. */
public final class FileTransfer {
  public static final int FIRST = 0;
  public static final int MIDDLE = 1;
  public static final int LAST = 2;
  public static final int ABORT = 3;
  public static final int ONLY = 4;

  /** The general status of a file whose checksum is wrong. */
  public static final int BAD_CHECKSUM = 0xD0;

  // Additional codes of "invalid parameter".
  public static final int TOO_LARGE = 0x04;
  public static final int WRONG_FORMAT = 0x05;
  public static final int OUT_OF_SEQUENCE = 0x06;
  public static final int ZERO_CHUNK = 0x08;
  public static final int DUPLICATE = 0x0B;

  public static final int STATE_ATTRIBUTE = 1;
  public static final int INSTANCE_NAME_ATTRIBUTE = 2;

  /** One string, in English, as a SHORT_STRING of Latin-1. */
  private static final byte[] ONE_ENGLISH_STRING = {1, 'e', 'n', 'g', (byte) 0xDA, 4, 0};

  /** The values of attribute 1. */
  public enum State {
    EMPTY(1),
    LOADED(2),
    UPLOAD_INITIATED(3),
    DOWNLOAD_INITIATED(4),
    UPLOADING(5),
    DOWNLOADING(6);

    private final int code;

    State(int code) {
      this.code = code;
    }

    public int code() {
      return code;
    }
  }

  private FileTransfer() {}

  public static int packetType(boolean first, boolean last) {
    if (first) {
      return last ? ONLY : FIRST;
    }
    return last ? LAST : MIDDLE;
  }

  /** True for the packet types that end with the file's checksum. */
  public static boolean ends(int packetType) {
    return packetType == LAST || packetType == ONLY;
  }

  /** Number, type, a chunk of the file and, after the last chunk, the checksum. */
  public static byte[] packet(byte[] file, int number, int chunk) {
    int from = number * chunk;
    int to = Math.min(from + chunk, file.length);
    boolean last = to == file.length;
    return LittleEndian.join(
        new byte[] {(byte) number, (byte) packetType(number == 0, last)},
        Arrays.copyOfRange(file, from, to),
        last ? LittleEndian.bytes(checksum(file), 2) : new byte[0]);
  }

  /**
   * Joins the packets of an upload, which {@code packets} gives by number with two bytes or more.
   * Empty when their order, the size or the checksum is wrong.
   */
  public static Optional<byte[]> collect(
      long size, IntFunction<byte[]> packets, Progress progress) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int number = 0; number <= size && file.size() <= size; number++) {
      byte[] packet = packets.apply(number);
      boolean last = ends(packet[1]);
      int end = packet.length - (last ? 2 : 0);
      if (packet[0] != (byte) number || end < 2 || packet[1] == ABORT) {
        break;
      }
      file.write(packet, 2, end - 2);
      progress.advance(file.size(), size);
      if (last) {
        return Optional.of(file.toByteArray())
            .filter(
                bytes -> bytes.length == size && checksum(bytes) == LittleEndian.uint(packet, end));
      }
    }
    return Optional.empty();
  }

  /** Minus the sum of the bytes, modulo 65,536. */
  public static int checksum(byte[] file) {
    int sum = 0;
    for (byte one : file) {
      sum += one & 0xFF;
    }
    return -sum & 0xFFFF;
  }

  /** A name as the type STRINGI. */
  public static byte[] name(String text) {
    return LittleEndian.join(
        ONE_ENGLISH_STRING,
        new byte[] {(byte) text.length()},
        text.getBytes(StandardCharsets.ISO_8859_1));
  }
}

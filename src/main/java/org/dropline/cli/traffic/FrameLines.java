package org.dropline.cli.traffic;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.Arrays;
import org.dropline.cli.shell.Utf8Writer;
import org.dropline.devicenet.decode.DecodedFrame;
import org.dropline.link.can.CanFrame;
import org.dropline.online.traffic.TrafficText;

/**
 * The lines of decode and monitor, made in place as UTF-8. With a StringBuilder, the lines of a
 * usual capture took longer than reading and decoding it.
 */
final class FrameLines {
  private static final byte[] DIGITS = "0123456789ABCDEF".getBytes(US_ASCII);
  private static final byte[] LINE_END = System.lineSeparator().getBytes(US_ASCII);
  private static final byte[] NO_TIME = "           ?".getBytes(US_ASCII);

  /** What follows the time: the frame, the MAC ID and the mark of a problem. */
  private static final byte[] COLUMNS = "  000#                  --   ".getBytes(US_ASCII);

  private static final int DATA = 6;
  private static final int MAC = 24;
  private static final int MILLION = 1_000_000;
  private static final int KNOWN_TEXTS = 1024;

  private byte[] bytes = new byte[1 << 17];
  private int length;
  private long second = -1;
  private byte[] secondText = {};

  /** Most frames repeat one of a few texts, whose bytes are kept. */
  private final String[] texts = new String[KNOWN_TEXTS];

  private final byte[][] encoded = new byte[KNOWN_TEXTS][];

  int length() {
    return length;
  }

  void addWithoutTime(DecodedFrame decoded, String meaning) {
    put(NO_TIME);
    addRest(decoded, meaning);
  }

  void add(long micros, DecodedFrame decoded, String meaning) {
    long inSecond = micros - second;
    if (second < 0 || inSecond < 0 || inSecond >= MILLION) {
      startSecond(micros);
      inSecond = Math.abs(micros % MILLION);
    }
    put(secondText);
    // Multiplying stands in for dividing by 10, which the quick compiler would not do for us.
    for (int at = length - 1; inSecond > 0; at--) {
      long tenth = (inSecond * 0xCCCC_CCCDL) >>> 35;
      bytes[at] = (byte) ('0' + inSecond - 10 * tenth);
      inSecond = tenth;
    }
    addRest(decoded, meaning);
  }

  private void startSecond(long micros) {
    long whole = Math.abs(micros / MILLION * MILLION);
    String digits = TrafficText.seconds(whole);
    String padding = " ".repeat(Math.max(0, NO_TIME.length - digits.length()));
    secondText = (padding + (micros < 0 ? "-" : "") + digits).getBytes(US_ASCII);
    second = micros < 0 ? -1 : whole;
  }

  private void addRest(DecodedFrame decoded, String meaning) {
    int at = length;
    put(COLUMNS);
    byte[] line = bytes;
    CanFrame frame = decoded.frame();
    int id = frame.id();
    line[at + 2] = DIGITS[id >> 8];
    line[at + 3] = DIGITS[id >> 4 & 0x0F];
    line[at + 4] = DIGITS[id & 0x0F];
    for (int index = 0; index < frame.length(); index++) {
      int value = frame.at(index);
      line[at + DATA + 2 * index] = DIGITS[value >> 4];
      line[at + DATA + 2 * index + 1] = DIGITS[value & 0x0F];
    }
    int mac = decoded.mac();
    if (mac >= 0) {
      line[at + MAC] = DIGITS[mac / 10];
      line[at + MAC + 1] = DIGITS[mac % 10];
    }
    if (decoded.problem()) {
      line[at + MAC + 3] = '!';
    }
    put(decoded.io() == null ? known(meaning) : meaning.getBytes(UTF_8));
    put(LINE_END);
  }

  private byte[] known(String text) {
    int slot = text.hashCode() & (KNOWN_TEXTS - 1);
    if (!text.equals(texts[slot])) {
      texts[slot] = text;
      encoded[slot] = text.getBytes(UTF_8);
    }
    return encoded[slot];
  }

  private void put(byte[] part) {
    if (length + part.length > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + part.length));
    }
    System.arraycopy(part, 0, bytes, length, part.length);
    length += part.length;
  }

  void moveTo(PrintWriter out) {
    Utf8Writer.write(out, bytes, length);
    length = 0;
  }
}

package org.dropline.link.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import org.dropline.link.can.CanFrame;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads lines such as "(1700000000.001000) can0 7BE#054B0234". */
final class CandumpSource extends CaptureSource {
  private static final int LONGEST_LINE = 512;
  private static final int MAX_BYTES_BEFORE_A_FRAME = 1 << 20;
  private static final int MAX_SECOND_DIGITS = 12;
  private static final String BYTE_ORDER_MARK = "^(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff)";

  private final byte[] buffer = new byte[1 << 16];
  private final byte[] line = new byte[LONGEST_LINE];
  private int position;
  private int limit;
  private long bytesRead;
  private long lineNumber;
  private long badLines;
  private long firstBadLine;
  private String bus = "";
  private boolean severalBuses;
  private boolean afterReturn;
  private boolean wide;

  CandumpSource(Path file, InputStream in) {
    super(file, in);
  }

  @Override
  @Nullable CapturedFrame next() throws IOException {
    for (String text = readLine(); text != null; text = readLine()) {
      try {
        CapturedFrame frame = text.isEmpty() || text.charAt(0) == '#' ? null : parse(text);
        if (frame != null) {
          return frame;
        }
      } catch (IllegalArgumentException e) {
        firstBadLine = badLines++ == 0 ? lineNumber : firstBadLine;
      }
    }
    if (badLines > 0 && bus.isEmpty()) {
      throw notACapture();
    }
    if (badLines > 0) {
      warnings.add(
          file
              + ": left out "
              + Numbers.count(badLines, "damaged or cut line")
              + ", starting at line "
              + firstBadLine
              + ".");
    }
    return null;
  }

  private BadInputException notACapture() {
    return new BadInputException(
        file
            + " is not a capture: line "
            + Math.max(1, firstBadLine)
            + " is not of the form \"(12.345678) can0 42C#3E0E010101\". Use a candump log (candump"
            + " -L), a pcap or a pcapng file.");
  }

  private @Nullable String readLine() throws IOException {
    int length = 0;
    while (position < limit || fill()) {
      byte letter = buffer[position++];
      // The zero halves of UTF-16, which PowerShell writes, are passed over.
      if (letter == 0 && wide) {
        continue;
      }
      boolean secondHalfOfCrLf = letter == '\n' && afterReturn;
      afterReturn = letter == '\r';
      if (secondHalfOfCrLf) {
        continue;
      }
      if (letter == '\n' || letter == '\r') {
        return text(length);
      }
      if (length < LONGEST_LINE) {
        line[length++] = letter;
      }
    }
    return length == 0 ? null : text(length);
  }

  private String text(int length) {
    String text = new String(line, 0, length, StandardCharsets.ISO_8859_1);
    return (++lineNumber == 1 ? text.replaceFirst(BYTE_ORDER_MARK, "") : text).strip();
  }

  private boolean fill() throws IOException {
    if (bus.isEmpty() && bytesRead > MAX_BYTES_BEFORE_A_FRAME) {
      throw notACapture();
    }
    position = 0;
    limit = Math.max(0, in.read(buffer));
    if (bytesRead == 0) {
      wide = (buffer[0] & 0xFE) == 0xFE;
    }
    bytesRead += limit;
    return limit > 0;
  }

  /** Null for a frame of another kind. Throws IllegalArgumentException for a bad line. */
  private @Nullable CapturedFrame parse(String text) {
    int close = text.indexOf(')');
    int mark = text.indexOf('#');
    int idAt = text.lastIndexOf(' ', mark) + 1;
    if (text.charAt(0) != '(' || close < 0 || idAt < close + 3) {
      throw new IllegalArgumentException();
    }
    long micros = micros(text, close);
    int id = HexFormat.fromHexDigits(text, idAt, mark);
    boolean extended = mark - idAt == 8;
    CapturedFrame frame = null;
    if (extended || text.startsWith("#", mark + 1) || text.startsWith("R", mark + 1)) {
      foreign++;
    } else if (mark - idAt == 3) {
      // Newer logs end a line with R or T, for received or transmitted.
      int end = text.endsWith(" R") || text.endsWith(" T") ? text.length() - 2 : text.length();
      frame =
          new CapturedFrame(micros, new CanFrame(id, HexFormat.of().parseHex(text, mark + 1, end)));
    } else {
      throw new IllegalArgumentException();
    }
    noteBus(text.substring(close + 1, idAt).strip());
    return frame;
  }

  private void noteBus(String name) {
    if (bus.isEmpty()) {
      bus = name;
    } else if (!severalBuses && !bus.equals(name)) {
      severalBuses = true;
      warnings.add(
          file
              + ", line "
              + lineNumber
              + ": a second interface starts. All frames are read as one network; split the log if"
              + " it holds two.");
    }
  }

  private static long micros(String text, int end) {
    int dot = text.indexOf('.');
    if (dot < 2 || dot > end || dot > 1 + MAX_SECOND_DIGITS) {
      throw new IllegalArgumentException();
    }
    long micros = 0;
    for (int at = 1; at <= dot + 6; at++) {
      int digit = at < end ? text.charAt(at) - '0' : 0;
      if (at != dot && (digit < 0 || digit > 9)) {
        throw new IllegalArgumentException();
      }
      micros = at == dot ? micros : micros * 10 + digit;
    }
    return micros;
  }
}

package org.dropline.link.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The log of candump, "(1700000000.001000) can0 7BE#054B", and what it prints on the screen, "can0
 * 7BE [2] 05 4B", with no time or with any of its four styles before it.
 */
final class Candump extends TextSource {
  static final String SIGNATURE =
      "(?m)^ *(\\([-\\d :.]+\\) +\\S+ +\\p{XDigit}+#|(\\([-\\d :.]+\\))?[ \\t]*\\S+[ \\t]+"
          + "([RT]X ."
          + " . +)?\\p{XDigit}{3,8}[ \\t]+\\[\\d\\d?])";

  private static final int STANDARD_DIGITS = 3;
  private static final int EXTENDED_DIGITS = 8;

  private byte[] interfaceBytes = {};
  private String interfaceName = "";
  private String minute = "";
  private long minuteMicros;
  private boolean afterErrorFrame;

  Candump(CaptureInput input) {
    super(input);
  }

  @Override
  boolean mayHoldDeltas() {
    return true;
  }

  @Override
  String refusal(long firstLine) {
    return " is not a capture: line "
        + firstLine
        + " is in no format that Dropline reads. Use one of these, gzipped or not: "
        + CaptureFormat.labels()
        + ".";
  }

  @Override
  @Nullable CaptureEvent parse() {
    if (line.letter(0, 0) == '#' || (afterErrorFrame && line.fields() <= 2 && isErrorDetail())) {
      return null;
    }
    afterErrorFrame = false;
    if (line.is(0, "DROPCOUNT:")) {
      channel = line.text(6).replace("'", "");
      return mark(lastMicros(), CaptureMark.Kind.FRAMES_LOST);
    }
    int field = 0;
    long micros = 0;
    if (line.letter(0, 0) == '(') {
      field = line.lastLetter(0) == ')' ? 1 : 2;
      micros = field == 1 ? line.fixed(0, 1, line.length(0) - 1, 6) : dateAndTime();
    }
    int hash = line.indexOf(field + 1, '#');
    CaptureEvent event = hash < 0 ? onScreen(micros, field + 1) : logged(micros, field + 1, hash);
    timed &= field > 0;
    if (!line.holds(field, interfaceBytes)) {
      interfaceBytes = line.text(field).getBytes(StandardCharsets.ISO_8859_1);
      interfaceName = line.text(field).replaceAll("[^!-~]", "?");
    }
    channel = interfaceName;
    return event;
  }

  /** With -e, lines such as "controller-problem{rx-overflow}" follow an error frame. */
  private boolean isErrorDetail() {
    return line.text().matches("[a-z][-a-z]+(\\{.*)?");
  }

  /** "(2023-11-14 22:13:20.001000)". */
  private long dateAndTime() {
    int seconds = "22:13:".length();
    if (line.length(1) <= seconds || line.lastLetter(1) != ')') {
      throw new Line.Damaged();
    }
    String now = line.text(0).substring(1) + "T" + line.text(1).substring(0, seconds - 1);
    if (!now.equals(minute)) {
      try {
        minuteMicros = micros(LocalDateTime.parse(now));
      } catch (DateTimeParseException e) {
        throw new Line.Damaged();
      }
      minute = now;
    }
    return minuteMicros + line.fixed(1, seconds, line.length(1) - 1, 6);
  }

  private @Nullable CaptureEvent logged(long micros, int field, int hash) {
    long id = line.whole(field, 0, hash, 16);
    int end = line.length(field);
    int kind = line.letter(field, hash + 1);
    if (hash == EXTENDED_DIGITS && (id & KernelError.FLAG) != 0) {
      long state = end < hash + 5 ? 0 : line.whole(field, hash + 3, hash + 5, 16);
      return mark(micros, KernelError.kind((int) id, (int) state));
    }
    if (hash == EXTENDED_DIGITS || kind == '#' || kind == 'R' || kind == 'r') {
      return foreignFrame();
    }
    // A length code above 8 follows the eight bytes, as in "_C".
    int digits = (line.letter(field, hash + 17) == '_' ? hash + 17 : end) - hash - 1;
    // Newer logs end a line with R or T, for received or transmitted.
    int extra = line.is(field + 1, "R") || line.is(field + 1, "T") ? 1 : 0;
    if (hash != STANDARD_DIGITS
        || digits % 2 != 0
        || digits > 16
        || line.fields() > field + 1 + extra) {
      throw new Line.Damaged();
    }
    byte[] data = new byte[digits / 2];
    for (int at = 0; at < data.length; at++) {
      data[at] = (byte) line.whole(field, hash + 1 + 2 * at, hash + 3 + 2 * at, 16);
    }
    return standardFrame(micros, id, data);
  }

  private @Nullable CaptureEvent onScreen(long micros, int first) {
    // With -x, the direction and two flags come first.
    int field = line.is(first, "RX") || line.is(first, "TX") ? first + 3 : first;
    long id = line.whole(field, 16);
    if (line.letter(field + 1, 0) != '[' || line.lastLetter(field + 1) != ']') {
      throw new Line.Damaged();
    }
    long length = line.whole(field + 1, 1, line.length(field + 1) - 1, 10);
    boolean extended = line.length(field) == EXTENDED_DIGITS;
    if (extended && (id & KernelError.FLAG) != 0) {
      afterErrorFrame = true;
      byte[] data = screenData(field + 2, length);
      return mark(micros, KernelError.kind((int) id, length < 2 ? 0 : data[1] & 0xFF));
    }
    // The length of a CAN FD frame has two digits.
    if (extended || line.length(field + 1) > 3 || line.is(field + 2, "remote")) {
      return foreignFrame();
    }
    return standardFrame(micros, id, screenData(field + 2, length));
  }

  private byte[] screenData(int first, long length) {
    boolean binary = length > 0 && line.length(first) == 8;
    return binary ? line.bytes(first, length, 2) : line.hexPairs(first, length);
  }

  /** Writes the log. */
  static final class Out extends CaptureSink {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    Out(OutputStream out) {
      super(out);
    }

    @Override
    void frame(CapturedFrame captured) throws IOException {
      line(captured.micros(), captured.frame().toString());
    }

    @Override
    void mark(CaptureMark mark) throws IOException {
      String id = HEX.toHexDigits(KernelError.id(mark.kind()));
      line(mark.micros(), id + "#" + HEX.formatHex(KernelError.data(mark.kind())));
    }

    private void line(long micros, String frame) throws IOException {
      write("(" + decimal(micros, SECOND) + ") can0 " + frame + "\n");
    }
  }
}

package org.dropline.link.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/** The text log of Vector's CANalyzer and CANoe: "0.005000 1 42B Rx d 3 00 CB 00". */
final class VectorAsc extends TextSource {
  static final String SIGNATURE =
      "(?im)^[ \\t]*(base[ \\t]+(hex|dec)\\b|\\d+[.,]\\d+\\s+\\d+\\s+\\w+\\s+[RT]x\\s+[dr]\\s)";

  /** The format has no line for these marks, so they are comments of Dropline's own. */
  private static final String LOST = "// Frames were lost before";

  private static final String GAP = "// Nothing was recorded until";

  private static final Pattern DATE =
      Pattern.compile(
          "(\\S+) +(\\d\\d?) +(\\d\\d?):(\\d\\d):(\\d\\d)"
              + "(?:\\.(\\d{1,3})\\d*)? +(?:([ap])m"
              + " +)?(\\d{4})");

  /** English and German, in which Vector's tools write the date. */
  private static final List<String> MONTHS =
      List.of(
          "jan", "feb", "m.+r", "apr", "ma[yi]", "jun", "jul", "aug", "sep", "o[ck]t", "nov",
          "de[cz]");

  private static final int FD_OR_REMOTE_FLAGS = 0x1010;

  private int radix = 16;
  private boolean relative;
  private long startMicros;
  private long offset;
  private boolean anyTime;

  VectorAsc(CaptureInput input) {
    super(input);
  }

  @Override
  @Nullable CaptureEvent parse() {
    int first = line.letter(0, 0);
    if (first < '0' || first > '9') {
      return heading();
    }
    anyTime = true;
    offset = line.fixed(0, 6) + (relative ? offset : 0);
    long micros = startMicros + offset;
    if (line.is(1, "CANFD")) {
      return fdLine(micros);
    }
    int second = line.letter(1, 0);
    if (second < '0' || second > '9' || line.indexOf(1, ':') >= 0) {
      return null;
    }
    onChannel(line.whole(1, 10));
    if (line.is(3, "Rx") || line.is(3, "Tx")) {
      return classicLine(micros);
    }
    if (line.is(2, "ErrorFrame")) {
      return mark(micros, CaptureMark.Kind.ERROR_FRAME);
    }
    if (line.fields() < 5 && !line.startsWith(2, "Overload")) {
      throw new Line.Damaged();
    }
    // Statistics, other protocols, and TxRq, the request for a frame that follows as Tx.
    return null;
  }

  private @Nullable CaptureEvent heading() {
    String text = line.text();
    if (line.is(0, "base")) {
      radix = line.is(1, "dec") ? 10 : 16;
      relative = line.is(3, "relative");
    } else if (!anyTime && (line.is(0, "date") || line.is(0, "Begin"))) {
      readDate(text.toLowerCase(Locale.ROOT));
    } else if (text.startsWith(LOST) || text.startsWith(GAP)) {
      channel = "";
      return mark(
          startMicros + line.fixed(line.fields() - 1, 6),
          text.startsWith(GAP) ? CaptureMark.Kind.GAP : CaptureMark.Kind.FRAMES_LOST);
    }
    return null;
  }

  /** A date that cannot be read only leaves the times counting from 0. */
  private void readDate(String text) {
    Matcher date = DATE.matcher(text);
    for (int month = date.find() ? 1 : 13; month <= 12; month++) {
      if (date.group(1).matches(MONTHS.get(month - 1))) {
        int hour = Integer.parseInt(date.group(3));
        String half = date.group(7);
        String millis = date.group(6) == null ? "000" : (date.group(6) + "00").substring(0, 3);
        try {
          startMicros =
              micros(
                  LocalDateTime.of(
                      Integer.parseInt(date.group(8)),
                      month,
                      Integer.parseInt(date.group(2)),
                      half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0),
                      Integer.parseInt(date.group(4)),
                      Integer.parseInt(date.group(5)),
                      Integer.parseInt(millis) * 1_000_000));
        } catch (DateTimeException e) {
          startMicros = 0;
        }
      }
    }
  }

  private @Nullable CaptureEvent classicLine(long micros) {
    int idField = 2;
    int idRadix = radix;
    // Where a database names the frame, only the "ID = 1070" at the end gives the number.
    if (line.fields() > 8 && line.is(line.fields() - 3, "ID")) {
      idField = line.fields() - 1;
      idRadix = 10;
    }
    if (line.is(4, "r") || (line.lastLetter(idField) | 0x20) == 'x') {
      return foreignFrame();
    }
    if (!line.is(4, "d")) {
      throw new Line.Damaged();
    }
    long length = Math.min(8, line.whole(5, radix));
    return standardFrame(micros, line.whole(idField, idRadix), data(6, length));
  }

  /** A channel that is set up for CAN FD logs its classic frames in this form too. */
  private @Nullable CaptureEvent fdLine(long micros) {
    onChannel(line.whole(2, 10));
    if (line.is(4, "ErrorFrame")) {
      return mark(micros, CaptureMark.Kind.ERROR_FRAME);
    }
    if (line.is(3, "TxRq")) {
      return null;
    }
    int afterName = line.is(5, "0") || line.is(5, "1") ? 5 : 6;
    long length = line.whole(afterName + 3, 10);
    int first = afterName + 4;
    if (length > 8
        || (line.lastLetter(4) | 0x20) == 'x'
        || (line.whole(first + (int) length + 2, 16) & FD_OR_REMOTE_FLAGS) != 0) {
      return foreignFrame();
    }
    return standardFrame(micros, line.whole(4, radix), data(first, length));
  }

  private byte[] data(int first, long length) {
    return radix == 16 ? line.hexPairs(first, length) : line.bytes(first, length, radix);
  }

  /** Writes channel 1, in hexadecimal, with times since the start. */
  static final class Out extends CaptureSink {
    private static final HexFormat BYTES = HexFormat.of().withPrefix(" ").withUpperCase();

    private long startMicros;

    Out(OutputStream out) {
      super(out);
    }

    @Override
    void begin(long micros) throws IOException {
      startMicros = micros / 1000 * 1000;
      String date =
          DateTimeFormatter.ofPattern("EEE MMM dd hh:mm:ss.SSS a yyyy", Locale.US)
              .format(localTime(startMicros))
              .replace("AM", "am")
              .replace("PM", "pm");
      write("date " + date + "\r\nbase hex  timestamps absolute\r\ninternal events logged\r\n");
      write("Begin Triggerblock " + date + "\r\n   0.000000 Start of measurement\r\n");
    }

    @Override
    void frame(CapturedFrame captured) throws IOException {
      CanFrame frame = captured.frame();
      String id = Integer.toHexString(frame.id()).toUpperCase(Locale.ROOT);
      write(time(captured) + " 1  " + id + " ".repeat(16 - id.length()) + "Rx   d ");
      write(frame.length() + BYTES.formatHex(frame.data()) + "\r\n");
    }

    @Override
    void mark(CaptureMark mark) throws IOException {
      write(
          switch (mark.kind()) {
            case ERROR_FRAME -> time(mark) + " 1  ErrorFrame\r\n";
            case FRAMES_LOST -> LOST + " " + time(mark) + "\r\n";
            case GAP -> GAP + " " + time(mark) + "\r\n";
          });
    }

    private String time(CaptureEvent event) {
      return rightAligned(decimal(Math.max(0, event.micros() - startMicros), SECOND), 11);
    }

    @Override
    void end() throws IOException {
      write("End TriggerBlock\r\n");
    }
  }
}

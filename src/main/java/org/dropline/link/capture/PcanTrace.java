package org.dropline.link.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/** The trace of PEAK's PCAN-View and PCAN-Explorer, versions 1.0 to 2.1. */
final class PcanTrace extends TextSource {
  static final String SIGNATURE =
      "(?m)^ *(;\\$FILEVERSION=|;#{20}"
          + "|\\d+\\)[ \\t]+\\d[\\d.,]*[ \\t]+([RT]x[ \\t]+)?\\p{XDigit}{4,8}\\s)";

  /** In PEAK's letters: number, offset, type, bus, ID, direction, reserved, length, data. */
  private static final Map<String, String> COLUMNS =
      Map.of(
          "1.0", "NOILD",
          "1.1", "NOTILD",
          "1.2", "NOBTILD",
          "1.3", "NOBTIRLD",
          "2.0", "NOTIdlD",
          "2.1", "NOTBIdRLD");

  /** STARTTIME counts days from here. */
  private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

  private static final double DAY_MILLIS = 86_400_000;
  private static final String GAP = "Nothing was recorded until now";
  private static final int OVERRUN_STATUS = 0x42;
  private static final int BUS_ERROR_STATUS = 0x4001C;

  private String columns = "";
  private int time;
  private int type;
  private int bus;
  private int id;
  private int length;
  private int data;
  private long startMicros;

  PcanTrace(CaptureInput input) {
    super(input);
  }

  private void useColumns(String letters) {
    columns = letters;
    time = letters.indexOf('O');
    type = letters.indexOf('T');
    bus = letters.indexOf('B');
    id = letters.indexOf('I');
    length = Math.max(letters.indexOf('l'), letters.indexOf('L'));
    data = letters.indexOf('D');
  }

  @Override
  @Nullable CaptureEvent parse() {
    if (line.letter(0, 0) == ';') {
      heading(line.text());
      return null;
    }
    // Version 1.0 does not name itself, and lines that were copied from a 1.1 file have no header.
    if (columns.isEmpty() && line.lastLetter(0) == ')') {
      useColumns(line.is(2, "Rx") || line.is(2, "Tx") ? "NOTILD" : "NOILD");
    }
    long micros = startMicros + line.fixed(columns.isEmpty() ? -1 : time, 3);
    if (bus < 0 || line.is(bus, "-")) {
      channel = "";
    } else {
      onChannel(line.whole(bus, 10));
    }
    if (type >= 0 && !line.is(type, "DT") && !line.is(type, "Rx") && !line.is(type, "Tx")) {
      return otherType(micros);
    }
    if (line.is(id, "FFFFFFFF")) {
      return status(micros, data);
    }
    if (line.is(data, "ERROR")) {
      return mark(micros, CaptureMark.Kind.ERROR_FRAME);
    }
    long number = line.whole(id, 16);
    if (line.length(id) > 4 || line.is(data, "RTR")) {
      return foreignFrame();
    }
    return standardFrame(micros, number, line.hexPairs(data, Math.min(8, line.whole(length, 10))));
  }

  private void heading(String text) {
    String value = text.substring(text.indexOf('=') + 1).replace(";", "").strip();
    if (text.startsWith(";$FILEVERSION=")) {
      useColumns(COLUMNS.getOrDefault(value, ""));
    } else if (text.startsWith(";$COLUMNS=")) {
      useColumns(value.replaceAll("[, ]", ""));
    } else if (text.startsWith(";$STARTTIME=") && value.matches("\\d{5}([.,]\\d+)?")) {
      long millis = Math.round(Double.parseDouble(value.replace(',', '.')) * DAY_MILLIS);
      startMicros = micros(DAY_ZERO.plus(Duration.ofMillis(millis)));
    }
  }

  private @Nullable CaptureEvent otherType(long micros) {
    return switch (line.text(type).toUpperCase(Locale.ROOT)) {
      case "ER", "ERROR" -> mark(micros, CaptureMark.Kind.ERROR_FRAME);
      case "WARNG" -> status(micros, data);
      case "ST" -> status(micros, line.fields() - 4);
      case "EV" -> mark(micros, line.text().endsWith(GAP) ? CaptureMark.Kind.GAP : null);
      case "EC" -> null;
      case "RR", "FD", "FB", "FE", "BI" -> foreignFrame();
      default -> throw new Line.Damaged();
    };
  }

  /** The adapter's status is a PCAN-Basic error code in four bytes. */
  private @Nullable CaptureEvent status(long micros, int first) {
    int code = 0;
    for (byte part : line.hexPairs(first, 4)) {
      code = code << 8 | (part & 0xFF);
    }
    if ((code & OVERRUN_STATUS) != 0) {
      return mark(micros, CaptureMark.Kind.FRAMES_LOST);
    }
    return mark(micros, (code & BUS_ERROR_STATUS) != 0 ? CaptureMark.Kind.ERROR_FRAME : null);
  }

  /** Writes version 2.1. */
  static final class Out extends CaptureSink {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    private long startMicros;
    private long number;

    Out(OutputStream out) {
      super(out);
    }

    @Override
    void begin(long micros) throws IOException {
      startMicros = micros / 1000 * 1000;
      double days =
          (double) Duration.between(DAY_ZERO, localTime(startMicros)).toMillis() / DAY_MILLIS;
      write(String.format(Locale.ROOT, ";$FILEVERSION=2.1\r\n;$STARTTIME=%.10f\r\n", days));
      write(";$COLUMNS=N,O,T,B,I,d,R,L,D\r\n;\r\n;   Generated by Dropline\r\n;\r\n");
    }

    @Override
    void frame(CapturedFrame captured) throws IOException {
      CanFrame frame = captured.frame();
      String id = HEX.toHexDigits((short) frame.id());
      line(
          captured,
          "DT 1      " + id + " Rx -  " + frame.length() + "    " + HEX.formatHex(frame.data()));
    }

    @Override
    void mark(CaptureMark mark) throws IOException {
      line(
          mark,
          switch (mark.kind()) {
            // Type 8 is PEAK's "other error".
            case ERROR_FRAME -> "ER 1         - Rx -  5    08 01 00 00 00";
            case FRAMES_LOST -> "ST 1         - Rx -  4    00 00 00 02";
            case GAP -> "EV 1  " + GAP;
          });
    }

    private void line(CaptureEvent event, String rest) throws IOException {
      String offset = decimal(Math.max(0, event.micros() - startMicros), 1000);
      write(
          rightAligned(Long.toString(++number), 7)
              + " "
              + rightAligned(offset, 13)
              + " "
              + rest
              + "\r\n");
    }
  }
}

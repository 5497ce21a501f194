package org.dropline.link.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes one capture format. */
abstract class CaptureSink {
  final OutputStream out;

  CaptureSink(OutputStream out) {
    this.out = out;
  }

  /** Writes the header, given the time of the first event. */
  void begin(long micros) throws IOException {}

  abstract void frame(CapturedFrame captured) throws IOException;

  abstract void mark(CaptureMark mark) throws IOException;

  void end() throws IOException {}

  final void write(CharSequence text) throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
  }

  /** "1.500" for 1,500 with a {@code unit} of 1,000. */
  static String decimal(long count, long unit) {
    return count / unit + "." + Long.toString(unit + count % unit).substring(1);
  }

  static String rightAligned(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }
}

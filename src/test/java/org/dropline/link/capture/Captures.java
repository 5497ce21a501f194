package org.dropline.link.capture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** A capture that a test has read to its end. */
record Captures(List<CaptureEvent> events, List<String> warnings, boolean timed) {
  static Captures read(Path file) {
    return read(file, "");
  }

  static Captures read(Path file, String channel) {
    List<CaptureEvent> events = new ArrayList<>();
    try (CaptureReader reader = CaptureReader.open(file, channel)) {
      for (CaptureEvent event = reader.nextEvent(); event != null; event = reader.nextEvent()) {
        events.add(event);
      }
      return new Captures(events, reader.warnings(), reader.timed());
    }
  }

  static Path write(Path file, List<? extends CaptureEvent> events) {
    try (CaptureWriter writer = CaptureWriter.create(file)) {
      events.forEach(writer::write);
    }
    return file;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Each frame as candump writes it, and each mark by its kind. */
  List<String> texts() {
    return events.stream().map(Captures::text).toList();
  }

  /** The same, after the microseconds since the first event. */
  List<String> timedTexts() {
    return events.stream()
        .map(it -> it.micros() - events.get(0).micros() + " " + text(it))
        .toList();
  }

  private static String text(CaptureEvent event) {
    return event instanceof CapturedFrame frame
        ? frame.frame().toString()
        : ((CaptureMark) event).kind().name();
  }
}

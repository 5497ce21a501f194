package org.dropline.link.adapter;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import org.dropline.link.serial.SerialLine;
import org.jspecify.annotations.Nullable;

/** A serial port as SLCAN's lines of text. A CR alone is the empty line; a BEL is a line too. */
final class SlcanLine {
  static final String ACCEPTED = "";
  static final String REFUSED = "\u0007";
  private static final int MAX_LINE = 160;

  private final SerialLine port;
  private final byte[] buffer = new byte[4096];
  private final StringBuilder partial = new StringBuilder();
  private final Queue<String> lines = new ArrayDeque<>();

  SlcanLine(SerialLine port) {
    this.port = port;
  }

  /** Null when no whole line came with the next bytes, or within the time. */
  @Nullable String next(Duration wait) {
    int count = lines.isEmpty() ? port.read(buffer, wait) : 0;
    for (int at = 0; at < count; at++) {
      char letter = (char) (buffer[at] & 0xFF);
      if (letter == REFUSED.charAt(0)) {
        // A BEL inside a line is noise, and spoils only that line.
        lines.add(partial.isEmpty() ? REFUSED : "?");
        partial.setLength(0);
      } else if (letter == '\r' || (letter == '\n' && !partial.isEmpty())) {
        lines.add(partial.toString());
        partial.setLength(0);
      } else if (letter != '\n' && partial.length() < MAX_LINE) {
        partial.append(letter);
      }
    }
    return lines.poll();
  }

  /** False when the port has no room. Several commands may be joined with CR. */
  boolean say(String command) {
    return port.offer((command + "\r").getBytes(StandardCharsets.US_ASCII));
  }
}

package org.dropline.link.serial;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;

/** Talks on a serial line a byte at a time. Every wait has a deadline and heeds Cancel. */
public final class Dialogue {
  /** What a read returns when its time is up. */
  public static final int SILENCE = -1;

  public static final int ENTER = '\r';

  private static final long CANCEL_POLL_NANOS = 100_000_000;
  private static final Duration ALONE = Duration.ofMillis(200);
  private static final int LONGEST_LINE = 400;

  /** A console's transfer was cut, and someone new asks for the greeting. */
  public static final class EnterPressed extends LinkException {
    EnterPressed() {
      super("The transfer was interrupted.");
    }
  }

  private final SerialLine line;
  private final Progress progress;
  private final boolean console;
  private final byte[] buffer = new byte[2048];
  private int position;
  private int limit;

  private Dialogue(SerialLine line, Progress progress, boolean console) {
    this.line = line;
    this.progress = progress;
    this.console = console;
  }

  /** The computer's end of the line. */
  public static Dialogue ofTool(SerialLine line, Progress progress) {
    return new Dialogue(line, progress, false);
  }

  /** The module's end, where ENTER alone in the middle of a transfer ends that transfer. */
  public static Dialogue ofConsole(SerialLine line, Progress progress) {
    return new Dialogue(line, progress, true);
  }

  public String port() {
    return line.name();
  }

  public Progress progress() {
    return progress;
  }

  public long now() {
    return line.nanos();
  }

  /** The deadline that lies this far ahead. */
  public long in(Duration time) {
    return now() + time.toNanos();
  }

  public boolean passed(long deadline) {
    return now() - deadline >= 0;
  }

  /** The next byte, left unread. */
  public int peek(long deadline) {
    while (position == limit) {
      progress.throwIfCancelled();
      long left = Math.max(0, deadline - now());
      position = 0;
      limit = 0;
      limit = line.read(buffer, Duration.ofNanos(Math.min(left, CANCEL_POLL_NANOS)));
      if (limit == 0 && passed(deadline)) {
        return SILENCE;
      }
    }
    return buffer[position] & 0xFF;
  }

  public int read(long deadline) {
    int next = peek(deadline);
    if (next != SILENCE) {
      position++;
    }
    return next;
  }

  /** The next line of text without its line end, or nothing at the deadline. */
  public Optional<String> readLine(long deadline) {
    StringBuilder text = new StringBuilder();
    for (int next = read(deadline); next != SILENCE && !passed(deadline); next = read(deadline)) {
      if (next == '\n') {
        return Optional.of(text.toString());
      }
      if (next >= ' ' && text.length() < LONGEST_LINE) {
        text.append((char) next);
      }
    }
    return Optional.empty();
  }

  /** Throws away what arrives until the line has been quiet for that long, or the deadline. */
  public void discardUntilQuiet(Duration quiet, long deadline) {
    while (peek(in(quiet)) != SILENCE && !passed(deadline)) {
      position = limit;
    }
  }

  /** True when nothing follows the byte just read, so that it is no part of a text or a block. */
  boolean standsAlone() {
    return peek(in(ALONE)) == SILENCE;
  }

  /** Looks at a byte that a transfer did not expect. */
  void heardStray(int stray) {
    if (stray == Xmodem.CAN && peek(in(ALONE)) == Xmodem.CAN) {
      throw new RefusedException(
          "The device on " + port() + " cancelled the transfer. Check the file and try again.");
    }
    if (console && stray == ENTER && standsAlone()) {
      throw new EnterPressed();
    }
  }

  /** Sends what is queued and closes the line. */
  void hangUp() {
    line.close();
  }

  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte});
  }

  public void write(byte[] bytes) {
    line.write(bytes);
  }

  public void writeLine(String text) {
    write((text + "\r\n").getBytes(StandardCharsets.US_ASCII));
  }
}

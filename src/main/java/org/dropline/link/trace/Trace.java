package org.dropline.link.trace;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dropline.link.can.CanFrame;
import org.dropline.link.serial.SerialLine;
import org.jspecify.annotations.Nullable;

/**
 * While it is on, logs every frame and byte with its time, its direction and the job that caused
 * it. Any thread may call it, and none waits for the disk.
 */
public final class Trace {
  /** As Dropline sees it. */
  public enum Direction {
    SENT,
    RECEIVED
  }

  private final Path folder;
  private final long maxBytes;
  private volatile @Nullable TraceFile file;

  public Trace(Path folder) {
    this(folder, TraceFile.MAX_BYTES);
  }

  Trace(Path folder, long maxBytes) {
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  /**
   * Starts a new file, unless one is being written, and returns its name. {@code onFailure} hears,
   * on any thread, why the file had to end.
   */
  public synchronized Path start(Consumer<String> onFailure) {
    TraceFile now = file;
    if (now == null || now.failed()) {
      now = TraceFile.create(folder, maxBytes, TraceFile.MAX_WAITING, onFailure);
      file = now;
    }
    return now.path();
  }

  /** Writes what is waiting, and ends the file. */
  public synchronized void stop() {
    TraceFile now = file;
    file = null;
    if (now != null) {
      now.close();
    }
  }

  /** Returns once all that was logged before is in the file. */
  public void flush() {
    Optional.ofNullable(file).ifPresent(TraceFile::flush);
  }

  public boolean isOn() {
    return file != null;
  }

  public void frame(String link, String job, Direction direction, CanFrame frame) {
    TraceFile now = file;
    if (now != null) {
      now.add(link, job, word(direction), "frame " + frame);
    }
  }

  public void bytes(String link, String job, Direction direction, byte[] bytes) {
    bytes(link, job, direction, bytes, bytes.length);
  }

  /** The first {@code count} bytes, in hex and as text. */
  public void bytes(String link, String job, Direction direction, byte[] bytes, int count) {
    TraceFile now = file;
    if (now == null || count == 0) {
      return;
    }
    StringBuilder text = new StringBuilder("bytes ");
    HexFormat.of().withUpperCase().formatHex(text, bytes, 0, count).append(" |");
    for (int at = 0; at < count; at++) {
      text.append(bytes[at] >= ' ' && bytes[at] < 0x7F ? (char) bytes[at] : '.');
    }
    now.add(link, job, word(direction), text.append('|').toString());
  }

  /** Something that is neither: a change of rate, an error frame, a failure. */
  public void note(String link, String job, String text) {
    TraceFile now = file;
    if (now != null) {
      now.add(link, job, "note", text);
    }
  }

  /** The same line, with its bytes in this trace. */
  public SerialLine of(SerialLine line, String link, Supplier<String> job) {
    return new TracedLine(line, this, link, job);
  }

  private static String word(Direction direction) {
    return direction == Direction.SENT ? "sent" : "received";
  }
}

package org.dropline.link.capture;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;

/** Writes frames and marks as they come, in the format that the file's name gives. */
public final class CaptureWriter implements AutoCloseable {
  private final Path file;
  private final CaptureSink sink;
  private boolean begun;
  private boolean closed;

  private CaptureWriter(Path file, CaptureSink sink) {
    this.file = file;
    this.sink = sink;
  }

  public static boolean isCaptureName(Path file) {
    return CaptureFormat.toWrite(file).isPresent();
  }

  public static void requireCaptureName(Path file) {
    if (!isCaptureName(file)) {
      throw new BadInputException(
          "The name "
              + file
              + " gives no capture format that Dropline writes. End it in "
              + CaptureFormat.writtenEndings()
              + ".");
    }
  }

  /** Refuses a name, such as "line.blf", that promises a capture which Dropline cannot write. */
  public static void refuseUnwrittenFormat(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".gz")
        || Arrays.stream(CaptureFormat.values())
            .flatMap(format -> format.endings().stream())
            // Any text may be called .txt, a project too.
            .anyMatch(ending -> !ending.equals("txt") && name.endsWith("." + ending))) {
      requireCaptureName(file);
    }
  }

  /** Replaces the file. */
  public static CaptureWriter create(Path file) {
    requireCaptureName(file);
    try {
      OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
      return new CaptureWriter(file, CaptureFormat.toWrite(file).orElseThrow().sink(out));
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  public void write(CaptureEvent event) {
    try {
      begin(event.micros());
      if (event instanceof CapturedFrame frame) {
        sink.frame(frame);
      } else {
        sink.mark((CaptureMark) event);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private void begin(long micros) throws IOException {
    if (!begun) {
      begun = true;
      sink.begin(micros);
    }
  }

  /** After this, the file can be read even if the process is killed. */
  public void flush() {
    try {
      sink.out.flush();
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (OutputStream out = sink.out) {
      begin(System.currentTimeMillis() * 1000);
      sink.end();
      out.flush();
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static BadInputException cannotWrite(Path file, IOException cause) {
    return new BadInputException("Cannot write " + file + ": " + UserFiles.reason(cause), cause);
  }
}

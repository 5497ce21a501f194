package org.dropline.cli.shell;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/**
 * A writer that also takes text which is UTF-8 already, so that long output is not encoded twice.
 */
public final class Utf8Writer extends PrintWriter {
  private final OutputStream stream;

  Utf8Writer(OutputStream stream) {
    super(stream, false, StandardCharsets.UTF_8);
    this.stream = stream;
  }

  /** Writes whole letters to any writer. A failure shows in its {@link #checkError}. */
  public static void write(PrintWriter out, byte[] utf8, int length) {
    if (out instanceof Utf8Writer direct) {
      direct.writeBytes(utf8, length);
    } else {
      out.write(new String(utf8, 0, length, StandardCharsets.UTF_8));
    }
  }

  private void writeBytes(byte[] utf8, int length) {
    flush();
    try {
      stream.write(utf8, 0, length);
    } catch (IOException e) {
      setError();
    }
  }
}

package org.dropline.support.windows;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * A standard stream on Windows. A file or a pipe gets UTF-8. A console would read those bytes in
 * its own code page, so it gets the letters themselves.
 */
public final class ConsoleWriter extends Writer {
  private static final int STD_OUTPUT_HANDLE = -11;
  private static final int STD_ERROR_HANDLE = -12;

  private final Writer bytes;
  private final Predicate<char[]> console;
  private boolean redirected;

  /** {@code console} shows the text, or returns false if the stream is not a console. */
  ConsoleWriter(Writer bytes, Predicate<char[]> console) {
    this.bytes = bytes;
    this.console = console;
  }

  /** For {@link FileDescriptor#out} or {@link FileDescriptor#err}. */
  public static Writer of(FileDescriptor stream) {
    int handle = FileDescriptor.err.equals(stream) ? STD_ERROR_HANDLE : STD_OUTPUT_HANDLE;
    return new ConsoleWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8),
        text -> Kernel32.writeConsole(handle, text));
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    // ASCII is the same in every code page, and needs no native library.
    if (!redirected && CharBuffer.wrap(text, offset, length).chars().anyMatch(c -> c > 0x7F)) {
      bytes.flush();
      if (console.test(Arrays.copyOfRange(text, offset, offset + length))) {
        return;
      }
      redirected = true;
    }
    bytes.write(text, offset, length);
  }

  @Override
  public void flush() throws IOException {
    bytes.flush();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}

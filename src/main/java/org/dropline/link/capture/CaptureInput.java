package org.dropline.link.capture;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.dropline.support.BadInputException;

/**
 * A capture file's bytes, unpacked if it is gzipped, and as UTF-8 if it is UTF-16, which PowerShell
 * writes. It also collects the warnings about the file.
 */
final class CaptureInput implements Closeable {
  private static final int HEAD = 1 << 13;
  private static final int MAX_MEGABYTES_WITHOUT_A_FRAME = 256;

  final Path file;
  final List<String> warnings = new ArrayList<>();
  final ByteWindow bytes;

  private final InputStream raw;
  private long unpackedSinceFrame;

  private CaptureInput(Path file, InputStream raw) throws IOException {
    this.file = file;
    this.raw = raw;
    ByteWindow plain = new ByteWindow(raw::read);
    if (plain.has(2) && plain.u8(0) == 0x1F && plain.u8(1) == 0x8B) {
      plain = new ByteWindow(new Unpacked(plain));
    }
    bytes = asUtf8(plain);
  }

  static CaptureInput open(Path file) throws IOException {
    InputStream raw = Files.newInputStream(file);
    try {
      return new CaptureInput(file, raw);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private static ByteWindow asUtf8(ByteWindow in) throws IOException {
    if (in.has(3) && in.u8(0) == 0xEF && in.u8(1) == 0xBB && in.u8(2) == 0xBF) {
      in.skip(3);
    } else if (in.has(2) && (in.u16(0) == 0xFEFF || in.u16(0) == 0xFFFE)) {
      return transcoded(in, StandardCharsets.UTF_16);
    } else if (in.has(4) && in.u8(0) != 0 && in.u8(2) != 0 && (in.u8(1) | in.u8(3)) == 0) {
      return transcoded(in, StandardCharsets.UTF_16LE);
    }
    return in;
  }

  private static ByteWindow transcoded(ByteWindow in, Charset charset) {
    Reader text = new InputStreamReader(in.asStream(), charset);
    return new ByteWindow(
        (into, at, room) -> {
          char[] letters = new char[room / 3];
          int count = text.read(letters);
          if (count < 0) {
            return -1;
          }
          byte[] utf8 = new String(letters, 0, count).getBytes(StandardCharsets.UTF_8);
          System.arraycopy(utf8, 0, into, at, utf8.length);
          return utf8.length;
        });
  }

  /** The first bytes, one for each letter, which stay unread. */
  String head() throws IOException {
    int length = bytes.has(HEAD) ? HEAD : bytes.remaining();
    return new String(bytes.array, bytes.position, length, StandardCharsets.ISO_8859_1);
  }

  void warn(String text) {
    warnings.add(file + text);
  }

  /** Counts unpacked bytes, so that a small file cannot keep the reader busy for nothing. */
  void unpacked(int count) {
    unpackedSinceFrame += count;
    if (unpackedSinceFrame >> 20 >= MAX_MEGABYTES_WITHOUT_A_FRAME) {
      throw new BadInputException(
          file
              + " unpacks to more than "
              + MAX_MEGABYTES_WITHOUT_A_FRAME
              + " MB with no CAN frame. Export only its CAN channel, and open that file.");
    }
  }

  void sawFrame() {
    unpackedSinceFrame = 0;
  }

  @Override
  public void close() throws IOException {
    raw.close();
  }

  /** A gzip stream that ends with a warning where it is cut or damaged. */
  private final class Unpacked implements ByteWindow.Supply {
    private final InputStream in;
    private boolean broken;

    Unpacked(ByteWindow packed) throws IOException {
      try {
        in = new GZIPInputStream(packed.asStream(), 1 << 16);
      } catch (EOFException | ZipException e) {
        throw new IOException("its gzip header is damaged. Copy or pack it again.", e);
      }
    }

    @Override
    public int read(byte[] into, int at, int room) throws IOException {
      try {
        int count = broken ? -1 : in.read(into, at, room);
        unpacked(Math.max(0, count));
        return count;
      } catch (EOFException e) {
        warn(" is cut off: its gzip data ends early. The frames before that were read.");
      } catch (ZipException e) {
        warn(" is damaged: its gzip data fails its check. Frames may be wrong or missing.");
      }
      broken = true;
      return -1;
    }
  }
}

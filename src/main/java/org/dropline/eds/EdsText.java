package org.dropline.eds;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.dropline.eds.syntax.EdsLexer;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * An EDS file's bytes as text.
 *
 * @param guessed the file has no mark, and another code page could be the right one
 */
public record EdsText(String text, Charset charset, boolean guessed) {
  /** The encodings that the window offers. */
  public static final List<String> ENCODINGS =
      List.of("UTF-8", "windows-1252", "GBK", "Shift_JIS", "UTF-16LE", "UTF-16BE");

  private static final Charset WESTERN = Charset.forName("windows-1252");
  static final char UNREADABLE = '\uFFFD';
  private static final char CTRL_Z = 0x1A;

  /** Looks an encoding up by the name that a user gives. */
  public static Charset charsetNamed(String name) {
    try {
      Charset charset = Charset.forName(name.strip());
      // Files from Windows use Microsoft's extensions.
      return charset.name().equals("Shift_JIS") ? Charset.forName("windows-31j") : charset;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "\""
              + name
              + "\" is not an encoding. Use one such as "
              + String.join(", ", ENCODINGS)
              + ".",
          e);
    }
  }

  /** A byte-order mark wins; then {@code chosen}; with neither, the encoding is detected. */
  public static EdsText decode(byte[] file, @Nullable Charset chosen) {
    Charset marked = byMark(file);
    Charset known = marked != null ? marked : chosen != null ? chosen : byZeros(file);
    if (known != null) {
      return new EdsText(new String(file, known), known, false);
    }
    // What follows Ctrl-Z is whatever the disk block held, and says nothing of the encoding.
    int end = 0;
    while (end < file.length && file[end] != CTRL_Z) {
      end++;
    }
    byte[] bytes = end == file.length ? file : Arrays.copyOf(file, end);
    if (decodes(bytes, StandardCharsets.UTF_8)) {
      return new EdsText(new String(bytes, StandardCharsets.UTF_8), StandardCharsets.UTF_8, false);
    }
    byte[] sample = CodePages.foreignLines(bytes);
    Charset guess =
        CodePages.guess(sample)
            .orElseGet(() -> mostlyUtf8(sample) ? StandardCharsets.UTF_8 : WESTERN);
    return new EdsText(new String(bytes, guess), guess, true);
  }

  /** The encoding's name as {@link #ENCODINGS} has it. */
  public String encoding() {
    return charset.name().equals("windows-31j") ? "Shift_JIS" : charset.name();
  }

  /** The id that the EDS file of this text has. */
  public String id() {
    return DataSheet.hash(normalize(text));
  }

  /** A file for other tools: CRLF, and Windows-1252 where that reads back as the same text. */
  public static byte[] encode(String text) {
    String windows = text.replace("\n", "\r\n");
    byte[] western = windows.getBytes(WESTERN);
    return decode(western, null).text().equals(windows)
        ? western
        : ("\uFEFF" + windows).getBytes(StandardCharsets.UTF_8);
  }

  private static @Nullable Charset byMark(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    return start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : null;
  }

  /** Unmarked UTF-16: the keywords are ASCII, so every other byte is mostly zero. */
  private static @Nullable Charset byZeros(byte[] bytes) {
    int[] zeros = new int[2];
    int length = Math.min(bytes.length, 1024);
    for (int at = 0; at < length; at++) {
      zeros[at & 1] += bytes[at] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= length / 8) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  /** One stray byte must not garble every other letter of a UTF-8 file. */
  private static boolean mostlyUtf8(byte[] sample) {
    String text = new String(sample, StandardCharsets.UTF_8);
    return text.chars().map(letter -> letter == UNREADABLE ? -1 : letter >= 0x80 ? 1 : 0).sum() > 0;
  }

  static boolean decodes(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer scratch = CharBuffer.allocate(4096);
    CoderResult result;
    do {
      result = decoder.decode(in, scratch.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }

  /** The same text however it was saved: no mark, no padding, LF line ends, one at the end. */
  static String normalize(String text) {
    char[] letters = new char[text.length() + 1];
    text.getChars(0, text.length(), letters, 0);
    int end = 0;
    int length = text.length();
    for (int at = 0; at < length; at++) {
      char letter = letters[at];
      if (letter > CTRL_Z && letter != '\uFEFF') {
        letters[end++] = letter;
      } else if (letter == CTRL_Z) {
        break;
      } else if (letter == '\r') {
        // A file that was converted twice ends its lines in CR CR LF.
        if (letters[at + 1] == '\n') {
          at++;
        } else if (text.startsWith("\r\n", at + 1)) {
          at += 2;
        }
        letters[end++] = '\n';
      } else if (letter != 0 && letter != '\uFEFF') {
        letters[end++] = letter;
      }
    }
    while (end > 0 && EdsLexer.blank(letters[end - 1])) {
      end--;
    }
    letters[end++] = '\n';
    return new String(letters, 0, end);
  }
}

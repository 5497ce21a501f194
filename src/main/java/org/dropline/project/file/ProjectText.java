package org.dropline.project.file;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.dropline.support.BadInputException;

/**
 * Decodes a project file as editors save it. A legacy code page cannot be told, so it is refused.
 */
final class ProjectText {
  private ProjectText() {}

  static String decode(byte[] bytes, String source) {
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean broken = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    String content = tidy(decoded);
    String start = content.stripLeading();
    if (start.isEmpty() ? broken : start.charAt(0) != '{' && start.charAt(0) != '/') {
      throw new BadInputException(
          source
              + ", line 1: this is not a Dropline project, which is JSON and starts with {. Choose"
              + " a .dnet file.");
    }
    if (broken) {
      throw new BadInputException(
          source
              + ", line "
              + (decoded.chars().filter(letter -> letter == '\n').count() + 1)
              + ": the text is not "
              + charset.name()
              + ". Open the file in a text editor and save it as UTF-8.");
    }
    return content;
  }

  /** By the byte-order mark, or by where the zero bytes of the opening brace lie. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head >>> 16 == 0 && head != 0) {
      return Charset.forName("UTF-32BE");
    }
    if ((head & 0xFFFF) == 0 && head != 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head >>> 16 == 0xFEFF || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return head >>> 16 == 0xFFFE || bytes[1] == 0
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }

  /** Drops DOS padding, and outside strings turns marks and web pages' spaces into plain spaces. */
  private static String tidy(String text) {
    char[] letters = text.toCharArray();
    int end = letters.length;
    while (end > 0 && letters[end - 1] <= ' ') {
      end--;
    }
    boolean quoted = false;
    boolean escaped = false;
    for (int at = 0; at < end; at++) {
      char letter = letters[at];
      if (letter == '"' && !escaped) {
        quoted = !quoted;
      }
      escaped = quoted && !escaped && letter == '\\';
      if (!quoted
          && letter > '~'
          && (Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT)) {
        letters[at] = ' ';
      }
    }
    return new String(letters, 0, end);
  }
}

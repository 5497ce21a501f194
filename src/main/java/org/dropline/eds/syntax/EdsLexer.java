package org.dropline.eds.syntax;

import java.util.HexFormat;

/** Cuts an EDS file's text into tokens, and passes over layout and comments. */
public final class EdsLexer {
  enum Token {
    WORD,
    STRING,
    SECTION,
    EQUALS,
    COMMA,
    SEMICOLON,
    OPEN,
    CLOSE,
    END
  }

  private static final String ESCAPES = "\\\"'ntvbrfa";
  private static final String ESCAPED = "\\\"'\n\t\u000b\b\r\f\u0007";
  private static final char LEFT_QUOTE = '“';
  private static final char RIGHT_QUOTE = '”';

  // An array, since the quick compiler leaves String.charAt slow.
  private final char[] text;
  private final Warnings warnings;
  private int at;
  private int line = 1;
  private int tokenLine = 1;
  private String value = "";

  /** The text must end with a line feed. */
  EdsLexer(String text, Warnings warnings) {
    this.text = text.toCharArray();
    this.warnings = warnings;
  }

  /** The text of the last word, string or section name. */
  String value() {
    return value;
  }

  int line() {
    return tokenLine;
  }

  Token next() {
    skipLayout();
    if (at == text.length) {
      return Token.END;
    }
    tokenLine = line;
    char letter = text[at++];
    return switch (letter) {
      case '=' -> Token.EQUALS;
      case ',' -> Token.COMMA;
      case ';' -> Token.SEMICOLON;
      case '{' -> Token.OPEN;
      case '}' -> Token.CLOSE;
      case '[' -> section();
      case '"' -> string();
      case LEFT_QUOTE, RIGHT_QUOTE -> typesetString();
      default -> word(letter);
    };
  }

  /** Takes the "=" that makes the last word a key, if one follows. */
  boolean takeEquals() {
    skipLayout();
    if (at < text.length && text[at] == '=') {
      at++;
      return true;
    }
    return false;
  }

  private String slice(int from, int to) {
    return new String(text, from, to - from);
  }

  private void skipLayout() {
    int index = at;
    while (index < text.length) {
      char letter = text[index];
      if (letter == '$') {
        while (text[index] != '\n') {
          index++;
        }
      } else if (blank(letter)) {
        line += letter == '\n' ? 1 : 0;
        index++;
      } else {
        break;
      }
    }
    at = index;
  }

  /** Includes the no-break and zero-width spaces that come with text copied from a web page. */
  public static boolean blank(char letter) {
    return letter <= ' '
        || (letter >= 0xA0
            && (Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT));
  }

  private Token word(char first) {
    if (first == 'L' && text[at] == '"') {
      at++;
      return string();
    }
    int start = at - 1;
    while (!endsWord(text[at])) {
      at++;
    }
    value = slice(start, at);
    return Token.WORD;
  }

  private static boolean endsWord(char letter) {
    return switch (letter) {
      case ',', ';', '=', '$', '"', '{', '}', '[' -> true;
      default -> blank(letter);
    };
  }

  private Token section() {
    int end = at;
    while (text[end] != ']' && text[end] != '\n' && text[end] != '$') {
      end++;
    }
    value = tidy(slice(at, end));
    if (text[end] == ']') {
      end++;
    } else {
      warnings.add(line, "The heading " + Warnings.quote(value) + " has no closing bracket.");
    }
    at = end;
    return Token.SECTION;
  }

  private Token string() {
    int end = at;
    int lastEscapedQuote = -1;
    boolean escapes = false;
    for (char letter = text[end]; letter != '"' && letter != '\n'; letter = text[++end]) {
      if (letter == '\\' && text[end + 1] != '\n') {
        escapes = true;
        if (text[++end] == '"') {
          lastEscapedQuote = end;
        }
      }
    }
    if (text[end] == '\n') {
      // A path such as "C:\EDS\" ends in a backslash that was never meant as an escape.
      return lastEscapedQuote < 0 ? unclosed(end) : closedAt(lastEscapedQuote, false);
    }
    return closedAt(end, escapes);
  }

  private Token typesetString() {
    int end = at;
    while (text[end] != RIGHT_QUOTE && text[end] != '"') {
      if (text[end] == '\n') {
        return unclosed(end);
      }
      end++;
    }
    warnings.add(line, "A text is in typographic quotes. They are read as plain ones.");
    return closedAt(end, true);
  }

  private Token closedAt(int end, boolean escapes) {
    String body = slice(at, end);
    value = escapes ? unescape(body) : body;
    at = end + 1;
    return Token.STRING;
  }

  /** Ends the string before the line's comment and separator, so later fields keep their places. */
  private Token unclosed(int lineEnd) {
    warnings.add(line, "A text has no closing quote. It is read to the end of its line.");
    String rest = slice(at, lineEnd);
    int comment = rest.indexOf('$');
    rest = (comment < 0 ? rest : rest.substring(0, comment)).stripTrailing();
    value = rest.endsWith(";") || rest.endsWith(",") ? rest.substring(0, rest.length() - 1) : rest;
    at += value.length();
    return Token.STRING;
  }

  private static String unescape(String body) {
    StringBuilder plain = new StringBuilder(body.length());
    int index = 0;
    while (index < body.length()) {
      char letter = body.charAt(index++);
      char code = letter == '\\' && index < body.length() ? body.charAt(index) : ' ';
      int digits = code == 'x' ? 2 : code == 'u' ? 4 : 0;
      if (ESCAPES.indexOf(code) >= 0) {
        plain.append(ESCAPED.charAt(ESCAPES.indexOf(code)));
        index++;
      } else if (digits > 0 && isHex(body, index + 1, digits)) {
        plain.append((char) HexFormat.fromHexDigits(body, index + 1, index + 1 + digits));
        index += 1 + digits;
      } else {
        plain.append(letter);
      }
    }
    return plain.toString();
  }

  private static boolean isHex(String body, int from, int count) {
    return from + count <= body.length()
        && body.substring(from, from + count).chars().allMatch(HexFormat::isHexDigit);
  }

  /** One line with single plain blanks, and none at its ends. */
  public static String tidy(String words) {
    StringBuilder line = new StringBuilder(words.length());
    boolean gap = false;
    for (int index = 0; index < words.length(); index++) {
      char letter = words.charAt(index);
      if (blank(letter)) {
        gap |= !line.isEmpty() && Character.getType(letter) != Character.FORMAT;
      } else {
        if (gap) {
          line.append(' ');
        }
        line.append(letter);
        gap = false;
      }
    }
    // Most names are tidy already, and a large EDS file should not hold each of them twice.
    return words.contentEquals(line) ? words : line.toString();
  }
}

package org.dropline.link.capture;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The current line of a text capture, split into fields in place, since a String for each field
 * would take most of the time. A field that is missing or malformed throws {@link Damaged}.
 */
final class Line {
  /** A line that is not what its format says. It has no stack trace, as a file may hold many. */
  static final class Damaged extends RuntimeException {
    Damaged() {
      super(null, null, false, false);
    }
  }

  private static final int MAX_LENGTH = 2048;
  private static final int MAX_FIELDS = 96;
  private static final int MAX_DIGITS = 18;
  private static final byte[] HEX = new byte[256];

  static {
    for (int letter = 0; letter < HEX.length; letter++) {
      HEX[letter] = (byte) (letter < 128 ? Character.digit(letter, 16) : -1);
    }
  }

  private final ByteWindow in;
  private final byte[] text;
  private final int[] starts = new int[MAX_FIELDS];
  private final int[] ends = new int[MAX_FIELDS];
  private int start;
  private int end;
  private int count;
  private int lastField;
  private long number;
  private boolean afterReturn;
  private boolean overlong;

  Line(ByteWindow in) {
    this.in = in;
    text = in.array;
  }

  /** Moves to the next line, split at blanks. The end of an overlong line comes as empty lines. */
  boolean advance() throws IOException {
    if (afterReturn && in.has(1) && in.u8(0) == '\n') {
      in.position++;
    }
    int stop = in.has(MAX_LENGTH) ? in.position + MAX_LENGTH : in.limit;
    start = in.position;
    int at = split(stop);
    end = at;
    boolean whole = at < stop;
    afterReturn = whole && text[at] == '\r';
    in.position = whole ? at + 1 : at;
    number += overlong ? 0 : 1;
    count = overlong ? 0 : count;
    overlong = !whole;
    return start < stop;
  }

  private int split(int stop) {
    int fields = 0;
    int at = start;
    while (at < stop && text[at] != '\n' && text[at] != '\r') {
      if (text[at] > 0 && text[at] <= ' ') {
        at++;
        continue;
      }
      int from = at;
      while (at < stop && (text[at] > ' ' || text[at] <= 0)) {
        at++;
      }
      if (fields < MAX_FIELDS) {
        starts[fields] = from;
        ends[fields++] = at;
      }
    }
    count = fields;
    return at;
  }

  /** Splits the line again, at a separator. Blanks and quotes around a field are left out. */
  void splitAt(char separator) {
    count = 0;
    int from = start;
    boolean quoted = false;
    for (int at = start; at <= end && count < MAX_FIELDS; at++) {
      if (at == end || (text[at] == separator && !quoted)) {
        int to = at;
        while (from < to && isPadding(text[from])) {
          from++;
        }
        while (to > from && isPadding(text[to - 1])) {
          to--;
        }
        starts[count] = from;
        ends[count++] = to;
        from = at + 1;
      } else if (text[at] == '"') {
        quoted = !quoted;
      }
    }
  }

  private static boolean isPadding(byte letter) {
    return (letter & 0xFF) <= ' ' || letter == '"';
  }

  long number() {
    return number;
  }

  int fields() {
    return count;
  }

  /** The field that was last asked for, which after {@link Damaged} is the one at fault. */
  int lastField() {
    return lastField;
  }

  int length(int field) {
    lastField = field;
    if (field < 0 || field >= count) {
      throw new Damaged();
    }
    return ends[field] - starts[field];
  }

  /** One letter of a field, or 0 past its end. */
  int letter(int field, int at) {
    return at >= 0 && at < length(field) ? text[starts[field] + at] & 0xFF : 0;
  }

  int lastLetter(int field) {
    return letter(field, length(field) - 1);
  }

  int indexOf(int field, char letter) {
    int length = length(field);
    for (int at = 0; at < length; at++) {
      if (text[starts[field] + at] == letter) {
        return at;
      }
    }
    return -1;
  }

  /** Whether the field is there and is this word, in any letter case. */
  boolean is(int field, String word) {
    return field < count && length(field) == word.length() && startsWith(field, word);
  }

  boolean startsWith(int field, String word) {
    if (field >= count || length(field) < word.length()) {
      return false;
    }
    for (int at = 0; at < word.length(); at++) {
      if (((text[starts[field] + at] & 0xFF) | 0x20) != (word.charAt(at) | 0x20)) {
        return false;
      }
    }
    return true;
  }

  String text(int field) {
    int length = length(field);
    return new String(text, starts[field], length, StandardCharsets.ISO_8859_1);
  }

  /** The whole line, one letter for each byte. */
  String text() {
    return new String(text, start, end - start, StandardCharsets.ISO_8859_1).strip();
  }

  long whole(int field, int radix) {
    return whole(field, 0, length(field), radix);
  }

  /** The digits from {@code from} up to {@code to} of a field. */
  long whole(int field, int from, int to, int radix) {
    if (from >= to || to > length(field) || to - from > (radix > 10 ? 15 : MAX_DIGITS)) {
      throw new Damaged();
    }
    long value = 0;
    for (int at = starts[field] + from; at < starts[field] + to; at++) {
      int digit = HEX[text[at] & 0xFF];
      if (digit < 0 || digit >= radix) {
        throw new Damaged();
      }
      value = value * radix + digit;
    }
    return value;
  }

  /** Hexadecimal, with or without "0x". */
  long hex(int field) {
    return whole(field, startsWith(field, "0x") ? 2 : 0, length(field), 16);
  }

  /** A number with a decimal point or comma, as a count of its last of {@code places} places. */
  long fixed(int field, int from, int to, int places) {
    int point = from;
    int base = starts[field];
    while (point < to && text[base + point] != '.' && text[base + point] != ',') {
      point++;
    }
    if (point - from + places > MAX_DIGITS) {
      throw new Damaged();
    }
    long value = whole(field, from, point, 10);
    for (int at = point + 1; at < to || at <= point + places; at++) {
      int digit = at < to ? text[base + at] - '0' : 0;
      if (digit < 0 || digit > 9) {
        throw new Damaged();
      }
      value = at <= point + places ? value * 10 + digit : value;
    }
    return value;
  }

  long fixed(int field, int places) {
    return fixed(field, 0, length(field), places);
  }

  /** Seconds as a program prints a floating-point number, to the nearest microsecond. */
  long floatMicros(int field) {
    if (indexOf(field, 'e') < 0 && indexOf(field, 'E') < 0) {
      return (fixed(field, 7) + 5) / 10;
    }
    String number = text(field).replace(',', '.');
    // Only a small number. A large one with an exponent has been rounded by a spreadsheet.
    if (!number.matches("\\d(\\.\\d{1,20})?[eE]-\\d{1,2}")) {
      throw new Damaged();
    }
    return new BigDecimal(number).movePointRight(6).setScale(0, RoundingMode.HALF_UP).longValue();
  }

  /** Data bytes, one in each field from {@code first}. */
  byte[] bytes(int first, long length, int radix) {
    if (length > 8) {
      throw new Damaged();
    }
    byte[] data = new byte[(int) length];
    for (int at = 0; at < data.length; at++) {
      long value = whole(first + at, radix);
      if (value > 0xFF) {
        throw new Damaged();
      }
      data[at] = (byte) value;
    }
    return data;
  }

  /** As {@link #bytes}, where a byte always has two digits, so that a cut line shows. */
  byte[] hexPairs(int first, long length) {
    byte[] data = bytes(first, length, 16);
    if (length > 0 && length(first + data.length - 1) != 2) {
      throw new Damaged();
    }
    return data;
  }

  /** Whether the field holds exactly these bytes. */
  boolean holds(int field, byte[] bytes) {
    int length = length(field);
    return Arrays.equals(text, starts[field], starts[field] + length, bytes, 0, bytes.length);
  }
}

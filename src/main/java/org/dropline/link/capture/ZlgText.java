package org.dropline.link.capture;

import org.jspecify.annotations.Nullable;

/**
 * The text of ZLG's CANTest: a number, the direction, "15:42:16.747.0", "0x00000700", the words for
 * data frame and standard frame, "0x03" and the bytes. It is in GBK, or in UTF-8 once edited.
 */
final class ZlgText extends TextSource {
  static final String SIGNATURE =
      "(?m)^ *\\d+[ \\t].*0x\\p{XDigit}{8}[ \\t]+"
          + "[^\\x00-\\x7F]+[ \\t]+[^\\x00-\\x7F]+[ \\t]+0x0\\d";

  private static final long DAY = 86_400 * SECOND;

  // Each word's bytes in GBK, then in UTF-8: "data", "remote", "standard" and "extended".
  private static final String[] DATA = {"\312\375\276\335", "\346\225\260\346\215\256"};
  private static final String[] REMOTE = {"\324\266\263\314", "\350\277\234\347\250\213"};
  private static final String[] STANDARD = {"\261\352\327\274", "\346\240\207\345\207\206"};
  private static final String[] EXTENDED = {"\300\251\325\271", "\346\211\251\345\261\225"};

  private long dayMicros;

  ZlgText(CaptureInput input) {
    super(input);
  }

  @Override
  @Nullable CaptureEvent parse() {
    if (line.letter(0, 0) > 0x7F) {
      // The row of headings.
      return null;
    }
    int kind = 2;
    while (!has(kind, DATA) && !has(kind, REMOTE)) {
      kind++;
    }
    long id = line.hex(kind - 1);
    if (has(kind, REMOTE) || has(kind + 1, EXTENDED)) {
      return foreignFrame();
    }
    if (!has(kind + 1, STANDARD)) {
      throw new Line.Damaged();
    }
    byte[] data = line.hexPairs(kind + 3, line.hex(kind + 2));
    return standardFrame(line.indexOf(kind - 2, ':') < 0 ? lastMicros() : time(kind - 2), id, data);
  }

  private boolean has(int field, String[] word) {
    String text = line.text(field);
    return text.startsWith(word[0]) || text.startsWith(word[1]);
  }

  /** The time of day, with milliseconds and then tenths of one. It goes on past midnight. */
  private long time(int field) {
    int colon = line.indexOf(field, ':');
    long minutes =
        60 * line.whole(field, 0, colon, 10) + line.whole(field, colon + 1, colon + 3, 10);
    int end = line.length(field);
    long micros =
        minutes * 60 * SECOND
            + line.whole(field, colon + 4, colon + 6, 10) * SECOND
            + line.fixed(field, colon + 7, end, 3);
    if (colon > 2 || micros >= DAY) {
      throw new Line.Damaged();
    }
    dayMicros += dayMicros + micros < lastMicros() - DAY / 2 ? DAY : 0;
    return dayMicros + micros;
  }
}

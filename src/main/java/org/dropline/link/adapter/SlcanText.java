package org.dropline.link.adapter;

import java.util.HexFormat;
import org.dropline.link.can.CanFrame;
import org.jspecify.annotations.Nullable;

/** SLCAN's text form of a frame: "t42E63E4B0301013E". */
final class SlcanText {
  private static final int HEAD = 5;

  private SlcanText() {}

  static String format(CanFrame frame) {
    return "t" + frame.toString().replace("#", Integer.toString(frame.length()));
  }

  /** Null for anything but a whole 11-bit data frame, with or without a time stamp. */
  static @Nullable CanFrame parse(String line) {
    if (line.length() < HEAD || line.charAt(0) != 't') {
      return null;
    }
    for (int at = 1; at < line.length(); at++) {
      if (!HexFormat.isHexDigit(line.charAt(at))) {
        return null;
      }
    }
    int id = HexFormat.fromHexDigits(line, 1, 4);
    int length = HexFormat.fromHexDigit(line.charAt(4));
    int end = HEAD + 2 * length;
    int stamp = line.length() - end;
    return id > 0x7FF || length > 8 || (stamp != 0 && stamp != 4 && stamp != 8)
        ? null
        : new CanFrame(id, HexFormat.of().parseHex(line, HEAD, end));
  }
}

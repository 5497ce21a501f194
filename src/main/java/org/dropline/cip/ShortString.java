package org.dropline.cip;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** CIP's SHORT_STRING: a length byte, then Latin-1 letters. */
public final class ShortString {
  private ShortString() {}

  /** Some firmware claims more letters than it sends, or pads them with zeros or spaces. */
  public static String read(byte[] data) {
    if (data.length == 0) {
      return "";
    }
    String text =
        new String(data, 1, Math.min(data[0] & 0xFF, data.length - 1), StandardCharsets.ISO_8859_1);
    return text.replaceAll("(?s)\\x00.*", "").replaceAll("\\p{Cc}", " ").strip();
  }

  public static byte[] bytes(String text) {
    byte[] all = text.getBytes(StandardCharsets.ISO_8859_1);
    byte[] letters = Arrays.copyOf(all, Math.min(all.length, 255));
    return LittleEndian.join(new byte[] {(byte) letters.length}, letters);
  }
}

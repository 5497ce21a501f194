package org.dropline.support;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and bytes as users type and read them. */
public final class Numbers {
  private static final Pattern WHOLE =
      Pattern.compile("([+-]?)(?:0[xX]([0-9a-fA-F]{1,15})|([0-9]{1,18}))");

  private Numbers() {}

  /** Reads decimal or 0x hex. A leading zero is decimal, never octal. */
  public static int parseInt(String text) {
    Matcher match = WHOLE.matcher(text.strip());
    if (!match.matches()) {
      throw new BadInputException(
          "\""
              + text
              + "\" is not a whole number. Write decimal, such as 26, or hex, such as 0x1A.");
    }
    long size =
        match.group(2) != null
            ? Long.parseLong(match.group(2), 16)
            : Long.parseLong(match.group(3));
    if (size > Integer.MAX_VALUE) {
      throw new BadInputException("\"" + text + "\" is too large. Write a smaller number.");
    }
    return (int) (match.group(1).equals("-") ? -size : size);
  }

  /** Reads pairs of hex digits; spaces may stand between bytes. */
  public static byte[] parseHex(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String word : text.strip().split("\\s+")) {
      try {
        bytes.writeBytes(HexFormat.of().parseHex(word));
      } catch (IllegalArgumentException e) {
        throw new BadInputException(
            "\"" + word + "\" is not hex bytes. Write two digits for each byte, such as 0a 00.", e);
      }
    }
    return bytes.toByteArray();
  }

  /** Lower-case hex with no separator. */
  public static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  /** 3972 becomes "3,972" in every locale. */
  public static String grouped(long number) {
    StringBuilder text = new StringBuilder(Long.toString(number));
    for (int at = text.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** "1 byte", "3,972 bytes". */
  public static String count(long number, String noun) {
    return grouped(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A MAC ID as the trade writes it: "05". */
  public static String twoDigits(int number) {
    return number >= 0 && number < 10 ? "0" + number : Integer.toString(number);
  }
}

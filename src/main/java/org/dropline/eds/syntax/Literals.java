package org.dropline.eds.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.dropline.cip.CipPath;
import org.jspecify.annotations.Nullable;

/** The numbers, references and paths inside an EDS file's fields. */
public final class Literals {
  private static final int LONGEST_NUMBER = 80;
  private static final int LARGEST_EXPONENT = 400;

  private Literals() {}

  /** Decimal (a leading zero is not octal), 0x hex, 0b binary or a real; null for other text. */
  public static @Nullable BigDecimal number(String text) {
    if (text.isEmpty() || text.length() > LONGEST_NUMBER) {
      return null;
    }
    int plain = digits(text, 0);
    if (plain >= 0) {
      return BigDecimal.valueOf(plain);
    }
    boolean negative = text.charAt(0) == '-';
    int at = negative || text.charAt(0) == '+' ? 1 : 0;
    int radix =
        text.regionMatches(true, at, "0x", 0, 2)
            ? 16
            : text.regionMatches(true, at, "0b", 0, 2) ? 2 : 10;
    try {
      if (radix == 10) {
        BigDecimal value = new BigDecimal(text);
        // Arithmetic on 1E999999999 would never end.
        return Math.abs((long) value.scale()) > LARGEST_EXPONENT ? null : value;
      }
      if (text.length() == at + 2 || Character.digit(text.charAt(at + 2), radix) < 0) {
        return null;
      }
      BigDecimal value =
          text.length() < 16
              ? BigDecimal.valueOf(Long.parseLong(text, at + 2, text.length(), radix))
              : new BigDecimal(new BigInteger(text.substring(at + 2), radix));
      return negative ? value.negate() : value;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  public static boolean isWhole(BigDecimal value) {
    return value.scale() <= 0 || value.stripTrailingZeros().scale() <= 0;
  }

  /** A whole number that fits an int and is not negative, or -1. */
  public static int natural(String text) {
    BigDecimal value = number(text);
    return value == null
            || value.signum() < 0
            || !isWhole(value)
            || value.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0
        ? -1
        : value.intValue();
  }

  /** The N of a word such as ParamN, or -1. */
  public static int reference(String word, String prefix) {
    return word.regionMatches(true, 0, prefix, 0, prefix.length())
        ? digits(word, prefix.length())
        : -1;
  }

  private static int digits(String text, int from) {
    if (from == text.length() || text.length() - from > 9) {
      return -1;
    }
    int value = 0;
    for (int at = from; at < text.length(); at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }

  /** Hex bytes, with or without blanks between them; empty for other text. */
  public static Optional<byte[]> bytes(String text) {
    byte[] bytes = new byte[text.length() / 2];
    int count = 0;
    int at = 0;
    while (at < text.length()) {
      if (EdsLexer.blank(text.charAt(at))) {
        at++;
      } else if (at + 1 < text.length()
          && HexFormat.isHexDigit(text.charAt(at))
          && HexFormat.isHexDigit(text.charAt(at + 1))) {
        bytes[count++] = (byte) HexFormat.fromHexDigits(text, at, at + 2);
        at += 2;
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(Arrays.copyOf(bytes, count));
  }

  public static Optional<CipPath> path(String text) {
    return text.isEmpty() ? Optional.empty() : bytes(text).flatMap(CipPath::of);
  }
}

package org.dropline.link.cpu;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** A time of the CPU's clock: second, minute, hour, day, month and year, each one byte of BCD. */
final class CpuTime {
  static final int BYTES = 6;

  /** The year has two digits, and the Series 90 is younger than 1980. */
  private static final int FIRST_YEAR = 80;

  private CpuTime() {}

  /** Null where the bytes are no date, as from a CPU that has no clock. */
  static @Nullable LocalDateTime decode(byte[] bytes, int from) {
    int[] parts = new int[BYTES];
    for (int at = 0; at < BYTES; at++) {
      int tens = (bytes[from + at] >> 4) & 0xF;
      int ones = bytes[from + at] & 0xF;
      if (tens > 9 || ones > 9) {
        return null;
      }
      parts[at] = 10 * tens + ones;
    }
    try {
      int year = parts[5] + (parts[5] < FIRST_YEAR ? 2000 : 1900);
      return LocalDateTime.of(year, parts[4], parts[3], parts[2], parts[1], parts[0]);
    } catch (DateTimeException noDate) {
      return null;
    }
  }

  static byte[] encode(@Nullable LocalDateTime time) {
    return time == null
        ? new byte[BYTES]
        : new byte[] {
          bcd(time.getSecond()),
          bcd(time.getMinute()),
          bcd(time.getHour()),
          bcd(time.getDayOfMonth()),
          bcd(time.getMonthValue()),
          bcd(time.getYear() % 100)
        };
  }

  private static byte bcd(int number) {
    return (byte) (16 * (number / 10) + number % 10);
  }
}

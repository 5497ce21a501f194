package org.dropline.diagnosis.result;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.dropline.support.Numbers;

/**
 * Words for the times of one capture.
 *
 * @param origin the time stamp of its start, in microseconds
 * @param timed false for a capture that holds no times
 */
public record Times(long origin, boolean timed) {
  private static final long SECOND = 1_000_000;

  /** A smaller stamp counts from a recorder's own zero, and not from 1970. */
  private static final long YEAR_2000 = 946_684_800L * SECOND;

  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  public boolean hasTimeOfDay() {
    return timed && origin >= YEAR_2000;
  }

  public Instant instant(long micros) {
    return Instant.EPOCH.plus(origin + micros, ChronoUnit.MICROS);
  }

  private LocalDateTime local(long micros) {
    return LocalDateTime.ofInstant(instant(micros), ZoneId.systemDefault());
  }

  /** "2026-03-14 08:07:15", in the computer's time zone. */
  public String dateAndTime(long micros) {
    return DATE.format(local(micros));
  }

  /** "08:07:15", with the date if that is not the first day's; or else "40.0 s". */
  public String moment(long micros) {
    if (!hasTimeOfDay()) {
      return String.format(Locale.ROOT, "%.1f s", (double) micros / SECOND);
    }
    boolean firstDay = local(micros).toLocalDate().equals(local(0).toLocalDate());
    return firstDay ? CLOCK.format(local(micros)) : dateAndTime(micros);
  }

  /** " at 08:07:15", or nothing where the capture has no times. */
  public String at(long micros) {
    return timed ? " at " + moment(micros) : "";
  }

  /** " for 2.5 s", or nothing where the capture has no times. */
  public String lasting(long micros) {
    return timed ? " for " + length(micros) : "";
  }

  /** " at 40.0 s", or " 3 times, first at 40.0 s and last at 95.2 s". */
  public String often(long count, long first, long last) {
    if (count == 1) {
      return at(first);
    }
    String times = " " + Numbers.grouped(count) + " times";
    return timed ? times + ", first" + at(first) + " and last" + at(last) : times;
  }

  /** The label of a mark on a time axis whose marks are {@code step} apart. */
  public String axis(long micros, long step) {
    int decimals = step >= SECOND ? 0 : (int) Math.ceil(-Math.log10((double) step / SECOND) - 1e-9);
    if (!hasTimeOfDay()) {
      return String.format(Locale.ROOT, "%." + decimals + "f s", (double) micros / SECOND);
    }
    String pattern = step >= 6 * 3600 * SECOND ? "MM-dd HH:mm" : "HH:mm:ss";
    return DateTimeFormatter.ofPattern(
            pattern + (decimals == 0 ? "" : "." + "S".repeat(decimals)), Locale.ROOT)
        .format(local(micros));
  }

  /** "30 ms", "2.5 s", "12 min 5 s" or "3 h 20 min". */
  public static String length(long micros) {
    long seconds = Math.round((double) micros / SECOND);
    if (micros < SECOND - 500) {
      return Math.round(micros / 1000.0) + " ms";
    }
    if (seconds < 120) {
      return String.format(Locale.ROOT, "%.1f s", (double) micros / SECOND);
    }
    return seconds < 7200
        ? seconds / 60 + " min " + seconds % 60 + " s"
        : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
  }
}

package org.dropline.catalog;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file of an import.
 *
 * @param file its path; inside a zip, the zip's path, "!/" and the name
 * @param sheet null unless the file is in the catalog now
 * @param guessedEncoding the code page that was taken for it, or empty when there was no doubt
 * @param reason why it was rejected or skipped
 */
public record Verdict(
    String file,
    Outcome outcome,
    @Nullable SheetSummary sheet,
    String guessedEncoding,
    String reason) {
  /** A file is skipped when it lay among EDS files and never claimed to be one. */
  public enum Outcome {
    ADDED,
    UNCHANGED,
    REJECTED,
    SKIPPED;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The device that the file describes, or the reason that it was not taken. */
  public String detail() {
    if (sheet == null) {
      return reason;
    }
    return (sheet.nameplate().productName() + " " + sheet.revision()).strip()
        + (sheet.warningCount() == 0 ? "" : ", " + Numbers.count(sheet.warningCount(), "warning"))
        + (guessedEncoding.isEmpty() ? "" : ", read as " + guessedEncoding);
  }

  /** "3 added, 1 rejected." */
  public static String tally(List<Verdict> verdicts) {
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    verdicts.forEach(verdict -> counts.merge(verdict.outcome(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> Numbers.grouped(count.getValue()) + " " + count.getKey().key())
        .collect(Collectors.joining(", ", "", "."));
  }
}

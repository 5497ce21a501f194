package org.dropline.diagnosis.result;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One cause, however often it showed. Times are microseconds since the capture's start.
 *
 * @param last when it began for the last time
 * @param ongoing whether it lasted to the end
 * @param what what was seen: which nodes, when and how often
 * @param cause what usually causes that; it is never a measurement
 * @param next what to check first
 * @param stretch where the cable plan suggests that the fault lies
 */
public record DiagnosisFinding(
    Rule rule,
    boolean error,
    List<Integer> macs,
    long count,
    long first,
    long last,
    boolean ongoing,
    String what,
    String cause,
    String next,
    @Nullable Stretch stretch) {

  /** Errors first; then what has not ended; then by rule, by the number of nodes, and by time. */
  public static final Comparator<DiagnosisFinding> RANK =
      Comparator.comparing((DiagnosisFinding finding) -> !finding.error)
          .thenComparing(finding -> !finding.ongoing)
          .thenComparing(DiagnosisFinding::rule)
          .thenComparing(finding -> -finding.macs.size())
          .thenComparingLong(DiagnosisFinding::first);

  /** A piece of trunk, in metres from its start. It is one tap where both ends are the same. */
  public record Stretch(double fromMeters, double toMeters) {}

  public DiagnosisFinding {
    macs = macs.stream().sorted().toList();
  }

  /** "error" or "warning". */
  public String severity() {
    return error ? "error" : "warning";
  }

  public String message() {
    return what + " " + cause;
  }

  /** The same finding, with one more sentence about what was seen. */
  public DiagnosisFinding also(String sentence) {
    return new DiagnosisFinding(
        rule,
        error,
        macs,
        count,
        first,
        last,
        ongoing,
        what + " " + sentence,
        cause,
        next,
        stretch);
  }
}

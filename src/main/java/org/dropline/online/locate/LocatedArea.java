package org.dropline.online.locate;

import java.util.List;
import java.util.Locale;
import org.dropline.plc.Reference;
import org.dropline.project.AreaId;
import org.jspecify.annotations.Nullable;

/**
 * What is known so far of where one area lies.
 *
 * @param label such as "05 Valve island input"
 * @param planned the project's address
 * @param address the address that follows the bus; null while undecided
 * @param others while undecided, the addresses that follow; once confirmed, copies that were seen
 * @param progress from 0 to 1
 * @param advice while undecided, why, and what to do
 */
public record LocatedArea(
    AreaId id,
    int mac,
    String label,
    int bytes,
    @Nullable Reference planned,
    Verdict verdict,
    @Nullable Reference address,
    List<Reference> others,
    double progress,
    String advice) {

  /** How the project's address compares with the PLC. */
  public enum Verdict {
    /** The project's address follows the bus. */
    CONFIRMED,
    /** It does not, and exactly one other address does. */
    ELSEWHERE,
    UNDECIDED;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The verdict's details, in words. */
  public String detail() {
    return switch (verdict) {
      case CONFIRMED ->
          others.isEmpty()
              ? ""
              : "The same data is also at " + UndecidedAdvice.listed(others) + ".";
      case ELSEWHERE -> "It is at " + address + ".";
      case UNDECIDED -> advice;
    };
  }
}

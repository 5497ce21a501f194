package org.dropline.link.cpu;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.plc.Reference;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/** Any reference that a CPU can be asked for, its system bits included. Numbers start at 1. */
public record CpuAddress(Segment segment, int number) {
  /** A request has 16 bits for the offset. */
  public static final int MAX_NUMBER = 65_536;

  private static final Pattern FORM =
      Pattern.compile("%?(AI|AQ|S[ABC]?|[IQMGTR])0*([0-9]{1,9})", Pattern.CASE_INSENSITIVE);

  public CpuAddress {
    if (number < 1 || number > MAX_NUMBER) {
      throw new BadInputException(
          "There is no " + segment + number + ". References are numbered from 1 to 65,536.");
    }
  }

  public static CpuAddress of(Reference reference) {
    return new CpuAddress(Segment.of(reference.table()), reference.number());
  }

  public static CpuAddress parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches()) {
      throw new BadInputException(
          "\""
              + text
              + "\" is not a PLC reference. Write a table (%I, %Q, %M, %G, %T, %S, %SA, %SB, %SC,"
              + " %AI, %AQ or %R) and a number, such as %R00100.");
    }
    return new CpuAddress(
        Segment.valueOf(match.group(1).toUpperCase(Locale.ROOT)), Integer.parseInt(match.group(2)));
  }

  /** Fails where no request can name so many references from this one on. */
  public void requireRoom(int count) {
    int room = MAX_NUMBER - number + 1;
    if (count < 1 || count > room) {
      throw new BadInputException(
          "Cannot read "
              + Numbers.count(count, "reference")
              + " from "
              + this
              + ". Give a count of 1 to "
              + Numbers.grouped(room)
              + ".");
    }
  }

  public CpuAddress plus(int units) {
    return new CpuAddress(segment, number + units);
  }

  @Override
  public String toString() {
    String digits = Integer.toString(number);
    return segment
        + "0".repeat(Math.max(0, 6 - segment.name().length() - digits.length()))
        + digits;
  }
}

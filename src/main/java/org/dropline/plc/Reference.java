package org.dropline.plc;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.support.BadInputException;

/** A PLC address such as %I00065. Numbers start at 1; whether it exists is the CPU's matter. */
public record Reference(Table table, int number) implements Comparable<Reference> {
  private static final Pattern FORM =
      Pattern.compile("%?(AI|AQ|[IQMGTR])0*([0-9]{1,7})", Pattern.CASE_INSENSITIVE);

  /** Reads "%I65", "%i00065" or "I65". */
  public static Reference parse(String text) {
    return tryParse(text)
        .orElseThrow(
            () ->
                new BadInputException(
                    "\""
                        + text
                        + "\" is not a PLC reference. Write a table (%I, %Q, %M, %G, %T, %AI, %AQ"
                        + " or %R) and a number, such as %I00065."));
  }

  public static Optional<Reference> tryParse(String text) {
    Matcher match = FORM.matcher(text.strip());
    return match.matches()
        ? Optional.of(new Reference(Table.parse(match.group(1)), Integer.parseInt(match.group(2))))
        : Optional.empty();
  }

  /** The reference that holds the bit so many bits into a table. */
  public static Reference ofBit(Table table, long bitOffset) {
    return new Reference(table, (int) (Math.floorDiv(bitOffset, table.unitBits()) + 1));
  }

  /** How many bits of the table lie before this reference. */
  public long bitOffset() {
    return (number - 1L) * table.unitBits();
  }

  public boolean onByteBoundary() {
    return bitOffset() % 8 == 0;
  }

  /** The reference so many bits or words further on. */
  public Reference plus(int units) {
    return new Reference(table, number + units);
  }

  @Override
  public int compareTo(Reference other) {
    return table != other.table
        ? table.compareTo(other.table)
        : Integer.compare(number, other.number);
  }

  @Override
  public String toString() {
    String digits = Integer.toString(number);
    return table + "0".repeat(Math.max(0, 6 - table.name().length() - digits.length())) + digits;
  }
}

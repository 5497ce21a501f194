package org.dropline.plc;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.support.BadInputException;

/** A place in a rack, written RACK.SLOT. */
public record Slot(int rack, int slot) implements Comparable<Slot> {
  public static final int LAST_RACK = 7;
  public static final int LAST_SLOT = 10;

  private static final Pattern FORM = Pattern.compile("([0-9]{1,4})\\.([0-9]{1,4})");

  public static Slot parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches()) {
      throw new BadInputException("\"" + text + "\" is not a slot. Write RACK.SLOT, such as 0.2.");
    }
    return new Slot(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
  }

  @Override
  public int compareTo(Slot other) {
    return rack != other.rack
        ? Integer.compare(rack, other.rack)
        : Integer.compare(slot, other.slot);
  }

  @Override
  public String toString() {
    return rack + "." + slot;
  }
}

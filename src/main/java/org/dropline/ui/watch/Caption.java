package org.dropline.ui.watch;

import java.util.Locale;
import org.dropline.module.memory.Point;
import org.dropline.plc.Reference;
import org.dropline.support.Numbers;

/**
 * What a row of a watch table is.
 *
 * @param node such as "05 Valve island"
 * @param place its reference, and the bit of it where that is not the first
 */
public record Caption(String node, String place, String name, int bits, Kind kind) {
  /** Which way the value goes. */
  public enum Kind {
    INPUT,
    OUTPUT,
    /** A reference that the user asked for, which no choice of inputs or outputs hides. */
    OTHER
  }

  public static Caption of(Point point) {
    return new Caption(
        Numbers.twoDigits(point.mac()) + " " + point.node(),
        point.place().toString(),
        point.name(),
        point.bits(),
        point.output() ? Kind.OUTPUT : Kind.INPUT);
  }

  /** "05 Valve island: %Q00001 Fill valve". */
  String title() {
    return (node + ": " + place + " " + name).strip();
  }

  /** A reference matches however it is spelled. */
  boolean matches(String words) {
    return Reference.tryParse(words)
            .filter(reference -> (place + " ").startsWith(reference + " "))
            .isPresent()
        || (node + " " + place + " " + name).toLowerCase(Locale.ROOT).contains(words);
  }
}

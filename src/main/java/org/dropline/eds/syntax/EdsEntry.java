package org.dropline.eds.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dropline.support.Numbers;

/**
 * One "key = field, field;" of an EDS file. Strings are unquoted; a field left out is empty.
 *
 * @param emptyStrings the fields that were written as "", and so not left out
 */
public record EdsEntry(String key, int line, List<String> fields, Set<Integer> emptyStrings) {
  EdsEntry(String key, int line, List<String> fields) {
    this(key, line, fields, new HashSet<>(0));
  }

  public boolean leftOut(int index) {
    return text(index).isEmpty() && !emptyStrings.contains(index);
  }

  public String text(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  /** The field as a number from 0 to {@code most}. Anything else but an empty one is a warning. */
  public int whole(int index, int most, int fallback, Warnings warnings) {
    String text = text(index);
    if (text.isEmpty()) {
      return fallback;
    }
    int value = Literals.natural(text);
    if (value < 0 || value > most) {
      warnings.add(
          this,
          "has "
              + Warnings.quote(text)
              + (fields.size() > 1 ? " in field " + (index + 1) : "")
              + " where a number from 0 to "
              + Numbers.grouped(most)
              + " belongs. It is left out.");
      return fallback;
    }
    return value;
  }
}

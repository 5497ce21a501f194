package org.dropline.eds.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The entries under one [heading], in file order, by lower-case key. */
public record EdsSection(int line, Map<String, EdsEntry> entries) {
  public static final EdsSection ABSENT = new EdsSection(0, Map.of());
  private static final int LONGEST_NAME = 200;

  public boolean present() {
    return line > 0;
  }

  /** The entry of that key, or one with no fields. */
  public EdsEntry entry(String key) {
    EdsEntry entry = entries.get(key.toLowerCase(Locale.ROOT));
    return entry == null ? new EdsEntry(key, line, List.of()) : entry;
  }

  public String text(String key) {
    return entry(key).text(0);
  }

  /** The entry's text as one tidy line, cut to a length that suits a name. */
  public String name(String key) {
    String text = text(key);
    return EdsLexer.tidy(text.substring(0, Math.min(text.length(), LONGEST_NAME)));
  }

  /** The entries such as Param1 and Param2, by their number. */
  public SortedMap<Integer, EdsEntry> numbered(String prefix) {
    SortedMap<Integer, EdsEntry> found = new TreeMap<>();
    for (EdsEntry entry : entries.values()) {
      int number = Literals.reference(entry.key(), prefix);
      if (number >= 0) {
        found.putIfAbsent(number, entry);
      }
    }
    return found;
  }
}

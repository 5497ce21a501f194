package org.dropline.eds.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dropline.support.Numbers;

/** Collects the warnings of one EDS file, and only counts those past a readable number. */
public final class Warnings {
  private static final int MAX_KEPT = 500;

  private final List<Warning> kept = new ArrayList<>();
  private int more;
  private int firstLineOfMore = Integer.MAX_VALUE;

  public void add(int line, String message) {
    if (kept.size() < MAX_KEPT) {
      kept.add(new Warning(line, message));
    } else {
      more++;
      firstLineOfMore = Math.min(firstLineOfMore, line);
    }
  }

  public void add(EdsEntry entry, String message) {
    add(entry.line(), cut(entry.key()) + " " + message);
  }

  /** Text from the file, cut to a length that suits a message. */
  public static String quote(String text) {
    return "\"" + cut(text) + "\"";
  }

  static String cut(String text) {
    return text.length() > 40 ? text.substring(0, 40) + "..." : text;
  }

  public List<Warning> inLineOrder() {
    List<Warning> all = new ArrayList<>(kept);
    all.sort(Comparator.comparingInt(Warning::line));
    if (more > 0) {
      all.add(new Warning(firstLineOfMore, Numbers.count(more, "more warning") + " not listed."));
    }
    return List.copyOf(all);
  }
}

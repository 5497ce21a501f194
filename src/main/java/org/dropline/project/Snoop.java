package org.dropline.project;

import java.util.Locale;
import java.util.OptionalInt;
import org.dropline.project.settings.ValueKinds;
import org.dropline.support.Numbers;

/**
 * One line of a Control Station's snooping map: %AIG word {@code aig} takes {@code word} of a
 * source. {@code id} is a MAC ID, an offset from the station's own, or 0 for the master.
 */
public record Snoop(int aig, Source source, int id, int word) {
  /** A station has this many %AIG words and keeps this many of each source. Both count from 1. */
  public static final int WORDS = 16;

  /** Where a word comes from. */
  public enum Source {
    NODE,
    MASTER,
    RELATIVE;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static Source parse(String text) {
      return new ValueKinds.Choice<>(Source.class).parse(text);
    }
  }

  /** Reads a source as Cscape writes it: "5", "M" (or 64), "+1" or "-2". */
  public static Snoop of(int aig, String source, int word) {
    String text = source.strip();
    if (text.equalsIgnoreCase("M") || text.equalsIgnoreCase("master") || text.equals("64")) {
      return new Snoop(aig, Source.MASTER, 0, word);
    }
    return new Snoop(
        aig,
        text.startsWith("+") || text.startsWith("-") ? Source.RELATIVE : Source.NODE,
        Numbers.parseInt(text),
        word);
  }

  public String sourceText() {
    return switch (source) {
      case NODE -> Integer.toString(id);
      case MASTER -> "M";
      case RELATIVE -> (id < 0 ? "" : "+") + id;
    };
  }

  /** The slave that is snooped on; empty for the master's poll command. */
  public OptionalInt sourceMac(int ownMac) {
    return source == Source.MASTER
        ? OptionalInt.empty()
        : OptionalInt.of(source == Source.NODE ? id : ownMac + id);
  }

  @Override
  public String toString() {
    return "%AIG"
        + aig
        + " from word "
        + word
        + " of "
        + (source == Source.MASTER ? "the master" : "node " + sourceText());
  }
}

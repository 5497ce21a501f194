package org.dropline.project;

import java.util.List;
import java.util.Locale;
import org.dropline.support.BadInputException;

/**
 * The cable plan of one network. Positions are metres along the trunk from its first terminator. An
 * empty trunk means that no cable is planned. A node that is on no drop is not drawn yet.
 *
 * @param class2 whether the installation is NEC Class 2, which holds the trunk to 4 A
 */
public record Cable(List<Segment> trunk, List<Drop> drops, List<Supply> supplies, boolean class2) {
  public static final Cable NONE = new Cable(List.of(), List.of(), List.of(), false);

  public Cable {
    trunk = List.copyOf(trunk);
    drops = List.copyOf(drops);
    supplies = List.copyOf(supplies);
  }

  /** The kinds of trunk cable. */
  public enum Type {
    THICK,
    THIN,
    FLAT;

    public static Type parse(String text) {
      for (Type type : values()) {
        if (type.name().equalsIgnoreCase(text.strip())) {
          return type;
        }
      }
      throw new BadInputException("\"" + text + "\" is not a cable type. Use thick, thin or flat.");
    }

    /** The name in project files and JSON. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One stretch of trunk, which starts where the one before it ends. */
  public record Segment(Type type, double meters) {}

  /** A tap and the nodes chained on it. With a length of 0 the nodes sit on the trunk. */
  public record Drop(List<Integer> macs, double atMeters, double meters) {
    public Drop {
      macs = List.copyOf(macs);
    }
  }

  /** A 24 V network supply and its rating. */
  public record Supply(double atMeters, double amps) {}

  public Cable withTrunk(List<Segment> trunk) {
    return new Cable(trunk, drops, supplies, class2);
  }

  public Cable withDrops(List<Drop> drops) {
    return new Cable(trunk, drops, supplies, class2);
  }

  public Cable withSupplies(List<Supply> supplies) {
    return new Cable(trunk, drops, supplies, class2);
  }

  public Cable withClass2(boolean class2) {
    return new Cable(trunk, drops, supplies, class2);
  }
}

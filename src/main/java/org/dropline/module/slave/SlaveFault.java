package org.dropline.module.slave;

import java.util.Arrays;
import org.dropline.support.BadInputException;

/** What can be made to go wrong with a simulated slave. */
public enum SlaveFault {
  NONE("none", "No fault"),
  /** The drop carries the power too, so the slave starts afresh when it is plugged in. */
  UNPLUGGED("unplugged", "Unplugged"),
  /** Each connection produces one byte more, or one fewer where more would not fit. */
  WRONG_SIZES("sizes", "Wrong sizes"),
  /** The next product code. */
  WRONG_IDENTITY("identity", "Another identity"),
  /** It powers up together with a second device at its MAC ID. */
  DUPLICATE("duplicate", "Duplicate address");

  private final String key;
  private final String label;

  SlaveFault(String key, String label) {
    this.key = key;
    this.label = label;
  }

  public static SlaveFault parse(String text) {
    return Arrays.stream(values())
        .filter(fault -> fault.key.equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "\""
                        + text
                        + "\" is not a fault. Use unplugged, sizes, identity, duplicate or none."));
  }

  @Override
  public String toString() {
    return label;
  }
}

package org.dropline.module.slave;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.dropline.support.BadInputException;

/** What can be made to go wrong with a simulated slave. */
public enum SlaveFault {
  NONE("none", "No fault"),
  /** The drop carries the power too, so the slave starts again when it is plugged in. */
  UNPLUGGED("unplugged", "Unplugged"),
  /** Each connection produces one byte more, or one fewer where more would not fit. */
  WRONG_SIZES("sizes", "Wrong sizes"),
  /** The next product code. */
  WRONG_IDENTITY("identity", "Another identity"),
  /** It powers up together with a second device at its MAC ID. */
  DUPLICATE("duplicate", "Duplicate address"),
  INTERMITTENT("intermittent", "Misses answers"),
  RESTARTING("restarting", "Keeps restarting"),
  /** It answers the setting of a packet rate with an error. */
  REFUSES("refuses", "Refuses its set-up"),
  /** A second device powers up at its MAC ID while it is online, and is shut out. */
  TWIN("twin", "Second device joins"),
  /** A device like it joins at the highest address that the project does not use. */
  STRANGER("stranger", "Unknown device joins"),
  /** It and all slaves beyond it lose the network and their power. */
  TRUNK_BREAK("trunk-break", "Trunk broken here"),
  /** It fills the bus with frames of the highest priority. */
  FLOOD("flood", "Floods the bus"),
  /** The bus shows error frames. */
  NOISE("noise", "Causes bus errors"),
  /** Its status, state and heartbeat report a major fault. */
  DEVICE_FAULT("device-fault", "Reports a fault"),
  /** It reports that its switches are set to the next address. */
  SWITCH_MOVED("switch", "Switch was moved");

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
                        + "\" is not a fault. Use "
                        + Arrays.stream(values())
                            .filter(fault -> fault != NONE)
                            .map(SlaveFault::key)
                            .collect(Collectors.joining(", "))
                        + " or none."));
  }

  /** Its name on the command line. */
  public String key() {
    return key;
  }

  /** Whether it would disturb other devices, and so is never allowed on a real network. */
  boolean disturbsOthers() {
    return this == FLOOD || this == NOISE || this == STRANGER;
  }

  /** Refuses such a fault for a real network. */
  public void requireHarmless() {
    if (disturbsOthers()) {
      throw new BadInputException(
          "The fault \""
              + key
              + "\" would disturb real devices. Use it on a simulated network only.");
    }
  }

  /** Whether the slave restarts when this fault begins and when it ends. */
  boolean needsPowerCycle() {
    return switch (this) {
      case UNPLUGGED, WRONG_SIZES, WRONG_IDENTITY, DUPLICATE, RESTARTING, REFUSES -> true;
      case NONE,
          INTERMITTENT,
          TWIN,
          STRANGER,
          TRUNK_BREAK,
          FLOOD,
          NOISE,
          DEVICE_FAULT,
          SWITCH_MOVED ->
          false;
    };
  }

  @Override
  public String toString() {
    return label;
  }
}

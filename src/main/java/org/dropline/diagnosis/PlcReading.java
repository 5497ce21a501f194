package org.dropline.diagnosis;

import java.util.List;
import java.util.Map;

/**
 * What the PLC said at one moment.
 *
 * @param micros the computer's time of day
 * @param running whether the CPU runs and updates its outputs
 * @param state the CPU's state in words
 * @param online each slave's status bit by MAC ID; empty where the bits are not known or not fresh
 * @param faults both fault tables; empty where they were not read this time
 */
public record PlcReading(
    long micros, boolean running, String state, Map<Integer, Boolean> online, List<Aged> faults) {

  /** What an entry means for the network that is diagnosed. */
  public enum Kind {
    SLAVE_LOST,

    FATAL,
    OTHER
  }

  /** An entry of a fault table. {@code stamp} is its time by the PLC's own clock, as text. */
  public record Fault(Kind kind, String stamp, String text) {}

  /** An entry, and how long before this reading it was made. */
  public record Aged(Fault fault, long ageMicros) {}

  public PlcReading {
    online = Map.copyOf(online);
    faults = List.copyOf(faults);
  }
}

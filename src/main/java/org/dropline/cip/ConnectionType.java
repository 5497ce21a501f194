package org.dropline.cip;

import java.util.List;
import java.util.Locale;
import org.dropline.support.BadInputException;

/** The kinds of I/O connection between a master and a slave. */
public enum ConnectionType {
  DISABLED("Disabled", 0),
  POLLED("Polled", 0x02),
  STROBED("Strobed", 0x04),
  COS("COS", 0x10),
  CYCLIC("Cyclic", 0x20);

  /** Every type that carries data. */
  public static final List<ConnectionType> ACTIVE = List.of(POLLED, STROBED, COS, CYCLIC);

  private final String label;
  private final int allocationBit;

  ConnectionType(String label, int allocationBit) {
    this.label = label;
    this.allocationBit = allocationBit;
  }

  public static ConnectionType parse(String text) {
    for (ConnectionType type : values()) {
      if (type.name().equalsIgnoreCase(text.strip())) {
        return type;
      }
    }
    throw new BadInputException(
        "\"" + text + "\" is not a connection type. Use disabled, polled, strobed, cos or cyclic.");
  }

  /** The name in project files and JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return label;
  }

  /** This type's bit in an Allocate request, which is also its INIT connection flag. */
  public int allocationBit() {
    return allocationBit;
  }

  /** COS and cyclic: the slave sends unasked, and both use one connection instance. */
  public boolean unsolicited() {
    return this == COS || this == CYCLIC;
  }

  /** GE's compatibility table: whether one slave can have both. */
  public boolean pairsWith(ConnectionType other) {
    return this == DISABLED
        || other == DISABLED
        || (this != other && !(unsolicited() && other.unsolicited()));
  }
}

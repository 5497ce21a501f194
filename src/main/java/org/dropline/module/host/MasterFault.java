package org.dropline.module.host;

import java.util.Arrays;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.SoftModule;
import org.dropline.support.BadInputException;

/** What can be made to go wrong with the soft module on a simulated network. */
public enum MasterFault {
  NONE("No fault"),
  /** Its PLC goes from Run to Stop. */
  IDLE("PLC stops"),
  /** Its drop cable is pulled. */
  SILENT("Unplugged");

  private final String label;

  MasterFault(String label) {
    this.label = label;
  }

  public static MasterFault parse(String text) {
    return Arrays.stream(values())
        .filter(fault -> fault.name().equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "\"" + text + "\" is not a fault of the master. Use idle, silent or none."));
  }

  void apply(SoftModule module, SimulatedBus.Port port) {
    if (this == SILENT) {
      port.unplug();
    } else {
      port.plugIn();
    }
    if (this == IDLE) {
      module.enterStop();
    }
  }

  @Override
  public String toString() {
    return label;
  }
}

package org.dropline.project.settings;

import java.util.List;
import org.dropline.plc.Slot;

/**
 * The parameters of a rack module. {@link org.dropline.project.ModuleType#settings} says which ones
 * each type has.
 */
public final class ModuleSettings {
  private static final ValueKind<Integer> MILLISECONDS = ValueKinds.range(0, 65_535, "ms");
  private static final ValueKind<Boolean> FLAG = new ValueKinds.Flag();

  public static final Setting<Integer> RACK =
      of(
          "rack",
          "Rack",
          ValueKinds.range(0, Slot.LAST_RACK, ""),
          0,
          "0 is the main rack; the others are expansion racks.");
  public static final Setting<Integer> SLOT =
      of(
          "slot",
          "Slot",
          ValueKinds.range(1, Slot.LAST_SLOT, ""),
          2,
          "Slot 1 of the main rack belongs to a modular CPU.");
  public static final Setting<Integer> MASTER_BAUD = baud(125);
  public static final Setting<Integer> SLAVE_BAUD = baud(500);
  public static final Setting<Integer> SCAN_INTERVAL =
      of(
          "scanIntervalMs",
          "Scan interval",
          MILLISECONDS,
          0,
          "Time between strobes. It must be above 0 when any slave is strobed.");
  public static final Setting<Integer> RECONNECT =
      of(
          "reconnectMs",
          "Reconnect time",
          new ValueKinds.Whole(
              ms -> ms == 0 || (ms >= 100 && ms <= 65_535), "0, or 100 to 65,535", "ms", List.of()),
          0,
          "How long the master waits before it tries again to reach a slave that missed three"
              + " scans.");
  public static final Setting<Integer> ACK_TIMEOUT =
      of(
          "ackTimeoutMs",
          "Ack timeout",
          MILLISECONDS,
          2000,
          "At start-up, how long the duplicate MAC ID check waits for a CAN acknowledge.");
  public static final Setting<Transmission> PROGRAM_MODE =
      of(
          "programModeTransmission",
          "Program mode transmission",
          new ValueKinds.Choice<>(Transmission.class),
          Transmission.IDLE,
          "What the module sends while the PLC is stopped. With idle, each device goes to its own"
              + " safe state.");
  public static final Setting<Transmission> FAULT_STATE =
      of(
          "faultStateTransmission",
          "Fault state transmission",
          new ValueKinds.Choice<>(Transmission.class),
          Transmission.IDLE,
          "What the module sends when the CPU no longer asks the module for I/O.");
  public static final Setting<OnLoss> INPUTS_ON_LOSS =
      of(
          "inputsOnLossOfSlave",
          "Inputs on loss of slave",
          new ValueKinds.Choice<>(OnLoss.class),
          OnLoss.HOLD,
          "The data that the program gets when a slave stops answering.");
  public static final Setting<OnLoss> OUTPUTS_ON_LOSS =
      of(
          "outputsOnLossOfMaster",
          "Outputs on loss of master",
          new ValueKinds.Choice<>(OnLoss.class),
          OnLoss.HOLD,
          "The data that the program gets when the master is lost.");
  public static final Setting<Boolean> FAULT_TABLE =
      of(
          "faultTableEntries",
          "Fault table entries",
          FLAG,
          true,
          "Log the loss and return of nodes in the PLC's I/O fault table.");
  public static final Setting<Boolean> DOWNLOAD_NAMES =
      of(
          "downloadNames",
          "Download names",
          FLAG,
          false,
          "Store names and descriptions with the configuration, so that an upload has them. They"
              + " take CPU memory.");
  public static final Setting<Boolean> DOWNLOAD_EDS =
      of(
          "downloadEds",
          "Download EDS files",
          FLAG,
          false,
          "Store the slaves' EDS files with the configuration. They take a lot of CPU memory.");
  public static final Setting<Boolean> ACTS_AS_SLAVE =
      of(
          "actsAsSlave",
          "Also a slave",
          FLAG,
          false,
          "This master is also a slave of another master. If it is not, keep its own connections"
              + " empty, or it cannot reach its slaves.");
  public static final Setting<Boolean> EXPLICIT_SUPPORT =
      of(
          "explicitSupport",
          "Explicit support",
          FLAG,
          false,
          "Lets the program send explicit messages. The module then takes 8 more %I bits and 4 %AQ"
              + " words.");
  public static final Setting<Integer> ALWAYS_ONE =
      of(
          "alwaysOne",
          "Always 1",
          new ValueKinds.Whole(value -> value == 1, "1 only", "", List.of(1)),
          1,
          "Rack parameter byte 1. Horner requires the value 1.");
  public static final Setting<Boolean> BLOCK_MOVE =
      of(
          "blockMove",
          "Block move",
          FLAG,
          true,
          "Rack parameter byte 2. Moves all data at once, so that no register is half updated."
              + " Horner recommends it.");
  public static final Setting<Boolean> UCMM_EXPLICIT =
      of(
          "ucmmExplicit",
          "UCMM explicit enable",
          FLAG,
          true,
          "Rack parameter byte 3. Explicit messages reach UCMM nodes too, with the newer buffer"
              + " layout. Horner suggests it for new designs.");
  public static final Setting<Integer> WAIT_TIME =
      of(
          "waitTimeMs",
          "Wait time",
          new ValueKinds.Whole(
              ms -> ms >= 0 && ms <= 250 && ms % 10 == 0,
              "0, 10, 20 and so on to 250",
              "ms",
              List.of()),
          0,
          "Rack parameter byte 4. How long a node may take to answer; 0 means 50 ms.");

  private ModuleSettings() {}

  private static Setting<Integer> baud(int kbps) {
    List<Integer> rates = List.of(125, 250, 500);
    return of(
        "baud",
        "Baud rate",
        new ValueKinds.Whole(rates::contains, "125, 250 or 500", "kbit/s", rates),
        kbps,
        "The same on every node. A faster network must be shorter.");
  }

  private static <T> Setting<T> of(
      String key, String label, ValueKind<T> kind, T initial, String help) {
    return new Setting<>(Setting.Scope.MODULE, key, label, kind, initial, help);
  }
}

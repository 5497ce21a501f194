package org.dropline.project;

import static org.dropline.project.settings.ModuleSettings.ACK_TIMEOUT;
import static org.dropline.project.settings.ModuleSettings.ACTS_AS_SLAVE;
import static org.dropline.project.settings.ModuleSettings.ALWAYS_ONE;
import static org.dropline.project.settings.ModuleSettings.BLOCK_MOVE;
import static org.dropline.project.settings.ModuleSettings.DOWNLOAD_EDS;
import static org.dropline.project.settings.ModuleSettings.DOWNLOAD_NAMES;
import static org.dropline.project.settings.ModuleSettings.EXPLICIT_SUPPORT;
import static org.dropline.project.settings.ModuleSettings.FAULT_STATE;
import static org.dropline.project.settings.ModuleSettings.FAULT_TABLE;
import static org.dropline.project.settings.ModuleSettings.INPUTS_ON_LOSS;
import static org.dropline.project.settings.ModuleSettings.MASTER_BAUD;
import static org.dropline.project.settings.ModuleSettings.OUTPUTS_ON_LOSS;
import static org.dropline.project.settings.ModuleSettings.PROGRAM_MODE;
import static org.dropline.project.settings.ModuleSettings.RACK;
import static org.dropline.project.settings.ModuleSettings.RECONNECT;
import static org.dropline.project.settings.ModuleSettings.SCAN_INTERVAL;
import static org.dropline.project.settings.ModuleSettings.SLAVE_BAUD;
import static org.dropline.project.settings.ModuleSettings.SLOT;
import static org.dropline.project.settings.ModuleSettings.UCMM_EXPLICIT;
import static org.dropline.project.settings.ModuleSettings.WAIT_TIME;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.dropline.cip.ConnectionType;
import org.dropline.plc.Cpu;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;

/**
 * A kind of DeviceNet module. Ask it the question that you mean; do not test for its name. No
 * answer has a default, so a new kind does not compile until it has given them all.
 */
public enum ModuleType {
  DNM200(
      "IC693DNM200",
      "DeviceNet master",
      3972,
      2250,
      List.of(AreaKind.SLAVE_STATUS, AreaKind.NETWORK_STATUS),
      List.of(
          RACK,
          SLOT,
          MASTER_BAUD,
          SCAN_INTERVAL,
          RECONNECT,
          ACK_TIMEOUT,
          PROGRAM_MODE,
          FAULT_STATE,
          INPUTS_ON_LOSS,
          FAULT_TABLE,
          DOWNLOAD_NAMES,
          DOWNLOAD_EDS,
          ACTS_AS_SLAVE)),

  DNS201(
      "IC693DNS201",
      "DeviceNet slave",
      Station.MAX_BYTES,
      2250,
      List.of(AreaKind.NETWORK_STATUS),
      List.of(
          RACK,
          SLOT,
          SLAVE_BAUD,
          ACK_TIMEOUT,
          PROGRAM_MODE,
          FAULT_STATE,
          OUTPUTS_ON_LOSS,
          FAULT_TABLE)),

  DNT250(
      "HE693DNT250",
      "Horner DeviceNet scanner",
      254,
      875,
      List.of(AreaKind.BLOCK_I, AreaKind.BLOCK_AI, AreaKind.BLOCK_Q, AreaKind.BLOCK_AQ),
      List.of(
          RACK,
          SLOT,
          MASTER_BAUD,
          EXPLICIT_SUPPORT,
          ALWAYS_ONE,
          BLOCK_MOVE,
          UCMM_EXPLICIT,
          WAIT_TIME));

  /** The vendor's program that configures a real module, and so the form of its entry sheet. */
  public enum ConfigTool {
    MACHINE_EDITION,
    DNCFG
  }

  private final String catalog;
  private final String description;
  private final int ioLimit;
  private final int milliwatts;
  private final List<AreaKind> ownAreas;
  private final List<Setting<?>> settings;

  ModuleType(
      String catalog,
      String description,
      int ioLimit,
      int milliwatts,
      List<AreaKind> ownAreas,
      List<Setting<?>> settings) {
    this.catalog = catalog;
    this.description = description;
    this.ioLimit = ioLimit;
    this.milliwatts = milliwatts;
    this.ownAreas = ownAreas;
    this.settings = settings;
  }

  /** Reads "DNM200" or "IC693DNM200", in any case. */
  public static ModuleType parse(String text) {
    for (ModuleType type : values()) {
      if (type.name().equalsIgnoreCase(text.strip())
          || type.catalog.equalsIgnoreCase(text.strip())) {
        return type;
      }
    }
    throw new BadInputException(
        "\""
            + text
            + "\" is not a DeviceNet module. Use one of: "
            + Arrays.stream(values()).map(ModuleType::name).collect(Collectors.joining(", "))
            + ".");
  }

  public String catalog() {
    return catalog;
  }

  public String description() {
    return description;
  }

  /** The most bytes that it moves each way. */
  public int ioLimit() {
    return ioLimit;
  }

  /** Its load on the backplane's 5 V. */
  public int milliwatts() {
    return milliwatts;
  }

  /** The status and command areas that it has in PLC memory. */
  public List<AreaKind> ownAreas() {
    return ownAreas;
  }

  public List<Setting<?>> settings() {
    return settings;
  }

  public Setting<Integer> baudSetting() {
    return master() ? MASTER_BAUD : SLAVE_BAUD;
  }

  /** Whether it has a scan list. */
  public boolean master() {
    return switch (this) {
      case DNM200, DNT250 -> true;
      case DNS201 -> false;
    };
  }

  /** Whether it can be the slave of a master, with connections of its own. */
  public boolean canServe() {
    return switch (this) {
      case DNM200, DNS201 -> true;
      case DNT250 -> false;
    };
  }

  /**
   * Its number in an INIT file; empty where it has none. Stored files hold it: never change one.
   */
  public OptionalInt initModelCode() {
    return switch (this) {
      case DNM200 -> OptionalInt.of(1);
      case DNS201 -> OptionalInt.of(2);
      case DNT250 -> OptionalInt.empty();
    };
  }

  /** Whether it has an INIT file, which the soft module runs and Dropline may download. */
  public boolean usesInit() {
    return initModelCode().isPresent();
  }

  public ConfigTool configTool() {
    return switch (this) {
      case DNM200, DNS201 -> ConfigTool.MACHINE_EDITION;
      case DNT250 -> ConfigTool.DNCFG;
    };
  }

  /** Whether its configuration takes room in the CPU. DNCFG stores it in the module itself. */
  public boolean usesConfigBudget() {
    return configTool() == ConfigTool.MACHINE_EDITION;
  }

  /** Whether the PLC program asks it for messages and status with COMMREQs. */
  public boolean takesCommreqs() {
    return switch (this) {
      case DNM200, DNS201 -> true;
      case DNT250 -> false;
    };
  }

  /** Whether the PLC program gives it explicit messages as byte buffers in %R. */
  public boolean takesMessageBuffers() {
    return switch (this) {
      case DNM200, DNS201 -> false;
      case DNT250 -> true;
    };
  }

  /** Whether it answers on the bus with the identity that GE's manual gives. */
  public boolean hasGeIdentity() {
    return switch (this) {
      case DNM200, DNS201 -> true;
      case DNT250 -> false;
    };
  }

  /** Whether its data lies in four contiguous blocks, each led by its own registers. */
  public boolean blockAddressed() {
    return switch (this) {
      case DNM200, DNS201 -> false;
      case DNT250 -> true;
    };
  }

  /** Whether a slave's data has a bit part and a word part, each with its own address. */
  public boolean splitsData() {
    return switch (this) {
      case DNM200, DNS201 -> false;
      case DNT250 -> true;
    };
  }

  /** Whether its own status and command areas count against {@link #ioLimit}. */
  public boolean countsOwnAreas() {
    return switch (this) {
      case DNM200, DNS201 -> false;
      case DNT250 -> true;
    };
  }

  /** Whether its manual is Horner's, whose cable limits are a little shorter than GE's. */
  public boolean hasHornerCableLimits() {
    return switch (this) {
      case DNM200, DNS201 -> false;
      case DNT250 -> true;
    };
  }

  public boolean convertsToDnm200() {
    return switch (this) {
      case DNM200, DNS201 -> false;
      case DNT250 -> true;
    };
  }

  public boolean worksWith(Cpu cpu) {
    return switch (this) {
      case DNM200, DNS201 -> cpu != Cpu.CPU321 && cpu != Cpu.CPU340;
      case DNT250 -> cpu != Cpu.CPU321;
    };
  }

  /** What it draws from the network's 24 V. GE's manual leaves the figure blank. */
  public OptionalInt busCurrentMa() {
    return switch (this) {
      case DNM200, DNS201 -> OptionalInt.empty();
      case DNT250 -> OptionalInt.of(65);
    };
  }

  public List<ConnectionType> connectionTypes() {
    return switch (this) {
      case DNM200, DNS201 -> ConnectionType.ACTIVE;
      case DNT250 -> List.of(ConnectionType.POLLED);
    };
  }

  /** The settings of its own station. */
  public List<Setting<?>> selfSettings() {
    return canServe() ? StationSettings.GE : StationSettings.BASIC;
  }

  public List<Setting<?>> slaveSettings() {
    return switch (this) {
      case DNM200, DNS201 -> StationSettings.GE;
      case DNT250 -> StationSettings.HORNER;
    };
  }

  public List<Setting<?>> connectionSettings(ConnectionType type) {
    return switch (this) {
      case DNM200, DNS201 -> ConnectionSettings.of(type);
      case DNT250 -> List.of();
    };
  }
}
